package command

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"example.com/stoploss/ratebook"
	"example.com/stoploss/ratebook/figure"
	"example.com/stoploss/ratebook/intake"
	"example.com/stoploss/ui/internal/report"
	"example.com/stoploss/worksheet/claimreport"
	"github.com/spf13/cobra"
)

// reportFlags say how to read an administrator's reports.
type reportFlags struct {
	large, above string
	picks        []string
}

func newReportFlags(command *cobra.Command) *reportFlags {
	f := &reportFlags{}
	command.Flags().StringVar(&f.large, "large", "", "the list of large claimants is in `FILE`")
	command.Flags().StringVar(&f.above, "large-above", "",
		"that list has everyone above `AMOUNT`; without it, its smallest claimant is taken")
	command.Flags().StringArrayVar(&f.picks, "pick", nil,
		"settle a doubt about the reports: `KIND=CHOICE`, as the error says")
	return f
}

func (f *reportFlags) options(start ratebook.Month) (o claimreport.Options, err error) {
	o.Start = start
	kinds := []string{
		claimreport.Sheet, claimreport.Employees, claimreport.Paid,
		claimreport.LargeSheet, claimreport.LargeAmount, claimreport.LargeYear,
	}
	for _, pick := range f.picks {
		kind, choice, _ := strings.Cut(pick, "=")
		if !slices.Contains(kinds, kind) || choice == "" {
			return o, usageErrorf("--pick %s: write it as KIND=CHOICE, where KIND is %s",
				pick, intake.OneOf(kinds))
		}
		o.Picks = append(o.Picks, claimreport.Pick{Kind: kind, Choice: choice})
	}
	if f.above == "" {
		return o, nil
	}
	if f.large == "" {
		return o, usageErrorf("--large-above is the threshold of a list; add --large FILE")
	}
	o.LargeAbove, err = figure.Amount(f.above)
	if err != nil || !o.LargeAbove.IsPositive() {
		return o, usageErrorf("--large-above %s: give dollars above 0, like 50k", f.above)
	}
	return o, nil
}

func (f *reportFlags) read(
	w World, path string, start ratebook.Month,
) (*claimreport.Experience, error) {
	options, err := f.options(start)
	if err != nil {
		return nil, err
	}
	var monthly claimreport.File
	monthly.Name, monthly.Data, err = w.read(path, intake.MaxTable)
	if err != nil {
		return nil, err
	}
	var large *claimreport.File
	if f.large != "" {
		large = &claimreport.File{}
		large.Name, large.Data, err = w.read(f.large, intake.MaxTable)
		if err != nil {
			return nil, err
		}
	}
	experience, err := claimreport.Read(monthly, large, options)
	if doubt, ok := errors.AsType[*claimreport.Doubt](err); ok {
		err = fmt.Errorf("%w\nname it with --pick %s=CHOICE, by its letter, line or header",
			err, doubt.Kind)
	}
	return experience, err
}

func (w World) experience() *cobra.Command {
	command := &cobra.Command{
		Use:   "experience MONTHLY",
		Short: "Turn an administrator's claims reports into periods of experience",
		Example: "  stoploss experience monthly.xlsx --large large.xlsx " +
			"--large-above 50k --start 2027-07",
		Args: cobra.ExactArgs(1),
	}
	c := &experienceCommand{World: w}
	c.reports = newReportFlags(command)
	c.out = w.outputFlags(command, "text", "json")
	command.Flags().StringVar(&c.start, "start", "",
		"the coming contract starts in `MONTH`; periods are cut at its anniversaries")
	command.RunE = c.run
	return command
}

// An experienceCommand holds the flags of `stoploss experience`.
type experienceCommand struct {
	World
	reports *reportFlags
	out     *output
	start   string
}

func (c *experienceCommand) run(_ *cobra.Command, args []string) error {
	start, err := ratebook.ParseMonth(c.start)
	if err != nil {
		return usageErrorf("give the month in which coverage starts, like --start 2027-07")
	}
	if err := c.out.refuseToOverwrite(args[0], c.reports.large); err != nil {
		return err
	}
	experience, err := c.reports.read(c.World, args[0], start)
	if err != nil {
		return err
	}
	if !c.out.formatIs("json") {
		return c.out.write(report.ClaimReports(experience).Text(), nil)
	}
	for _, note := range experience.Notes {
		c.tell(note)
	}
	return c.out.write(report.ClaimReportsJSON(experience))
}
