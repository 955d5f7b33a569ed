package command

import (
	"cmp"
	"slices"

	"example.com/stoploss/ratebook/intake"
	"example.com/stoploss/ui/internal/desk"
	"example.com/stoploss/ui/internal/explain"
	"example.com/stoploss/ui/internal/page"
	"example.com/stoploss/ui/internal/report"
	"example.com/stoploss/ui/internal/sample"
	"github.com/spf13/cobra"
)

func (w World) explain() *cobra.Command {
	command := &cobra.Command{
		Use:   "explain [KEY] [FILE]",
		Short: "Explain a field or a figure, and show its calculation",
		Long: `Explain a field or a figure: what it means, why it changes the price, and how it
is calculated. The numbers come from the quote in FILE, or from the sample quote.

Run the command without a KEY to list the keys. Use the KEY glossary to list the
insurance terms.`,
		Example: "  stoploss explain deductible\n  stoploss explain trend_factor acme.toml",
		Args:    cobra.MaximumNArgs(2),

		ValidArgsFunction: completeExplainKey,
	}
	command.RunE = w.quoteFlags(command).runExplain
	return command
}

func completeExplainKey(
	_ *cobra.Command, args []string, _ string,
) ([]string, cobra.ShellCompDirective) {
	if len(args) > 0 {
		return nil, cobra.ShellCompDirectiveDefault
	}
	return append(explain.Keys(), "glossary"), cobra.ShellCompDirectiveNoFileComp
}

func (in *quoteInput) runExplain(_ *cobra.Command, args []string) error {
	p, err := in.explanation(args)
	if err != nil {
		return err
	}
	_, err = in.Out.Write(p.Text())
	return err
}

func (in *quoteInput) explanation(args []string) (page.Page, error) {
	switch {
	case len(args) == 0:
		return explain.Index(), nil
	case intake.Fold(args[0]) == "glossary":
		return explain.Glossary(), nil
	}
	return in.explainKey(args[0], args[1:])
}

func (in *quoteInput) explainKey(key string, paths []string) (page.Page, error) {
	book, err := desk.LoadBook(in.bookDir.path())
	if err != nil {
		return nil, err
	}
	file, err := in.readFile(paths)
	if err == nil && len(paths) == 0 {
		file.Sheet, err = sample.Worksheet(book)
	}
	if err != nil {
		return nil, err
	}
	sheet, priced, err := in.price(book, file)
	if err != nil {
		return nil, err
	}
	title, body, err := explain.Subject{Book: book, Sheet: *sheet, Today: in.Now()}.Key(key)
	client := cmp.Or(priced.Quoted().Client, "this quote")
	heading := page.Page{{Style: page.Title, Text: title}}
	caption := page.Page{{Style: page.Caption, Text: "The figures are for " + client + "."}}
	return slices.Concat(heading, body, blankLine, caption, report.BookLines(book)), err
}

// workingPage is the page that --explain adds to a quote.
func workingPage(subject explain.Subject) page.Page {
	heading := page.Page{{Style: page.Break},
		{Style: page.Title, Text: "HOW THE RATES WERE CALCULATED"}}
	return slices.Concat(heading, subject.Steps(), blankLine, subject.Moves(page.Width))
}
