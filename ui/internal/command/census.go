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
		"take the census from the workbook's sheet `NAME`; repeat it for several, or give all")
	flags.StringArrayVar(&picks.columns, "column", nil,
		"take a census column: `KIND=HEADER`, like birth=C or tier=none")
	flags.StringArrayVar(&picks.keep, "keep", nil,
		"count the census rows that `RULE` leaves out, like Status=T or hidden")
	flags.StringArrayVar(&picks.leaveOut, "leave-out", nil, "leave out the census rows of `RULE`, like Division=Sold")
	flags.BoolVar(&picks.skipBad, "skip-bad-rows", false, "leave out census rows with errors, and say which")
	return picks
}

// read also gives the account of the census.
func (p *censusPicks) read(w World, paths []string, start ratebook.Month) (*census.Census, page.Page, error) {
	var parts []*census.Layout
	var left []string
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
		chosen, err := p.chooseSheets(layouts, &unmet, len(paths) == 1)
		if err != nil {
			return nil, nil, err
		}
		parts = append(parts, chosen...)
		left = append(left, report.SheetsLeft(layouts, chosen)...)
	}
	if len(unmet) > 0 && slices.ContainsFunc(parts, func(l *census.Layout) bool { return l.Table.Sheet != "" }) {
		return nil, nil, fmt.Errorf("--sheet %s: there is no such sheet; %s", unmet[0], intake.Suggest(unmet[0], left))
	}
	if err := p.answer(parts); err != nil {
		return nil, nil, err
	}
	counted, err := census.Read(parts, start)
	if errors.Is(err, census.ErrPick) {
		err = fmt.Errorf("%w\nto pick a column, give its kind and its header or letter, like --column birth=C, --column sex=B or --column tier=none", err)
	}
	if err != nil {
		return nil, nil, err
	}
	account := append(report.CensusSource(parts, left), report.CensusAccount(parts, counted)...)
	return counted, append(account, doubts(counted)...), nil
}

// doubts says how to settle each rule that could not be settled.
func doubts(c *census.Census) (p page.Page) {
	for _, rule := range c.Rules {
		if rule.Unsure {
			p.Say(page.Notice, "Where %s, settle it with --keep %q or --leave-out %[2]q.", rule.Reason, rule.Name)
		}
	}
	return p
}

// chooseSheets takes the names that it meets out of unmet.
func (p *censusPicks) chooseSheets(layouts []census.Layout, unmet *[]string, onlyFile bool) (chosen []*census.Layout,
	err error) {
	var names []string
	for i := range layouts {
		layout := &layouts[i]
		names = append(names, layout.Table.Sheet)
		asks := func(name string) bool {
			return strings.EqualFold(name, layout.Table.Sheet) || strings.EqualFold(name, "all") && layout.IsLikely()
		}
		if slices.ContainsFunc(p.sheets, asks) {
			chosen = append(chosen, layout)
			*unmet = slices.DeleteFunc(*unmet, asks)
		}
	}
	if chosen == nil && (p.sheets == nil || names[0] == "" || !onlyFile) {
		chosen = census.Parts(layouts)
	}
	if chosen == nil {
		return nil, fmt.Errorf("%s: say which sheet holds the census, with --sheet %s; repeat it for several, or give --sheet all", layouts[0].Table.File, intake.OneOf(names))
	}
	return chosen, nil
}

// answer applies each flag to the parts that it fits, and fails if there is none.
func (p *censusPicks) answer(parts []*census.Layout) error {
	var errs []error
	toEach := func(apply func(*census.Layout) error) {
		var failures []error
		for _, layout := range parts {
			if err := apply(layout); err != nil {
				failures = append(failures, err)
			}
		}
		if len(failures) == len(parts) {
			errs = append(errs, failures[0])
		}
	}
	for _, pick := range p.columns {
		role, column, ok := strings.Cut(pick, "=")
		if !ok {
			return wrongCallf("--column %s: write it as KIND=HEADER, like --column birth=DOB", pick)
		}
		toEach(func(l *census.Layout) error { return l.PickByName(role, column) })
	}
	for i, rule := range slices.Concat(p.keep, p.leaveOut) {
		toEach(func(l *census.Layout) error { return l.Decide(rule, i >= len(p.keep)) })
	}
	for _, layout := range parts {
		layout.SkipBadRows = p.skipBad
	}
	return errors.Join(errs...)
}

func (w World) census() *cobra.Command {
	command := &cobra.Command{
		Use:   "census FILE...",
		Short: "Count a broker's census into the age/sex grid",
		Long: `Count a census (.xlsx or CSV) into the age/sex grid. It may have a row for each
employee, a row for each person, or be the grid itself, and may be spread over
several sheets or files.

The kinds of column for --column are birth, age, sex, tier, relationship, id,
spouse, children, count, end, begin, status, benefit, state and zip, and for a
grid band, male and female.`,
		Example: "  stoploss example census | stoploss census - --start 2027-01",
		Args:    cobra.MinimumNArgs(1),
	}
	picks := censusFlags(command)
	out := w.outputFlags(command, "text", "json")
	startText := command.Flags().String("start", "", "count ages on the first day of `MONTH`, like 2027-01 (required)")
	command.RunE = func(_ *cobra.Command, args []string) error {
		if *startText == "" {
			return wrongCallf("give the starting month, like --start 2027-01; ages are counted on its first day")
		}
		start, err := ratebook.ParseMonth(*startText)
		if err != nil {
			return fmt.Errorf("--start: %w", err)
		}
		if err := out.spare(args...); err != nil {
			return err
		}
		counted, summary, err := picks.read(w, args, start)
		if err != nil {
			return err
		}
		if out.is("json") {
			w.Err.Write(summary.Text())
			return out.write(report.CensusJSON(counted, start))
		}
		if !out.toStream() || !isTerminal(w.Out) { // or nobody would see them
			w.Err.Write(doubts(counted).Text())
		}
		return out.write(slices.Concat(summary, page.Page{{}}, report.CensusGrid(counted, start)).Text(), nil)
	}
	return command
}
