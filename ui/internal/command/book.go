package command

import (
	"bytes"
	"cmp"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"

	"example.com/stoploss/ratebook"
	"example.com/stoploss/ratebook/intake"
	"example.com/stoploss/ui/internal/report"
	"github.com/spf13/cobra"
)

const assumptionsFile = "assumptions.toml"

func (w World) book() *cobra.Command {
	command := &cobra.Command{
		Use:   "book",
		Short: "Export, check, compare and build rate books",
		RunE: func(command *cobra.Command, args []string) error {
			if len(args) > 0 {
				return unknownCommand(command, args[0])
			}
			return command.Help()
		},
	}
	build := &cobra.Command{
		Use:   "build [DIR]",
		Short: "Generate a book's tables from its assumptions file",
		Long: `Generate a book's tables from DIR/assumptions.toml, or from the file that DIR names.
Each table that changes is first copied to NAME.bak. With only -o, and no
assumptions in this folder, it builds the built-in book.`,
		Args: cobra.MaximumNArgs(1),
	}
	into := build.Flags().StringP("output", "o", "",
		"write the book to the folder `OUT` instead of beside the assumptions")
	build.RunE = func(_ *cobra.Command, args []string) error { return w.buildBook(args, *into) }
	command.AddCommand(
		&cobra.Command{
			Use: "export DIR", Short: "Write the built-in book's tables and assumptions to a folder",
			Args: cobra.ExactArgs(1),
			RunE: func(_ *cobra.Command, args []string) error { return w.exportBook(args[0]) },
		},
		&cobra.Command{
			Use: "check DIR", Short: "List every error in a book, and what looks mistyped", Args: cobra.ExactArgs(1),
			RunE: func(_ *cobra.Command, args []string) error { return w.checkBook(args[0]) },
		},
		&cobra.Command{
			Use: "diff A B", Short: "Say what changed from book A to book B, and by how much", Args: cobra.ExactArgs(2),
			RunE: func(_ *cobra.Command, args []string) error { return w.diffBooks(args[0], args[1]) },
		},
		build)
	return command
}

func (w World) exportBook(dir string) error {
	entries, err := fs.ReadDir(ratebook.EmbeddedFiles(), ".")
	if err != nil {
		return err
	}
	var files []ratebook.File
	for _, entry := range entries {
		data, err := fs.ReadFile(ratebook.EmbeddedFiles(), entry.Name())
		if err != nil {
			return err
		}
		path := filepath.Join(dir, entry.Name())
		if old, err := os.ReadFile(path); err == nil && !bytes.Equal(old, data) {
			return fmt.Errorf("%s already exists and would be replaced; export to a new folder", path)
		}
		files = append(files, ratebook.File{Name: entry.Name(), Data: data})
	}
	return w.writeBook(dir, files)
}

func (w World) buildBook(args []string, into string) error {
	source := append(args, ".")[0]
	if info, err := os.Stat(source); err == nil && info.IsDir() {
		source = filepath.Join(source, assumptionsFile)
	}
	name, data, err := w.read(source, intake.MaxDocument)
	if err != nil && len(args) == 0 && into != "" {
		name = assumptionsFile
		data, err = fs.ReadFile(ratebook.EmbeddedFiles(), name)
	}
	if err != nil {
		return fmt.Errorf("%w\n`stoploss book export DIR` writes assumptions to start from", err)
	}
	files, err := ratebook.Build(name, data)
	if err != nil {
		return err
	}
	return w.writeBook(cmp.Or(into, filepath.Dir(source)), files)
}

func (w World) writeBook(dir string, files []ratebook.File) error {
	if err := os.MkdirAll(dir, 0o777); err != nil {
		return fmt.Errorf("cannot make the folder %s: %w; choose another", dir, errors.Unwrap(err))
	}
	for _, file := range files {
		path := filepath.Join(dir, file.Name)
		// Someone may have edited the table by hand since it was generated.
		if old, err := os.ReadFile(path); err == nil && !bytes.Equal(old, file.Data) {
			if err := writeFile(path+".bak", old); err != nil {
				return err
			}
			w.tell("kept the old " + file.Name + " as " + file.Name + ".bak")
		}
		if err := writeFile(path, file.Data); err != nil {
			return err
		}
	}
	w.tell(fmt.Sprintf("wrote %d files to %s", len(files), dir))
	return nil
}

func (w World) checkBook(dir string) error {
	book, err := ratebook.Load(dir)
	if err != nil {
		return err
	}
	warnings := book.Warnings()
	for _, warning := range warnings {
		fmt.Fprintln(w.Out, "warning:", intake.Clean(warning))
	}
	verdict := "Nothing looks mistyped."
	if len(warnings) > 0 {
		verdict = "Look at the " + report.Plural(len(warnings), "warning") + " above."
	}
	c := book.Choices()
	_, err = fmt.Fprintf(w.Out, "%s (%s) is complete: %s, %s. %s\n", book.Name(), book.Fingerprint(),
		report.Plural(len(c.Areas), "area"), report.Plural(len(c.Deductibles), "deductible"), verdict)
	return err
}

func (w World) diffBooks(fromDir, toDir string) error {
	from, err := ratebook.Load(fromDir)
	if err != nil {
		return err
	}
	to, err := ratebook.Load(toDir)
	if err != nil {
		return err
	}
	_, err = w.Out.Write(report.BookDiff(from, to))
	return err
}
