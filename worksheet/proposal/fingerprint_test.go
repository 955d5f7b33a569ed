package proposal

import (
	"fmt"
	"io/fs"
	"math/rand/v2"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"example.com/stoploss/ratebook"
)

// Between them, these quotes use every kind of term.
var sampleQuotes = []string{
	"area=OH; factors.industry=8062; payment_period=12/18",
	"area=43215; managed_care=yes; extended_benefits=yes; partial_first_year=yes",
	withAggregate + `area=UT; claimant=C1|90k; aggregating_deductible=50k; factors.drugs=left out;
		experience=2025-07|12|2880|3m|50k|C1: 200k; 1.factors=industry|schools`,
}

func prices(t *testing.T, book *ratebook.Book) (all string) {
	for _, settings := range sampleQuotes {
		sheet := sheetWith(t, settings)
		p, err := New(&sheet, book, today).WithAggregate()
		if err != nil || p.Problems() != nil {
			return all + "not priced"
		}
		for _, c := range p.Columns {
			all += fmt.Sprintln(c.Cost())
		}
	}
	return all
}

// value matches a number, a state's code or a switch.
var value = regexp.MustCompile(`\d+(\.\d+)?|\b[A-Z]{2}\b|true`)

// changeOneValue changes a value in a line, or gives the line back if it has none.
func changeOneValue(line string, random *rand.Rand) string {
	places := value.FindAllStringIndex(line, -1)
	if places == nil {
		return line
	}
	place := places[random.IntN(len(places))]
	if at := strings.Index(line, "OH"); at >= 0 {
		place = []int{at, at + 2}
	}
	old := line[place[0]:place[1]]
	changed := "ZZ"
	switch last := old[len(old)-1]; {
	case old == "true":
		changed = "false"
	case last <= '9':
		changed = old[:len(old)-1] + string('0'+(last-'0'+1)%10)
	}
	return line[:place[0]] + changed + line[place[1]:]
}

func TestNoPriceMovesUnderTheSameFingerprint(t *testing.T) {
	if testing.Short() {
		t.Skip("it loads a book for each value")
	}
	before := builtIn(t)
	want := prices(t, before)
	if strings.Contains(want, "not priced") {
		t.Fatal(want)
	}
	names, _ := fs.Glob(ratebook.EmbeddedFiles(), "*")
	for _, name := range slices.DeleteFunc(names, func(n string) bool { return n == "assumptions.toml" }) {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			folder := t.TempDir()
			if err := os.CopyFS(folder, ratebook.EmbeddedFiles()); err != nil {
				t.Fatal(err)
			}
			for change, text := range changesTo(name) {
				if err := os.WriteFile(filepath.Join(folder, name), []byte(text), 0o600); err != nil {
					t.Fatal(err)
				}
				after, err := ratebook.Load(folder)
				looksTheSame := err == nil && after.Fingerprint() == before.Fingerprint()
				if looksTheSame && prices(t, after) != want {
					t.Errorf("%s moves a price, but not the fingerprint", change)
				}
			}
		})
	}
}

// changesTo gives versions of a file of the built-in book, by their changed lines. It changes
// each line of book.toml in turn, and a few lines of a table.
func changesTo(name string) map[string]string {
	const linesOfATable = 2
	random := rand.New(rand.NewPCG(1, 2))
	data, _ := fs.ReadFile(ratebook.EmbeddedFiles(), name)
	lines := strings.Split(string(data), "\n")
	versions := map[string]string{}
	for _, i := range random.Perm(len(lines)) {
		changed := slices.Clone(lines)
		changed[i] = changeOneValue(lines[i], random)
		if changed[i] != lines[i] && (name == "book.toml" || len(versions) < linesOfATable) {
			versions[fmt.Sprintf("line %d, %s,", i+1, changed[i])] = strings.Join(changed, "\n")
		}
	}
	return versions
}
