package command

import (
	"context"
	"errors"
	"fmt"
	"math"
	"os"
	"os/signal"
	"path/filepath"

	"example.com/stoploss/engine/fit"
	"example.com/stoploss/ratebook/figure"
	"example.com/stoploss/ratebook/intake"
	"example.com/stoploss/ui/internal/explain"
	"example.com/stoploss/ui/internal/page"
	"example.com/stoploss/ui/internal/report"
	"example.com/stoploss/worksheet/riskfile"
	"github.com/spf13/cobra"
)

func (w World) cover() *cobra.Command {
	command := &cobra.Command{
		Use:     "cover FILE",
		Short:   "Price coverage on total claims, using exact and approximate methods",
		Example: "  stoploss example cover | stoploss cover -",
		Args:    cobra.ExactArgs(1),
	}
	c := &coverCommand{World: w}
	c.out = w.outputFlags(command, "text", "json", "pdf")
	command.Flags().BoolVar(&c.thorough, "thorough", false,
		"also check the result with other methods and bounds, which may take several seconds")
	command.RunE = c.run
	return command
}

// A coverCommand holds the flags of `stoploss cover`.
type coverCommand struct {
	World
	out      *output
	thorough bool
}

func (c *coverCommand) run(_ *cobra.Command, args []string) error {
	name, data, err := c.out.readInput(args[0], intake.MaxDocument)
	if err != nil {
		return err
	}
	file, err := riskfile.ParseCover(name, data)
	if err != nil {
		return err
	}
	progress := newProgress(c.Err, isTerminal(c.Err))
	stop := progress.countSeconds("Calculating the answer to within 0.1%. Press ctrl+c to cancel.")
	worked, err := report.WorkCover(file, c.thorough)
	stop()
	if err != nil {
		return fmt.Errorf("%s: %w", name, err)
	}
	if c.out.formatIs("json") {
		return c.out.write(worked.JSON())
	}
	return c.out.page(worked.Page(), "Stop loss coverage", c.Now())
}

// The range of --simulate.
const (
	fewestYears = 100
	mostYears   = 100_000_000
)

func (w World) study() *cobra.Command {
	command := &cobra.Command{
		Use:     "study FILE",
		Short:   "Show how a contract could change the carrier's capital",
		Example: "  stoploss example study | stoploss study - --simulate 100000",
		Args:    cobra.ExactArgs(1),
	}
	c := &studyCommand{World: w}
	c.out = w.outputFlags(command, "text", "json", "pdf")
	command.Flags().StringVar(&c.years, "simulate", "",
		"also simulate each model for this many `YEARS`, and rank the inputs by their effect on "+
			"the result")
	command.Flags().BoolVar(&c.explain, "explain", false,
		"also show how each figure was calculated (text and PDF formats only)")
	command.Flags().Uint64Var(&c.seed, "seed", 1, "use `N` as the simulation's random seed")
	command.RunE = c.run
	return command
}

// A studyCommand holds the flags of `stoploss study`.
type studyCommand struct {
	World
	explain bool
	out     *output
	years   string
	seed    uint64
}

func (c *studyCommand) run(_ *cobra.Command, args []string) error {
	years, err := figure.Count(c.years, mostYears)
	outOfRange := err != nil || years < fewestYears
	if c.years != "" && outOfRange {
		return usageErrorf("--simulate must be from %d to %s years", fewestYears,
			figure.Whole(mostYears))
	}
	name, data, err := c.out.readInput(args[0], intake.MaxDocument)
	if err != nil {
		return err
	}
	file, err := riskfile.ParseStudy(name, data)
	if err != nil {
		return err
	}
	worked, err := file.Work(filepath.Dir(args[0]))
	if err != nil {
		return fmt.Errorf("%s: %w", name, err)
	}
	result := report.Assess(file, worked)
	if years > 0 {
		result, err = c.simulate(result, years, c.seed)
		if err != nil {
			return err
		}
	}
	if c.out.formatIs("json") {
		return c.out.write(result.JSON())
	}
	p := result.Page()
	if c.explain {
		p.Add(page.Line{Style: page.Break},
			page.Line{Style: page.Title, Text: "HOW THE RESULTS WERE CALCULATED"})
		p.Add(explain.StudySteps(result)...)
	}
	return c.out.page(p, result.Title(), c.Now())
}

