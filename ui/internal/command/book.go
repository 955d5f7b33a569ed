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
	"example.com/stoploss/ratebook/figure"
	"example.com/stoploss/ratebook/intake"
	"example.com/stoploss/ui/internal/report"
	"example.com/stoploss/worksheet"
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
	command.AddCommand(w.bookExport(), w.bookCheck(), w.bookDiff(), w.bookBuild())
	return command
}

func (w World) bookBuild() *cobra.Command {
	build := &cobra.Command{
		Use:   "build [DIR]",
		Short: "Generate a rate book's tables from its assumptions file",
		Long: `Generate a rate book's tables from DIR/assumptions.toml. DIR can also be the
assumptions file itself. Each table that changes is first copied to NAME.bak.

If you give only -o, and the current folder has no assumptions file, the command
builds the built-in rate book.`,
		Args: cobra.MaximumNArgs(1),
	}
	into := build.Flags().StringP("output", "o", "",
		"write the rate book to the folder `OUT` (default: the folder that holds the assumptions "+
			"file)")
	build.RunE = func(_ *cobra.Command, args []string) error { return w.buildBook(args, *into) }
	return build
}

func (w World) bookExport() *cobra.Command {
	export := &cobra.Command{
		Use:   "export DIR",
		Short: "Write the built-in rate book's tables and assumptions to a folder",
		Args:  cobra.ExactArgs(1),
	}
	asWorkbook := export.Flags().Bool("workbook", false,
		"write the tables as one workbook, to edit in a spreadsheet")
	export.RunE = func(_ *cobra.Command, args []string) error {
		return w.exportBook(args[0], *asWorkbook)
	}
	return export
}

func (w World) bookCheck() *cobra.Command {
	return &cobra.Command{
		Use:   "check DIR",
		Short: "List every error in a rate book, and any value that looks mistyped",
		Args:  cobra.ExactArgs(1),
		RunE:  func(_ *cobra.Command, args []string) error { return w.checkBook(args[0]) },
	}
}

func (w World) bookDiff() *cobra.Command {
	diff := &cobra.Command{
		Use:     "diff A B",
		Short:   "Show what changed from rate book A to rate book B",
		Example: "  stoploss book diff 2026-manual 2027-manual --quotes saved-quotes",
		Args:    cobra.ExactArgs(2),
	}
	quotes := diff.Flags().String("quotes", "",
		"use both rate books to price the quotes in `PATH` (a folder or a batch table), and "+
			"compare the premiums")
	diff.RunE = func(_ *cobra.Command, args []string) error {
		return w.diffBooks(args[0], args[1], *quotes)
	}
	return diff
}

func (w World) exportBook(dir string, asWorkbook bool) error {
	files, err := builtInFiles(asWorkbook)
	if err != nil {
		return err
	}
	for _, file := range files {
		path := filepath.Join(dir, file.Name)
		if old, err := os.ReadFile(path); err == nil && !bytes.Equal(old, file.Data) {
			return fmt.Errorf("%s already exists and would be replaced; "+
				"export to a new folder", path)
		}
	}
	// A book does not load if it has the same table both as CSV and in a workbook.
	other := ratebook.WorkbookFile
	if asWorkbook {
		other = "base_rates.csv"
	}
	if _, err := os.Stat(filepath.Join(dir, other)); err == nil {
		return fmt.Errorf("%s already has a rate book's tables, in %s; export to a new folder",
			dir, other)
	}
	return w.writeBook(dir, files)
}

func builtInFiles(asWorkbook bool) (files []ratebook.File, err error) {
	names, err := fs.Glob(ratebook.EmbeddedFiles(), "*")
	if err != nil {
		return nil, err
	}
	if asWorkbook {
		book, err := ratebook.Embedded()
		if err != nil {
			return nil, err
		}
		data, err := book.Workbook()
		if err != nil {
			return nil, err
		}
		names = []string{"book.toml"}
		files = []ratebook.File{{Name: ratebook.WorkbookFile, Data: data}}
	}
	for _, name := range names {
		data, err := fs.ReadFile(ratebook.EmbeddedFiles(), name)
		if err != nil {
			return nil, err
		}
		files = append(files, ratebook.File{Name: name, Data: data})
	}
	return files, nil
}

func (w World) buildBook(args []string, into string) error {
	source := "."
	if len(args) > 0 {
		source = args[0]
	}
	if info, err := os.Stat(source); err == nil && info.IsDir() {
		source = filepath.Join(source, assumptionsFile)
	}
	name, data, err := w.read(source, intake.MaxDocument)
	onlyOutputGiven := len(args) == 0 && into != ""
	if err != nil && onlyOutputGiven {
		name = assumptionsFile
		data, err = fs.ReadFile(ratebook.EmbeddedFiles(), name)
	}
	if err != nil {
		return fmt.Errorf(
			"%w\nrun `stoploss book export DIR` to get an assumptions file that you can edit", err)
	}
	files, err := ratebook.Build(name, data)
	if err != nil {
		return err
	}
	return w.writeBook(cmp.Or(into, filepath.Dir(source)), files)
}

func (w World) writeBook(dir string, files []ratebook.File) error {
	if err := os.MkdirAll(dir, 0o777); err != nil {
		return fmt.Errorf("cannot create the folder %s: %w; choose another folder", dir,
			errors.Unwrap(err))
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
	_, logoErr := book.Logo()
	if err := errors.Join(logoErr, worksheet.CheckLimits(book)); err != nil {
		return err
	}
	warnings := append(book.Warnings(), worksheet.CheckDefaults(book)...)
	for _, warning := range warnings {
		fmt.Fprintln(w.Out, "warning:", intake.Clean(warning))
	}
	verdict := "Nothing looks mistyped."
	if len(warnings) > 0 {
		verdict = "Look at the " + figure.Plural(len(warnings), "warning") + " above."
	}
	choices := book.Choices()
	areas := figure.Plural(len(choices.Areas), "area")
	deductibles := figure.Plural(len(choices.Deductibles), "deductible")
	_, err = fmt.Fprintf(w.Out, "%s (%s) is complete: %s, %s. %s\n",
		book.Name(), book.Fingerprint(), areas, deductibles, verdict)
	return err
}

func (w World) diffBooks(fromDir, toDir, quotes string) error {
	from, err := ratebook.Load(fromDir)
	if err != nil {
		return err
	}
	to, err := ratebook.Load(toDir)
	if err != nil {
		return err
	}
	if quotes != "" {
		return w.reprice(from, to, quotes)
	}
	_, err = w.Out.Write(report.BookDiff(from, to))
	return err
}
