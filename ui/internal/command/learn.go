package command

import (
	"cmp"
	"slices"

	"example.com/stoploss/ratebook/intake"
	"example.com/stoploss/ui/internal/course"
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
		Short: "Say what a field or a line means, and how it is worked",
		Long: `Say what a field or a line of the page means, why it moves the price, and how it
is worked, on the quote in FILE or else on the sample. Without a KEY, list them.
The KEY glossary gives the trade's terms.`,
		Example: "  stoploss explain deductible\n  stoploss explain trend_factor acme.toml",
		Args:    cobra.MaximumNArgs(2),
		ValidArgsFunction: func(_ *cobra.Command, args []string, _ string) ([]string, cobra.ShellCompDirective) {
			if len(args) > 0 {
				return nil, cobra.ShellCompDirectiveDefault
			}
			return append(explain.Keys(), "glossary"), cobra.ShellCompDirectiveNoFileComp
		},
	}
	in := w.quoteFlags(command)
	command.RunE = func(_ *cobra.Command, args []string) error {
		var p page.Page
		var err error
		switch {
		case len(args) == 0:
			p = explain.Index()
		case intake.Fold(args[0]) == "glossary":
			p = explain.Glossary()
		default:
			p, err = in.explainKey(args[0], args[1:])
			if err != nil {
				return err
			}
		}
		_, err = w.Out.Write(p.Text())
		return err
	}
	return command
}

func (in *quoteInput) explainKey(key string, paths []string) (page.Page, error) {
	book, err := desk.LoadBook(in.bookDir())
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
	title, p, err := explain.Subject{Book: book, Sheet: *sheet, Today: in.Now()}.Key(key)
	about := page.Line{Style: page.Caption, Text: "Figures are for " + cmp.Or(priced.Quoted().Client, "this quote") + "."}
	return slices.Concat(page.Page{{Style: page.Title, Text: title}}, p, page.Page{{}, about}, report.BookLines(book)), err
}

// explained is the sheet that --explain adds to a quote.
func explained(subject explain.Subject) page.Page {
	return slices.Concat(page.Page{{Style: page.Break}, {Style: page.Title, Text: "HOW THE RATE WAS WORKED"}},
		subject.Steps(), page.Page{{}}, subject.Moves(page.Width))
}

func (w World) practice() *cobra.Command {
	command := &cobra.Command{
		Use:     "practice",
		Short:   "Print a practice brief to work by hand, or its answer key",
		Example: "  stoploss practice --seed 7\n  stoploss practice --seed 7 --answers",
		Args:    cobra.NoArgs,
	}
	out := w.outputFlags(command, "text", "pdf")
	seed := command.Flags().Int("seed", 1, "print brief number `N`, which is the same for everyone")
	answers := command.Flags().Bool("answers", false, "print the answer key instead")
	command.RunE = func(*cobra.Command, []string) error {
		if *seed < 0 || *seed > course.MostBriefs {
			return wrongCallf("--seed takes 0 to %d", course.MostBriefs)
		}
		brief, err := course.NewBrief(*seed)
		if err != nil {
			return err
		}
		if *answers {
			return out.page(brief.Key(), brief.Title(), w.Now())
		}
		return out.page(brief.Printed(), brief.Title(), w.Now())
	}
	return command
}
