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
	"example.com/stoploss/worksheet/record"
	"github.com/spf13/cobra"
)

// A quoteInput is the flags that say which quote to work on.
type quoteInput struct {
	World
	bookDir  *bookDir
	settings []string
	census   []string
	picks    *censusPicks
	monthly  string
	reports  *reportFlags
	record   *record.Record // of the file that was read
}

func (w World) quoteFlags(command *cobra.Command) *quoteInput {
	in := &quoteInput{World: w, bookDir: bookFlag(command), record: &record.Record{}}
	command.Flags().StringArrayVar(&in.settings, "set", nil,
		"change one field, as `KEY=VALUE`, where KEY is a key of the quote file")
	command.Flags().StringArrayVar(&in.census, "census", nil,
		"fill the age/sex grid from the census in `FILE`; repeat the flag for several files")
	in.picks = censusFlags(command)
	command.Flags().StringVar(&in.monthly, "experience", "",
		"rate the group on its past claims, from the monthly report in `FILE`")
	in.reports = newReportFlags(command)
	var keys []string
	for _, f := range worksheet.Fields() {
		if columns, _ := f.Columns(); columns == nil {
			keys = append(keys, f.Key()+"=")
		}
	}
	const directive = cobra.ShellCompDirectiveNoSpace | cobra.ShellCompDirectiveNoFileComp
	_ = command.RegisterFlagCompletionFunc("set", cobra.FixedCompletions(keys, directive))
	return in
}

func (w World) quote() *cobra.Command {
	command := &cobra.Command{
		Use:   "quote [FILE]",
		Short: "Price a quote file and print its rate page",
		Example: `  stoploss example quote | stoploss quote -
  stoploss quote acme.toml --set deductible=150k --format json
  stoploss quote acme.toml --census census.xlsx --client-copy -o acme.pdf`,
		Args: cobra.MaximumNArgs(1),
	}
	c := &quoteCommand{World: w}
	c.in = w.quoteFlags(command)
	c.out = w.outputFlags(command, "text", "json", "pdf", "xlsx")
	command.Flags().BoolVar(&c.clientCopy, "client-copy", false,
		"print the client's proposal instead of the rate page (the xlsx format always gives the "+
			"proposal)")
	command.Flags().BoolVar(&c.handout, "handout", false,
		"print a training handout instead, with a sentence and the arithmetic for each line")
	command.Flags().BoolVar(&c.explain, "explain", false,
		"also show how each figure was calculated, and what changes the rate most")
	command.RunE = c.run
	return command
}

// A quoteCommand holds the flags of `stoploss quote`.
type quoteCommand struct {
	World
	in         *quoteInput
	out        *output
	clientCopy bool
	explain    bool
	handout    bool
}

func (c *quoteCommand) run(_ *cobra.Command, args []string) error {
	forClient := c.clientCopy || c.out.formatIs("xlsx")
	if c.handout && (forClient || c.explain || c.out.formatIs("json")) {
		return usageErrorf("--handout prints a separate page, as text or a PDF; do not combine " +
			"it with --client-copy, --explain or another format")
	}
	showsCalculation := c.out.formatIs("json") || c.explain
	if forClient && showsCalculation {
		return usageErrorf("--client-copy hides the calculation, so it cannot be combined with " +
			"JSON or --explain; remove one of the conflicting flags")
	}
	if len(args) == 0 && len(c.in.settings) == 0 {
		if isTerminal(c.In) {
			return usageErrorf("name a quote file; run `stoploss example quote` to get a sample")
		}
		args = []string{"-"}
	}
	inputs := slices.Concat(args, c.in.census, []string{c.in.monthly, c.in.reports.large})
	if err := c.out.refuseToOverwrite(inputs...); err != nil {
		return err
	}
	file, err := c.in.readFile(args)
	if err != nil {
		return err
	}
	book, err := desk.LoadBook(c.in.bookDir.path())
	if err != nil {
		return err
	}
	sheet, p, err := c.in.price(book, file)
	if err != nil {
		return err
	}
	p, err = p.WithAggregate()
	if err != nil {
		return err
	}
	if err := worksheet.CheckLimits(book); err != nil {
		c.warn(strings.Split(err.Error(), "\n"))
	}
	if referrals := p.Referrals(); referrals != nil && !forClient { // the review has them
		c.warn(strings.Split(record.NeedsApproval(referrals).Error(), "\n"))
	}
	switch {
	case c.out.formatIs("json"):
		return c.out.write(report.ProposalJSON(p, c.explain))
	case c.handout:
		handout := explain.Subject{Book: book, Sheet: *sheet, Today: c.Now()}.Handout()
		return c.out.page(handout, explain.HandoutTitle, p.Quoted().PreparedOn)
	case c.explain:
		working := workingPage(explain.Subject{Book: book, Sheet: *sheet, Today: c.Now()})
		whole := append(report.OfficeCopy(p), working...)
		return c.out.page(whole, report.Title(p), p.Quoted().PreparedOn)
	case forClient:
		p.Stamp.NotApproved = c.in.record.Unapproved(p) != nil
		return c.out.clientCopy(p)
	}
	return c.out.page(report.OfficeCopy(p), report.Title(p), p.Quoted().PreparedOn)
}

