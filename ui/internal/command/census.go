package command

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"example.com/stoploss/ratebook"
	"example.com/stoploss/ratebook/intake"
	"example.com/stoploss/ui/internal/page"
	"example.com/stoploss/ui/internal/report"
	"example.com/stoploss/worksheet/census"
	"github.com/spf13/cobra"
)

// censusPicks are the user's answers where a census is in doubt.
type censusPicks struct {
	sheets, columns, keep, leaveOut []string
	skipBad                         bool
}

func censusFlags(command *cobra.Command) *censusPicks {
	picks := &censusPicks{}
	flags := command.Flags()
	flags.StringArrayVar(&picks.sheets, "sheet", nil,
		"read the census from the sheet `NAME`; repeat the flag for several sheets, or use "+
			"--sheet all")
	flags.StringArrayVar(&picks.columns, "column", nil,
		"say what a census column holds, as `KIND=HEADER`, like birth=C or tier=none")
	flags.StringArrayVar(&picks.keep, "keep", nil,
		"count the census rows that match `RULE` instead of leaving them out, like Status=T or "+
			"hidden")
	flags.StringArrayVar(&picks.leaveOut, "leave-out", nil,
		"leave out the census rows that match `RULE`, like Division=Sold")
	flags.BoolVar(&picks.skipBad, "skip-bad-rows", false,
		"leave out census rows that have errors, and list those rows")
	return picks
}

// read counts the census in some files. It also returns a page that says how
// the rows were counted.
func (p *censusPicks) read(
	w World, paths []string, start ratebook.Month,
) (*census.Census, page.Page, error) {
	parts, unusedSheets, err := p.open(w, paths)
	if err != nil {
		return nil, nil, err
	}
	if err := p.applyTo(parts); err != nil {
		return nil, nil, err
	}
	counted, err := census.Read(parts, start)
	if errors.Is(err, census.ErrPick) {
		err = fmt.Errorf("%w\nto pick a column, name its kind and its header or letter, like "+
			"--column birth=C, --column sex=B or --column tier=none", err)
	}
	if err != nil {
		return nil, nil, err
	}
	account := report.CensusSource(parts, unusedSheets)
	account = append(account, report.CensusAccount(parts, counted)...)
	return counted, append(account, unsureRules(counted)...), nil
}

// open returns the tables that hold the census, and the names of the other sheets.
func (p *censusPicks) open(w World, paths []string) ([]*census.Layout, []string, error) {
	var parts []*census.Layout
	var unusedSheets []string
	unmet := slices.Clone(p.sheets)
	for _, path := range paths {
		name, data, err := w.read(path, intake.MaxTable)
		if err != nil {
			return nil, nil, err
		}
		layouts, _, err := census.Open(name, data)
		if err != nil {
			return nil, nil, err
		}
		onlyFile := len(paths) == 1
		chosen, err := p.chooseSheets(layouts, &unmet, onlyFile)
		if err != nil {
			return nil, nil, err
		}
		parts = append(parts, chosen...)
		unusedSheets = append(unusedSheets, report.SheetsLeft(layouts, chosen)...)
	}
	if len(unmet) > 0 && slices.ContainsFunc(parts, isWorkbookSheet) {
		suggestion := intake.Suggest(unmet[0], unusedSheets)
		return nil, nil, fmt.Errorf("--sheet %s: there is no such sheet; %s", unmet[0], suggestion)
	}
	return parts, unusedSheets, nil
}

func isWorkbookSheet(layout *census.Layout) bool { return layout.Table.Sheet != "" }

// unsureRules says which flags decide each rule that the census left in doubt.
func unsureRules(c *census.Census) (p page.Page) {
	for _, rule := range c.Rules {
		if rule.Unsure {
			p.Say(page.Notice,
				"Choose whether to count the rows where %s. Use --keep %q to count them, or "+
					"--leave-out %[2]q to leave them out.",
				rule.Reason, rule.Name)
		}
	}
	return p
}