func (w World) simulate(s *report.Study, years int, seed uint64) (*report.Study, error) {
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt)
	defer stop()
	progress := newProgress(w.Err, isTerminal(w.Err))
	defer progress.clear()
	show := func(done int) {
		progress.show("Simulating. Press ctrl+c to cancel.", done, years*len(s.Models))
	}
	simulated, err := s.Simulated(ctx, years, seed, show)
	if errors.Is(err, context.Canceled) {
		err = errors.New("the simulation was cancelled")
	}
	return simulated, err
}

func (w World) fit() *cobra.Command {
	command := &cobra.Command{
		Use:     "fit FILE",
		Short:   "Fit distributions to a list of claims, and rank the fits",
		Example: "  stoploss example claims | stoploss fit - --threshold 25000 --deductible 200k",
		Args:    cobra.ExactArgs(1),
	}
	c := &fitCommand{World: w}
	c.out = w.outputFlags(command, "text", "json", "pdf")
	flags := command.Flags()
	flags.Var(&c.threshold, "threshold",
		"use only the claims above this amount, and allow for the missing smaller claims when "+
			"fitting")
	flags.Var(&c.deductible, "deductible",
		"compare each fit's cost above this deductible with the cost of the listed claims")
	flags.BoolVar(&c.shifted, "shifted", false,
		"also fit a shift, which is a fixed amount added to every claim")
	flags.StringVar(&c.picks.Sheet, "sheet", "", "take the claims from the workbook's sheet `NAME`")
	flags.StringVar(&c.picks.Amount, "column", "",
		"take the amounts from the column with this `HEADER` or letter")
	c.said.add(command, "", "the list", listRoles)
	command.RunE = c.run
	return command
}

// A fitCommand holds the flags of `stoploss fit`.
type fitCommand struct {
	World
	out                   *output
	threshold, deductible amountFlag
	shifted               bool
	picks                 riskfile.Picks
	said                  answerFlags
}

func (c *fitCommand) run(command *cobra.Command, args []string) error {
	name, data, err := c.out.readInput(args[0], intake.MaxTable)
	if err != nil {
		return err
	}
	const withYears = false
	answers, err := c.said.answers()
	if err != nil {
		return err
	}
	list, _, err := riskfile.PreviewClaims(name, data, c.picks.AddTo(answers), withYears)
	if _, ok := errors.AsType[*riskfile.Doubt](err); ok {
		return fmt.Errorf("%w\nname a sheet with --sheet, and a column with --column,\nor %s", err,
			c.said.advice())
	}
	if err != nil {
		return err
	}
	c.warn(list.Warnings)
	options := fit.Options{Threshold: float64(c.threshold), Shifted: c.shifted}
	ranking, err := fit.Rank(list.Amounts, options)
	if err != nil {
		return fmt.Errorf("%s: %w", name, err)
	}
	var above *float64
	if command.Flags().Changed("deductible") {
		above = (*float64)(&c.deductible)
		if warning := ranking.LayerWarning(*above, math.Inf(1)); warning != "" {
			ranking.Warnings = append(ranking.Warnings, warning)
		}
	}
	if c.out.formatIs("json") {
		return c.out.write(report.FitsJSON(ranking, above, list.Notes))
	}
	const title = "FITTED CLAIM DISTRIBUTIONS"
	heading := page.Page{{Style: page.Title, Text: title}}
	return c.out.page(append(heading, report.Fits(ranking, above, list.Notes)...), title, c.Now())
}

// An amountFlag is dollars as people write them.
type amountFlag float64

func (a *amountFlag) String() string { return fmt.Sprint(float64(*a)) }
func (a *amountFlag) Type() string   { return "AMOUNT" }

func (a *amountFlag) Set(text string) error {
	amount, err := figure.Amount(text)
	*a = amountFlag(amount.InexactFloat64())
	const mostDollars = 1e15
	outOfRange := *a < 0 || *a > mostDollars
	if err == nil && outOfRange {
		return errors.New("enter a dollar amount, 0 or more")
	}
	return err
}