func (in *quoteInput) readFile(paths []string) (*worksheet.File, error) {
	for _, setting := range in.settings {
		if !strings.Contains(setting, "=") {
			return nil, usageErrorf("--set %s: write it as KEY=VALUE, like --set deductible=50k",
				setting)
		}
	}
	if len(paths) == 0 {
		return &worksheet.File{}, nil
	}
	name, data, err := in.read(paths[0], intake.MaxDocument)
	if err != nil {
		return nil, err
	}
	in.record = in.readRecord(name, data)
	return worksheet.Parse(name, data)
}

// price applies the flags to a file's worksheet, and prices it.
func (in *quoteInput) price(
	book *ratebook.Book, file *worksheet.File,
) (*worksheet.Sheet, *proposal.Proposal, error) {
	if change := file.BookChange(book, file.Sheet.Price(book, in.Now())); change != "" {
		in.tell(change)
	}
	sheet := file.Sheet
	in.changeTerms(book, &sheet)
	if err := in.applySettings(&sheet); err != nil {
		return nil, nil, err
	}
	asFiled := file.Sheet
	if err := in.addCensus(book, &sheet, &asFiled); err != nil {
		return nil, nil, err
	}
	// --set is one change of plan, both for the file's periods and for those of --experience.
	sheet.Set(worksheet.Experience, file.Sheet.Text(worksheet.Experience))
	if err := in.addExperience(&sheet); err != nil {
		return nil, nil, err
	}
	periods := sheet.Text(worksheet.Experience)
	sheet.KeepPlans(book, asFiled)
	if sheet.Text(worksheet.Experience) != periods {
		in.tell(
			"--set changed the health plan for the new contract only; past claims are still " +
				"treated as paid under the old plan")
	}
	if file.Issued == nil { // a file that the program saved has every key that its user saw
		in.warn(sheet.Omissions(book))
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
		_ = changed.SetKey(key, value) // applySettings reports a bad key
		for _, f := range worksheet.Fields() {
			if f.Variable() && changed.Text(f) != sheet.Text(f) {
				sheet.Change(book, f, changed.Text(f))
			}
		}
	}
}

// addCensus fills the worksheet from the --census files, with ages as of the start
// month. It then applies --set again, so that --set overrides the census. It also fills
// asFiled, the worksheet without --set, since a new census is not a change of plan.
func (in *quoteInput) addCensus(book *ratebook.Book, sheet, asFiled *worksheet.Sheet) error {
	in.census = slices.DeleteFunc(in.census, func(path string) bool { return path == "" })
	start, err := ratebook.ParseMonth(sheet.Text(worksheet.Start))
	if len(in.census) == 0 || err != nil { // pricing reports a bad start
		return nil
	}
	counted, account, err := in.picks.read(in.World, in.census, start)
	if err != nil {
		return err
	}
	in.Err.Write(account.Text())
	in.fillFromCensus(book, sheet, counted, start)
	wanted := census.ExtrasFor(asFiled, book)
	counted.Fill(asFiled, start)
	counted.FillExtras(asFiled, book, wanted)
	return in.applySettings(sheet)
}

// fillFromCensus puts a census on the worksheet, and says what became of its tiers and areas.
func (in *quoteInput) fillFromCensus(
	book *ratebook.Book, sheet *worksheet.Sheet, counted *census.Census, start ratebook.Month,
) {
	wanted := census.ExtrasFor(sheet, book)
	counted.Fill(sheet, start)
	filled := counted.FillExtras(sheet, book, wanted)
	if wanted.Tiers && !filled.Tiers {
		in.tell("the census does not show each employee's tier, so the quote's enrollment by " +
			"tier was not changed")
	}
	if filled.Area {
		areas, placed := counted.Areas(book)
		in.tell(fmt.Sprintf(
			"the rating area is based on the home locations of %d of the %d employees: %s",
			placed, counted.Employees, areas))
	}
}

func (in *quoteInput) addExperience(sheet *worksheet.Sheet) error {
	start, err := ratebook.ParseMonth(sheet.Text(worksheet.Start))
	if in.monthly == "" && in.reports.large != "" {
		return usageErrorf("--large needs the monthly report too; add --experience FILE")
	}
	if in.monthly == "" || err != nil { // pricing reports a bad start
		return nil
	}
	// Pricing reports a bad one.
	deductible, _ := ratebook.ParseAmount(sheet.Text(worksheet.Deductible))
	experience, err := in.reports.read(in.World, in.monthly, start, deductible)
	if err != nil {
		return err
	}
	for _, note := range experience.Notes {
		in.tell(note)
	}
	if dropped := sheet.AddPeriods(experience.Periods); dropped > 0 {
		in.tell(figure.Plural(dropped, "period") +
			" of experience dropped: a quote keeps only the five newest periods. If two periods " +
			"overlap, only one is kept")
	}
	return nil
}

// clientCopy writes a client's proposal that is not issued.
func (o *output) clientCopy(p *proposal.Proposal) error {
	o.review(p)
	return o.offer(offer.New(p))
}

// review warns of the possible mistakes that the screen lists before printing.
func (w World) review(p *proposal.Proposal) {
	for _, notice := range p.Review(w.Now()) {
		w.tell("warning: " + notice.Text)
	}
}

// applySettings stores each --set value exactly as given, and changes no other field.
func (in *quoteInput) applySettings(sheet *worksheet.Sheet) error {
	var errs []error
	for _, setting := range in.settings {
		key, value, _ := strings.Cut(setting, "=")
		if err := sheet.SetKey(key, value); err != nil {
			errs = append(errs, fmt.Errorf("--set %s: %w", key, err))
		}
	}
	return errors.Join(errs...)
}
