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
	"example.com/stoploss/ui/internal/page"
	"example.com/stoploss/ui/internal/report"
	"example.com/stoploss/worksheet/riskfile"
	"github.com/spf13/cobra"
)

func (w World) cover() *cobra.Command {
	command := &cobra.Command{
		Use:     "cover FILE",
		Short:   "Price stop-loss coverage on total claims, exactly and by each approximation",
		Example: "  stoploss example cover | stoploss cover -",
		Args:    cobra.ExactArgs(1),
	}
	out := w.outputFlags(command, "text", "json", "pdf")
	thorough := command.Flags().Bool("thorough", false,
		"also run the second methods and bounds, which may take seconds")
	command.RunE = func(_ *cobra.Command, args []string) error {
		name, data, err := out.input(args[0], intake.MaxDocument)
		if err != nil {
			return err
		}
		file, err := riskfile.ParseCover(name, data)
		if err != nil {
			return err
		}
		progress := newProgress(w.Err, isTerminal(w.Err))
		stop := progress.countSeconds("Refining the answer to 0.1%; ctrl+c cancels.")
		worked, err := report.WorkCover(file, *thorough)
		stop()
		if err != nil {
			return fmt.Errorf("%s: %w", name, err)
		}
		if out.is("json") {
			return out.write(worked.JSON())
		}
		return out.page(worked.Page(), "Stop loss coverage", w.Now())
	}
	return command
}

const mostYears = 100_000_000

func (w World) study() *cobra.Command {
	command := &cobra.Command{
		Use:     "study FILE",
		Short:   "Work out what a contract could do to the insurer's capital",
		Example: "  stoploss example study | stoploss study - --simulate 100000",
		Args:    cobra.ExactArgs(1),
	}
	out := w.outputFlags(command, "text", "json", "pdf")
	yearsText := command.Flags().String("simulate", "",
		"also simulate so many `YEARS` of each model, and rank the inputs")
	seed := command.Flags().Uint64("seed", 1, "start the simulation from seed `N`")
	command.RunE = func(_ *cobra.Command, args []string) error {
		years, err := figure.Count(*yearsText, mostYears)
		if *yearsText != "" && (err != nil || years < 100) {
			return wrongCallf("--simulate takes 100 to %s years", figure.Whole(mostYears))
		}
		name, data, err := out.input(args[0], intake.MaxDocument)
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
			result, err = w.simulate(result, years, *seed)
			if err != nil {
				return err
			}
		}
		if out.is("json") {
			return out.write(result.JSON())
		}
		return out.page(result.Page(), result.Title(), w.Now())
	}
	return command
}

func (w World) simulate(s *report.Study, years int, seed uint64) (*report.Study, error) {
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt)
	defer stop()
	progress := newProgress(w.Err, isTerminal(w.Err))
	defer progress.clear()
	simulated, err := s.Simulated(ctx, years, seed,
		func(done int) { progress.show("Simulating; ctrl+c cancels.", done, years*len(s.Models)) })
	if errors.Is(err, context.Canceled) {
		err = errors.New("the simulation was cancelled")
	}
	return simulated, err
}

func (w World) fit() *cobra.Command {
	command := &cobra.Command{
		Use:     "fit FILE",
		Short:   "Fit distributions to a list of claims, and rank them",
		Example: "  stoploss example claims | stoploss fit - --threshold 25000 --deductible 200k",
		Args:    cobra.ExactArgs(1),
	}
	out := w.outputFlags(command, "text", "json", "pdf")
	flags := command.Flags()
	var threshold, deductible amountFlag
	var picks riskfile.Picks
	flags.Var(&threshold, "threshold", "use only claims above this, and condition the fits on that")
	flags.Var(&deductible, "deductible", "set each fit's cost above this beside the claims' own")
	shifted := flags.Bool("shifted", false, "also fit an amount that is added to every claim")
	flags.StringVar(&picks.Sheet, "sheet", "", "take the claims from the workbook's sheet `NAME`")
	flags.StringVar(&picks.Amount, "column", "", "take the amounts from the column with this `HEADER` or letter")
	command.RunE = func(_ *cobra.Command, args []string) error {
		name, data, err := out.input(args[0], intake.MaxTable)
		if err != nil {
			return err
		}
		list, err := riskfile.ReadClaims(name, data, picks, false)
		if _, ok := errors.AsType[*riskfile.Doubt](err); ok {
			return fmt.Errorf("%w\nname a sheet with --sheet, and a column with --column", err)
		} else if err != nil {
			return err
		}
		ranking, err := fit.Rank(list.Amounts, fit.Options{Threshold: float64(threshold), Shifted: *shifted})
		if err != nil {
			return fmt.Errorf("%s: %w", name, err)
		}
		var above *float64
		if flags.Changed("deductible") {
			above = (*float64)(&deductible)
			if warning := ranking.LayerWarning(*above, math.Inf(1)); warning != "" {
				ranking.Warnings = append(ranking.Warnings, warning)
			}
		}
		if out.is("json") {
			return out.write(report.FitsJSON(ranking, above, list.Notes))
		}
		const title = "FITTED CLAIM DISTRIBUTIONS"
		return out.page(append(page.Page{{Style: page.Title, Text: title}}, report.Fits(ranking, above, list.Notes)...),
			title, w.Now())
	}
	return command
}

// An amountFlag is dollars as people write them.
type amountFlag float64

func (a *amountFlag) String() string { return fmt.Sprint(float64(*a)) }
func (a *amountFlag) Type() string   { return "AMOUNT" }

func (a *amountFlag) Set(text string) error {
	amount, err := figure.Amount(text)
	*a = amountFlag(amount.InexactFloat64())
	if err == nil && (*a < 0 || *a > 1e15) {
		return errors.New("give dollars, 0 or more")
	}
	return err
}