// chooseSheets returns the sheets of one file that hold the census. It removes
// from unmet each --sheet name that the file matches.
func (p *censusPicks) chooseSheets(
	layouts []census.Layout, unmet *[]string, onlyFile bool,
) (chosen []*census.Layout, err error) {
	var names []string
	for i := range layouts {
		layout := &layouts[i]
		names = append(names, layout.Table.Sheet)
		asks := func(name string) bool {
			if strings.EqualFold(name, layout.Table.Sheet) {
				return true
			}
			return strings.EqualFold(name, "all") && layout.IsLikely()
		}
		if slices.ContainsFunc(p.sheets, asks) {
			chosen = append(chosen, layout)
			*unmet = slices.DeleteFunc(*unmet, asks)
		}
	}
	if chosen != nil {
		return chosen, nil
	}
	// When the only file is a workbook, --sheet must match one of its sheets.
	mustMatch := p.sheets != nil && names[0] != "" && onlyFile
	if !mustMatch {
		chosen = census.Parts(layouts)
	}
	if chosen == nil {
		return nil, fmt.Errorf("%s: say which sheet holds the census, with --sheet %s; repeat "+
			"the flag for several sheets, or use --sheet all",
			layouts[0].Table.File, intake.OneOf(names))
	}
	return chosen, nil
}

// applyTo applies each flag to the parts that it fits. A flag that fits no part is an error.
func (p *censusPicks) applyTo(parts []*census.Layout) error {
	var errs []error
	for _, pick := range p.columns {
		role, column, ok := strings.Cut(pick, "=")
		if !ok {
			return usageErrorf("--column %s: write it as KIND=HEADER, like --column birth=DOB",
				pick)
		}
		pickColumn := func(l *census.Layout) error { return l.PickByName(role, column) }
		errs = append(errs, tryEach(parts, pickColumn))
	}
	for i, rule := range slices.Concat(p.keep, p.leaveOut) {
		leaveOut := i >= len(p.keep)
		decide := func(l *census.Layout) error { return l.Decide(rule, leaveOut) }
		errs = append(errs, tryEach(parts, decide))
	}
	for _, layout := range parts {
		layout.SkipBadRows = p.skipBad
	}
	return errors.Join(errs...)
}

// tryEach calls apply on every part. If all of the calls fail, it returns the first error.
func tryEach(parts []*census.Layout, apply func(*census.Layout) error) error {
	var failures []error
	for _, layout := range parts {
		if err := apply(layout); err != nil {
			failures = append(failures, err)
		}
	}
	if len(failures) == len(parts) {
		return failures[0]
	}
	return nil
}

func (w World) census() *cobra.Command {
	command := &cobra.Command{
		Use:   "census FILE...",
		Short: "Count the employees in a broker's census by age and sex",
		Long: `Count the employees in a census (.xlsx or CSV) by age and sex. The census can
have one row per employee or one row per covered person. It can also be a grid
of counts by age and sex. It can be spread over several sheets or files.

With --column, KIND is birth, age, sex, tier, relationship, id, spouse, children,
count, end, begin, status, benefit, state or zip. For a grid of counts, KIND is
band, male or female.`,
		Example: "  stoploss example census | stoploss census - --start 2027-01",
		Args:    cobra.MinimumNArgs(1),
	}
	c := &censusCommand{World: w}
	c.picks = censusFlags(command)
	c.out = w.outputFlags(command, "text", "json")
	command.Flags().StringVar(&c.start, "start", "",
		"calculate ages as of the first day of `MONTH`, like 2027-01 (required)")
	command.RunE = c.run
	return command
}

// A censusCommand holds the flags of `stoploss census`.
type censusCommand struct {
	World
	picks *censusPicks
	out   *output
	start string
}

func (c *censusCommand) run(_ *cobra.Command, args []string) error {
	if c.start == "" {
		return usageErrorf(
			"add the month in which coverage starts, like --start 2027-01, so that ages can be " +
				"calculated")
	}
	start, err := ratebook.ParseMonth(c.start)
	if err != nil {
		return fmt.Errorf("--start: %w", err)
	}
	if err := c.out.refuseToOverwrite(args...); err != nil {
		return err
	}
	counted, summary, err := c.picks.read(c.World, args, start)
	if err != nil {
		return err
	}
	if c.out.formatIs("json") {
		c.Err.Write(summary.Text())
		return c.out.write(report.CensusJSON(counted, start))
	}
	if !c.out.toTerminal() { // the doubts would go unseen in a file or a pipe
		c.Err.Write(unsureRules(counted).Text())
	}
	whole := slices.Concat(summary, blankLine, report.CensusGrid(counted, start))
	return c.out.write(whole.Text(), nil)
}
