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
	large, above  string
	picks         []string
	monthly, list answerFlags
}

// answerFlags are what the user can say about one report.
type answerFlags struct {
	prefix        string
	roles         []string
	units, period string
}

// add adds the flags, with a prefix to their names. The flag for the period is the caller's.
func (f *answerFlags) add(command *cobra.Command, prefix, report, roles string) {
	f.prefix = prefix
	command.Flags().StringArrayVar(&f.roles, prefix+"role", nil,
		"say what a column of "+report+" holds, as `COLUMN=ROLE`, where ROLE is "+roles)
	command.Flags().StringVar(&f.units, prefix+"units", "",
		"the amounts in "+report+" are in `UNITS`: dollars, thousands or millions")
}

const listRoles = "claims, claims-to-date, claimant, date or left-out"

func (f *answerFlags) answers() (claimreport.Answers, error) {
	a := claimreport.Answers{Units: claimreport.Units(strings.ToLower(f.units)), Period: f.period}
	if a.Units != "" && !slices.Contains(claimreport.AllUnits(), a.Units) {
		return a, usageErrorf("--%sunits %s: use dollars, thousands or millions", f.prefix, f.units)
	}
	for _, text := range f.roles {
		at := strings.LastIndex(text, "=")
		if at <= 0 {
			return a, usageErrorf(
				"--%srole %s: write it as COLUMN=ROLE, like D=claims or Fees=left-out",
				f.prefix, text)
		}
		role := claimreport.Role(strings.ToLower(text[at+1:]))
		a.Roles = append(a.Roles, claimreport.Answer{Column: text[:at], Role: role})
	}
	return a, nil
}

// advice says how to answer a question about the report.
func (f *answerFlags) advice() string {
	return fmt.Sprintf("say what a column holds with --%srole COLUMN=claims or --%[1]srole "+
		"COLUMN=left-out, where COLUMN is its letter, line or header", f.prefix)
}

func newReportFlags(command *cobra.Command) *reportFlags {
	f := &reportFlags{}
	command.Flags().StringVar(&f.large, "large", "", "read the large claimant report from `FILE`")
	command.Flags().StringVar(&f.above, "large-above", "",
		"the large claimant report lists everyone with claims above `AMOUNT` (default: the "+
			"smallest claimant's amount)")
	command.Flags().StringArrayVar(&f.picks, "pick", nil,
		"choose a sheet or column as `KIND=CHOICE`, when an error message asks you to")
	f.monthly.add(command, "", "the monthly report",
		"claims, claims-to-date, employees or left-out")
	f.list.add(command, "large-", "the list", listRoles)
	command.Flags().StringVar(&f.monthly.period, "year", "",
		"the monthly report starts in `YEAR`, like 2025 or 2025-07; needed only if the report's "+
			"months have no year")
	command.Flags().StringVar(&f.list.period, "large-period", "",
		"the large claimant report covers `PERIOD`, like 2025-26 or 7/1/2025-6/30/2026")
	return f
}

func (f *reportFlags) options(start ratebook.Month) (o claimreport.Options, err error) {
	o.Start = start
	o.Monthly, err = f.monthly.answers()
	if err == nil {
		o.Large, err = f.list.answers()
	}
	if err != nil {
		return o, err
	}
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
		return o, usageErrorf(
			"--large-above applies only to a large claimant report; add the report with --large " +
				"FILE")
	}
	o.LargeAbove, err = figure.Amount(f.above)
	if err != nil || !o.LargeAbove.IsPositive() {
		return o, usageErrorf("--large-above %s: enter a dollar amount above 0, like 50k", f.above)
	}
	return o, nil
}

func (f *reportFlags) read(
	w World, path string, start ratebook.Month, deductible ratebook.Amount,
) (*claimreport.Experience, error) {
	options, err := f.options(start)
	if err != nil {
		return nil, err
	}
	options.Deductible = deductible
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
	experience, table, err := claimreport.Preview(monthly, large, options)
	if table.NeedsPeriod {
		return nil, fmt.Errorf("%w\nuse --year, like --year 2025 or --year 2025-07", err)
	}
	if doubt, ok := errors.AsType[*claimreport.Doubt](err); ok {
		return nil, fmt.Errorf("%w\n%s", err, f.adviceOn(doubt))
	}
	if err == nil {
		w.warn(experience.Warnings)
	}
	return experience, err
}

func (f *reportFlags) adviceOn(doubt *claimreport.Doubt) string {
	pick := fmt.Sprintf("choose with --pick %s=CHOICE, where CHOICE is a column letter, a line "+
		"or a header", doubt.Kind)
	switch doubt.Kind {
	case claimreport.Paid:
		return pick + ",\nor " + f.monthly.advice()
	case claimreport.LargeAmount:
		return pick + ",\nor " + f.list.advice()
	case claimreport.LargeYear:
		return pick + ",\nor add the report's period, like --large-period 2025-26"
	}
	return pick
}

func (w World) experience() *cobra.Command {
	command := &cobra.Command{
		Use:   "experience MONTHLY",
		Short: "Summarize a TPA's reports of a group's past claims, year by year",
		Example: "  stoploss experience monthly.xlsx --large large.xlsx " +
			"--large-above 50k --start 2027-07",
		Args: cobra.ExactArgs(1),
	}
	c := &experienceCommand{World: w}
	c.reports = newReportFlags(command)
	c.out = w.outputFlags(command, "text", "json")
	command.Flags().StringVar(&c.start, "start", "",
		"the new contract starts in `MONTH`; past claims are grouped into years that begin in "+
			"the same month")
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
		return usageErrorf("add the month in which coverage starts, like --start 2027-07")
	}
	if err := c.out.refuseToOverwrite(args[0], c.reports.large); err != nil {
		return err
	}
	experience, err := c.reports.read(c.World, args[0], start, 0)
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
