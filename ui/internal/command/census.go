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
	sheet   string
	columns []string
	skipBad bool
}

func censusFlags(command *cobra.Command) *censusPicks {
	picks := &censusPicks{}
	command.Flags().StringVar(&picks.sheet, "sheet", "", "take the census from the workbook's sheet `NAME`")
	command.Flags().StringArrayVar(&picks.columns, "column", nil, "take a census column: `KIND=HEADER`, like birth=C or tier=none")
	command.Flags().BoolVar(&picks.skipBad, "skip-bad-rows", false, "leave out census rows with errors, and say which")
	return picks
}

func (p *censusPicks) read(w World, path string, start ratebook.Month) (*census.Layout, *census.Census, error) {
	name, data, err := w.read(path, intake.MaxTable)
	if err != nil {
		return nil, nil, err
	}
	layouts, sure, err := census.Open(name, data)
	if err != nil {
		return nil, nil, err
	}
	var sheets []string
	for _, layout := range layouts {
		sheets = append(sheets, layout.Table.Sheet)
	}
	chosen := slices.IndexFunc(sheets, func(sheet string) bool { return strings.EqualFold(sheet, p.sheet) })
	if chosen < 0 && (p.sheet != "" && sheets[0] != "" || !sure) {
		return nil, nil, fmt.Errorf("%s: say which sheet holds the census, with --sheet %s", name, intake.OneOf(sheets))
	}
	layout := &layouts[max(chosen, 0)]
	for _, pick := range p.columns {
		role, column, ok := strings.Cut(pick, "=")
		if !ok {
			return nil, nil, wrongCallf("--column %s: write it as KIND=HEADER, like --column birth=DOB", pick)
		}
		if err := layout.PickByName(role, column); err != nil {
			return nil, nil, err
		}
	}
	layout.SkipBadRows = p.skipBad
	counted, err := layout.Read(start)
	if errors.Is(err, census.ErrPick) {
		err = fmt.Errorf("%w\nto pick a column, give its kind and its header or letter, like --column birth=C, --column sex=B or --column tier=none", err)
	}
	return layout, counted, err
}

func (w World) census() *cobra.Command {
	command := &cobra.Command{
		Use:   "census FILE",
		Short: "Count a broker's census into the age/sex grid",
		Long: `Count a census (.xlsx or CSV) into the age/sex grid. It may have a row for each
employee, a row for each person, or be the grid itself.

The kinds of column for --column are birth, age, sex, tier, relationship, id,
spouse and children, and for a grid band, male and female.`,
		Example: "  stoploss example census | stoploss census - --start 2027-01",
		Args:    cobra.ExactArgs(1),
	}
	picks, out := censusFlags(command), w.outputFlags(command, "text", "json")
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
		layout, counted, err := picks.read(w, args[0], start)
		if err != nil {
			return err
		}
		summary := append(report.CensusSource(layout), report.CensusAccount(layout, counted)...)
		if out.is("json") {
			w.Err.Write(summary.Text())
			return out.write(report.CensusJSON(counted, start))
		}
		return out.write(slices.Concat(summary, page.Page{{}}, report.CensusGrid(counted, start)).Text(), nil)
	}
	return command
}
