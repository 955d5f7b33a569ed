package command

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"example.com/stoploss/ratebook"
	"example.com/stoploss/ratebook/figure"
	"example.com/stoploss/ratebook/intake"
	"example.com/stoploss/ui/internal/desk"
	"example.com/stoploss/ui/internal/explain"
	"example.com/stoploss/ui/internal/offer"
	"example.com/stoploss/ui/internal/report"
	"example.com/stoploss/worksheet"
	"example.com/stoploss/worksheet/census"
	"example.com/stoploss/worksheet/proposal"
	"github.com/spf13/cobra"
)

// A quoteInput is the flags that say which quote to work on.
type quoteInput struct {
	World
	bookDir  func() string
	settings []string
	census   []string
	picks    *censusPicks
	monthly  string
	reports  *reportFlags
}

func (w World) quoteFlags(command *cobra.Command) *quoteInput {
	in := &quoteInput{World: w, bookDir: bookFlag(command)}
	command.Flags().StringArrayVar(&in.settings, "set", nil, "set a field: `KEY=VALUE`, with the quote file's keys")
	command.Flags().StringArrayVar(&in.census, "census", nil,
		"fill the age/sex grid from the census in `FILE`; repeat it for several")
	in.picks = censusFlags(command)
	command.Flags().StringVar(&in.monthly, "experience", "", "rate the group on the monthly claims report in `FILE`")
	in.reports = newReportFlags(command)
	var keys []string
	for _, f := range worksheet.Fields() {
		if columns, _ := f.Columns(); columns == nil {
			keys = append(keys, f.Key()+"=")
		}
	}
	_ = command.RegisterFlagCompletionFunc("set",
		cobra.FixedCompletions(keys, cobra.ShellCompDirectiveNoSpace|cobra.ShellCompDirectiveNoFileComp))
	return in
}

func (w World) quote() *cobra.Command {
	command := &cobra.Command{
		Use:   "quote [FILE]",
		Short: "Price a quote file and print its page",
		Example: `  stoploss example quote | stoploss quote -
  stoploss quote acme.toml --set deductible=150k --format json
  stoploss quote acme.toml --census census.xlsx --client-copy -o acme.pdf`,
		Args: cobra.MaximumNArgs(1),
	}
	in := w.quoteFlags(command)
	out := w.outputFlags(command, "text", "json", "pdf", "xlsx")
	clientCopy := command.Flags().Bool("client-copy", false,
		"print the client's proposal, with none of the expenses; xlsx is always that")
	explaining := command.Flags().Bool("explain", false, "add how each line was worked, and what moves the rate most")
	command.RunE = func(_ *cobra.Command, args []string) error {
		*clientCopy = *clientCopy || out.is("xlsx")
		if *clientCopy && (out.is("json") || *explaining) {
			return wrongCallf("--client-copy hides the calculation, which JSON and --explain show; leave one out")
		}
		if len(args) == 0 && len(in.settings) == 0 {
			if isTerminal(w.In) {
				return wrongCallf("name a quote file; `stoploss example quote` prints one to start from")
			}
			args = []string{"-"}
		}
		if err := out.spare(slices.Concat(args, in.census, []string{in.monthly, in.reports.large})...); err != nil {
			return err
		}
		file, err := in.readFile(args)
		if err != nil {
			return err
		}
		book, err := desk.LoadBook(in.bookDir())
		if err != nil {
			return err
		}
		sheet, p, err := in.price(book, file)
		if err == nil {
			p, err = p.WithAggregate()
		}
		switch {
		case err != nil:
			return err
		case out.is("json"):
			return out.write(report.ProposalJSON(p, *explaining))
		case *explaining:
			working := explained(explain.Subject{Book: book, Sheet: *sheet, Today: w.Now()})
			return out.page(append(report.OfficeCopy(p), working...), report.Title(p), p.Quoted().PreparedOn)
		case *clientCopy:
			return out.clientCopy(p)
		}
		return out.page(report.OfficeCopy(p), report.Title(p), p.Quoted().PreparedOn)
	}
	return command
}

func (in *quoteInput) readFile(paths []string) (*worksheet.File, error) {
	for _, setting := range in.settings {
		if !strings.Contains(setting, "=") {
			return nil, wrongCallf("--set %s: write it as KEY=VALUE, like --set deductible=50k", setting)
		}
	}
	if len(paths) == 0 {
		return &worksheet.File{}, nil
	}
	name, data, err := in.read(paths[0], intake.MaxDocument)
	if err != nil {
		return nil, err
	}
	return worksheet.Parse(name, data)
}

