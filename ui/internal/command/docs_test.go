package command

import (
	"encoding/csv"
	"io/fs"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"
)

// These tests keep the docs true. Each page is run from top to bottom in an empty folder:
//
//   - Every stoploss command in an sh block, or in an HTML comment, must succeed.
//   - A text block right after an sh block must be part of that block's output.
//   - If a section runs a command, each figure in the section must be in that section's
//     output. A figure in italics is from somewhere else, and is not checked.
//   - A toml block that is a whole quote, cover or study must be priced.

const projectRoot = "../../.."

var (
	docHeading     = regexp.MustCompile(`(?m)^#+ (.*)$`)
	docCommands    = regexp.MustCompile("(?s)```sh\n(.*?)```(?:\\s*```text\n(.*?)```)?|<!-- (.*?) -->")
	docWholeFile   = regexp.MustCompile("(?s)```toml\n(format = 1\n.*?)```")
	docSampleTable = regexp.MustCompile("(?s)```csv.*?```")
	docFigure      = regexp.MustCompile(`\*?\d{1,3}(?:,\d{3})+(?:\.\d+)?|\*?\d+\.\d+`)
	docLink        = regexp.MustCompile(`\]\(([^)#]*)#?([^)]*)\)`)
	notInAnchor    = regexp.MustCompile(`[^a-z0-9 _-]`)
)

func docPages(t *testing.T) []string {
	t.Helper()
	root, err := filepath.Abs(projectRoot)
	if err != nil {
		t.Fatal(err)
	}
	pages := []string{filepath.Join(root, "README.md")}
	err = filepath.WalkDir(filepath.Join(root, "docs"), func(path string, _ fs.DirEntry, err error) error {
		if filepath.Ext(path) == ".md" {
			pages = append(pages, path)
		}
		return err
	})
	if err != nil {
		t.Fatal(err)
	}
	return pages
}

func TestDocsCommandsGiveTheFiguresThatAreQuoted(t *testing.T) {
	checked := 0
	for _, path := range docPages(t) {
		t.Run(filepath.Base(path), func(t *testing.T) {
			text := read(t, path)
			t.Chdir(t.TempDir())
			for _, section := range docHeading.Split(text, -1) {
				checked += checkSection(t, section)
			}
			for _, file := range docWholeFile.FindAllStringSubmatch(text, -1) {
				succeed(t, file[1], commandFor(file[1]), "-")
			}
		})
	}
	if checked < 100 {
		t.Errorf("only %d figures were checked", checked)
	}
}

func commandFor(file string) string {
	switch {
	case strings.Contains(file, "insurer"):
		return "study"
	case strings.Contains(file, "cover"):
		return "cover"
	}
	return "quote"
}

// checkSection returns the number of figures that it checked.
func checkSection(t *testing.T, section string) int {
	var printed string
	for _, block := range docCommands.FindAllStringSubmatch(section, -1) {
		output := runScript(t, block[1]+block[3])
		for line := range strings.Lines(block[2]) {
			if !strings.Contains(output, strings.TrimSpace(line)) {
				t.Errorf("the output has no line %q:\n%s", line, output)
			}
		}
		printed += output
	}
	if printed == "" {
		return 0
	}
	printed = strings.ReplaceAll(printed, ",", "")
	numbers := regexp.MustCompile(`\d+(\.\d+)?`).FindAllString(printed, -1)
	prose := docSampleTable.ReplaceAllString(docCommands.ReplaceAllString(section, ""), "")
	figures := docFigure.FindAllString(prose, -1)
	for _, figure := range figures {
		inItalics := strings.HasPrefix(figure, "*")
		if !inItalics && !slices.Contains(numbers, strings.ReplaceAll(figure, ",", "")) {
			t.Errorf("no command in its section prints %s", figure)
		}
	}
	return len(figures)
}

// runScript runs the lines that start with stoploss or cat, and gives what they print.
func runScript(t *testing.T, script string) (printed string) {
	for line := range strings.Lines(script) {
		line = strings.TrimSpace(line)
		if file, ok := strings.CutPrefix(line, "cat "); ok {
			printed += read(t, file)
		} else if strings.HasPrefix(line, "stoploss") {
			printed += runPipeline(t, line)
		}
	}
	return printed
}

func runPipeline(t *testing.T, pipeline string) (output string) {
	for command := range strings.SplitSeq(pipeline, " | ") {
		words := csv.NewReader(strings.NewReader(command)) // it knows quotation marks
		words.Comma = ' '
		args, err := words.Read()
		if err != nil {
			t.Fatalf("%s: %v", command, err)
		}
		got := run(output, args[1:]...)
		opensTheScreens := strings.Contains(got.err, "needs a terminal")
		if got.code != 0 && !opensTheScreens {
			t.Errorf("%s exited %d: %s", command, got.code, got.err)
		}
		output = got.out
	}
	return output
}

func TestDocsLinksLeadSomewhere(t *testing.T) {
	pages := docPages(t)
	linked := map[string]bool{pages[0]: true}
	for _, path := range pages {
		for _, link := range docLink.FindAllStringSubmatch(read(t, path), -1) {
			target := path
			if link[1] != "" {
				target = filepath.Join(filepath.Dir(path), link[1])
			}
			linked[target] = true
			data, err := os.ReadFile(target)
			if err != nil || link[2] != "" && !slices.Contains(anchors(string(data)), link[2]) {
				t.Errorf("%s has a broken link: %s", path, link[0])
			}
		}
	}
	for _, path := range pages {
		if !linked[path] {
			t.Errorf("nothing links to %s", path)
		}
	}
}

func anchors(page string) (all []string) {
	for _, heading := range docHeading.FindAllStringSubmatch(page, -1) {
		words := notInAnchor.ReplaceAllString(strings.ToLower(heading[1]), "")
		all = append(all, strings.ReplaceAll(words, " ", "-"))
	}
	return all
}
