package ledger

import (
	"cmp"
	"regexp"

	"example.com/stoploss/ratebook/intake"
)

// This file finds the period that a block's titles state.

var (
	// notAPeriod matches a title whose date is that of the report or of the policy.
	notAPeriod = regexp.MustCompile(
		`(?i)\b(run|printed|prepared|created|generated|produced|` +
			`report date|effective|renewal|©)\b`)
	startsPeriod = regexp.MustCompile(`(?i)\b(from|begin\w*|start\w*)\b`)
	endsPeriod   = regexp.MustCompile(`(?i)\b(through|thru|to|as of|end\w*)\b`)
)

// periodIn finds the period that some titles state. A range of paid dates is the best
// evidence, then any other range, then a year, and last a date that the period ends on.
// Of two titles that are as good, the later one is nearer to the table.
func periodIn(table *intake.Table, titles []string) (best Span) {
	bestScore := noEvidence
	for i, title := range titles {
		s := spanIn(table, title)
		isOnlyStart := s.First != 0 && !s.isRange && startsPeriod.MatchString(title)
		if isOnlyStart && i+1 < len(titles) {
			title += " " + titles[i+1] // From and Through are on lines of their own
			s = spanIn(table, title)
		}
		if score := scoreOfPeriod(title, s); score > noEvidence && score >= bestScore {
			best = s
			bestScore = score
		}
	}
	return best
}

// What a title can say of the period, from the weakest evidence to the strongest.
const (
	noEvidence = iota
	givesEnd
	givesYear
	givesIncurredRange
	givesRange
	givesPaidRange
)

func scoreOfPeriod(title string, s Span) int {
	m := read(title)
	switch {
	case s.isRange && m.Has(paid):
		return givesPaidRange
	case s.isRange && m.Has(incurred):
		return givesIncurredRange
	case s.isRange:
		return givesRange
	case !s.Known() || notAPeriod.MatchString(title):
		return noEvidence
	case s.Year != 0:
		return givesYear
	case endsPeriod.MatchString(title) || m.Only(paid|claim|running|month):
		return givesEnd
	}
	return noEvidence
}

// period gives the period that the titles or the sheet's name state.
func (b *block) period() Span { return b.periodOf(current) }

// periodOf is the period for a column. If that is headed Prior or Current, a title with the
// same word decides.
func (b *block) periodOf(header meaning) Span {
	titles := append([]string{b.table.Sheet}, b.titles...)
	var priors, others []string
	for _, title := range titles {
		for _, part := range splitAtPrior(title) {
			if read(part).Has(prior) {
				priors = append(priors, part)
			} else {
				others = append(others, part)
			}
		}
	}
	current := periodIn(b.table, others)
	earlier := periodIn(b.table, priors)
	isYearBefore := !earlier.Known() && current.Known() && header.Has(year)
	switch {
	case !header.Has(prior):
		return cmp.Or(current, earlier)
	case !isYearBefore:
		return earlier
	case current.Year != 0:
		current.Year--
	default:
		current.First -= monthsInYear
		current.Last -= monthsInYear
	}
	return current
}

var priorOrCurrent = regexp.MustCompile(`(?i)\b(prior|previous|current)\b`)

// splitAtPrior parts a title that gives both the current period and the prior one.
func splitAtPrior(title string) []string {
	if at := priorOrCurrent.FindAllStringIndex(title, 2); len(at) == 2 {
		return []string{title[:at[1][0]], title[at[1][0]:]}
	}
	return []string{title}
}