// price applies the flags to a file's worksheet, and prices it.
func (in *quoteInput) price(book *ratebook.Book, file *worksheet.File) (*worksheet.Sheet, *proposal.Proposal, error) {
	if change := file.BookChange(book, file.Sheet.Price(book, in.Now())); change != "" {
		in.tell(change)
	}
	sheet := file.Sheet
	in.changeTerms(book, &sheet)
	if err := in.apply(&sheet); err != nil {
		return nil, nil, err
	}
	// The census is aged at the start that --set gives, but --set has the last word.
	in.census = slices.DeleteFunc(in.census, func(path string) bool { return path == "" })
	if start, err := ratebook.ParseMonth(sheet.Text(worksheet.Start)); len(in.census) > 0 && err == nil {
		counted, account, err := in.picks.read(in.World, in.census, start)
		if err != nil {
			return nil, nil, err
		}
		in.Err.Write(account.Text())
		in.fill(book, &sheet, counted, start)
		if err := in.apply(&sheet); err != nil {
			return nil, nil, err
		}
	}
	if err := in.addExperience(&sheet); err != nil {
		return nil, nil, err
	}
	p := proposal.New(&sheet, book, in.Now())
	if moved := report.OwnClaimsMoved(p.Quoted().Quote); moved != "" {
		in.tell(moved)
	}
	return &sheet, p, file.Locate(&sheet, p.Problems())
}

// changeTerms changes the terms that --set names, as typing them on the worksheet does.
func (in *quoteInput) changeTerms(book *ratebook.Book, sheet *worksheet.Sheet) {
	for _, setting := range in.settings {
		key, value, _ := strings.Cut(setting, "=")
		changed := *sheet
		_ = changed.SetKey(key, value) // apply reports a bad key
		for _, f := range worksheet.Fields() {
			if f.Variable() && changed.Text(f) != sheet.Text(f) {
				sheet.Change(book, f, changed.Text(f))
			}
		}
	}
}

// fill puts a census on the worksheet, and says what became of its tiers and areas.
func (in *quoteInput) fill(
	book *ratebook.Book, sheet *worksheet.Sheet, counted *census.Census, start ratebook.Month,
) {
	wanted := census.ExtrasFor(sheet, book)
	counted.Fill(sheet, start)
	filled := counted.FillExtras(sheet, book, wanted)
	if wanted.Tiers && !filled.Tiers {
		in.tell("the census does not give each employee's tier, " +
			"so the enrollment is as the quote has it")
	}
	if filled.Area {
		areas, placed := counted.Areas(book)
		in.tell(fmt.Sprintf("the area is from where %d of the %d employees live: %s",
			placed, counted.Employees, areas))
	}
}

func (in *quoteInput) addExperience(sheet *worksheet.Sheet) error {
	start, err := ratebook.ParseMonth(sheet.Text(worksheet.Start))
	if in.monthly == "" && in.reports.large != "" {
		return wrongCallf("--large needs the monthly report too; add --experience FILE")
	}
	if in.monthly == "" || err != nil { // pricing reports a bad start
		return nil
	}
	experience, err := in.reports.read(in.World, in.monthly, start)
	if err != nil {
		return err
	}
	for _, note := range experience.Notes {
		in.tell(note)
	}
	if dropped := sheet.AddPeriods(experience.Periods); dropped > 0 {
		in.tell(figure.Plural(dropped, "period") +
			" gave way: of two with the same months the fuller is kept, and the newest five in all")
	}
	return nil
}

// clientCopy warns of what the screen's review would list.
func (o *output) clientCopy(p *proposal.Proposal) error {
	for _, notice := range p.Review(o.Now()) {
		o.tell("warning: " + notice.Text)
	}
	document := offer.New(p)
	switch {
	case o.is("xlsx") && o.toStream() && isTerminal(o.Out):
		return wrongCallf("a workbook cannot be shown in the terminal; add -o FILE.xlsx")
	case o.is("xlsx"):
		return o.write(document.Workbook())
	case o.is("pdf"):
		return o.pdf(document.PDF())
	}
	return o.write(document.Page().Text(), nil)
}

// apply makes each setting stand just as it was given.
func (in *quoteInput) apply(sheet *worksheet.Sheet) error {
	var errs []error
	for _, setting := range in.settings {
		key, value, _ := strings.Cut(setting, "=")
		if err := sheet.SetKey(key, value); err != nil {
			errs = append(errs, fmt.Errorf("--set %s: %w", key, err))
		}
	}
	return errors.Join(errs...)
}
