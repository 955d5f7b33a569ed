package report

import (
	"fmt"

	"example.com/stoploss/ui/internal/page"
)

// These tags name the result lines that are not lines of the engine's trace.
// Package explain has an explanation for each, and `stoploss explain` takes them as keys.
const (
	AggregatePremium  = "aggregate.gross_premium"
	MonthlyTotal      = "aggregate.monthly_total"
	ExpectedClaims    = "aggregate.claims"
	AggregateChance   = "aggregate.probability"
	ModelPremium      = "aggregate.model_net_premium"
	PaymentDeviation  = "aggregate.net_premium_sd"
	RateComparison    = "aggregate.without_uncertainty.gross_rate"
	PremiumComparison = "aggregate.without_uncertainty.gross_premium"

	PeriodMonths     = "period.months"
	PeriodEmployees  = "period.employee_months"
	PeriodPaid       = "period.paid"
	PeriodTrend      = "period.trend"
	PeriodPaidShare  = "period.paid_share"
	PeriodAdjustment = "period.adjustment"
	PeriodCompletion = "period.completion"
	PeriodFactor     = "period.factor"
	PeriodRestated   = "period.restated"
	PeriodWeight     = "period.weight"
	PeriodSplit      = "period.split"

	SpecificExperience  = "experience.specific"
	AggregateExperience = "experience.aggregate"
	ExperienceBars      = "experience.chart"
	EmployeeBlend       = "experience.employee_rate"
	DependentBlend      = "experience.dependent_rate"

	PremiumDifference = "difference"
	PercentDifference = "percent_difference"
)

// These follow SpecificExperience or AggregateExperience, to name a row of that coverage.
const (
	ActualRow      = ".actual"
	ManualRow      = ".manual"
	PartialYearRow = ".partial_year"
	ExpectedRow    = ".expected"
	YearsRow       = ".years"
)

// These start a tag that goes on to name a tier, a large claimant, or a line to compare.
const (
	TierRate         = "tiers."
	AttachmentFactor = "aggregate.tier_factors."
	LargeClaimant    = "large."
	Compared         = "options."
)

func tagged[Tag ~string](tag Tag, line page.Line) page.Line {
	line.Tag = string(tag)
	return line
}

// comparedRow starts a row that has one figure for the quote and for each option.
func comparedRow[Tag ~string](tag Tag, label string) page.Line {
	return tagged(Compared+string(tag), page.Row(label))
}

// A StudyLine names a line of a study's results.
type StudyLine struct {
	Kind StudyKind
	// Of is the reinsurance program, year, fit or input that the line is for, counted from 0.
	Of int
	// Row is the line's place among those of its kind: a statistic, or an amount of claim.
	Row int
}

// A StudyKind is a kind of line in a study's results.
type StudyKind string

// The kinds of line.
const (
	StudyPremium       StudyKind = "premium"
	StudyChances       StudyKind = "chances"
	StudyLowestRates   StudyKind = "lowest_rates"
	StudyClaims        StudyKind = "claims"
	StudyCapital       StudyKind = "capital"
	StudyYear          StudyKind = "year"
	StudyFit           StudyKind = "fit"
	StudyTail          StudyKind = "tail"
	StudySimulatedMean StudyKind = "simulated_mean"
	StudySimulatedLoss StudyKind = "simulated_loss"
	StudyBeta          StudyKind = "beta"
)

// The rows of a summary. The five percentiles follow the last of these.
const (
	MeanRow = iota
	DeviationRow
	SkewnessRow
	FirstPercentileRow
)

const studyTagFormat = "%s %d %d"

// Tag writes the line's name for a page.Line.
func (l StudyLine) Tag() string { return fmt.Sprintf(studyTagFormat, l.Kind, l.Of, l.Row) }

// ParseStudyLine reads a tag that StudyLine.Tag wrote.
func ParseStudyLine(tag string) (l StudyLine, ok bool) {
	_, err := fmt.Sscanf(tag, studyTagFormat, &l.Kind, &l.Of, &l.Row)
	return l, err == nil
}

// tagRows tags each row as the next one of its kind.
func tagRows(kind StudyKind, of int, rows ...page.Line) []page.Line {
	for i := range rows {
		rows[i].Tag = StudyLine{kind, of, i}.Tag()
	}
	return rows
}
