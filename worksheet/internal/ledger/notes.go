package ledger

import (
	"cmp"
	"fmt"
	"path/filepath"
	"slices"
	"strings"
	"time"

	"example.com/stoploss/ratebook"
	"example.com/stoploss/ratebook/figure"
	"gonum.org/v1/gonum/stat"
)

// shortList joins some labels, and counts those that there is no room for.
func shortList(labels []string) string {
	const most = 8
	if len(labels) > most {
		return fmt.Sprintf("%s and %d more", strings.Join(labels[:most], ", "), len(labels)-most)
	}
	return strings.Join(labels, ", ")
}

// noteLeftOut names the columns that were left out, by their reason, and states the units.
func (r *Reading) noteLeftOut() {
	var whys []string
	for _, c := range r.Table.Columns {
		hasReason := c.Role == LeftOut && c.Why != ""
		if hasReason && !slices.Contains(whys, c.Why) {
			whys = append(whys, c.Why)
		}
	}
	for _, why := range whys {
		labels := r.Table.labels(func(c Column) bool { return c.Role == LeftOut && c.Why == why })
		r.note("Left out as %s: %s.", why, shortList(labels))
	}
	if r.Table.Units != Dollars {
		r.note("The amounts are read as %s of dollars.", r.Table.Units)
	}
}

// noteBenefits says so if the claims are only medical, or only drugs.
func (r *Reading) noteBenefits(counted meaning) {
	switch counted & benefit {
	case medical:
		r.note("Only medical claims were found. " +
			"Check whether the drug claims are in another report.")
	case drugs:
		r.warn("Only drug claims were found. " +
			"Check whether the medical claims are in another report.")
	}
}

func (m *Monthly) noteRoles() {
	labels := func(role ...Role) string {
		hasRole := func(c Column) bool { return slices.Contains(role, c.Role) }
		return shortList(m.Table.labels(hasRole))
	}
	m.note(
		"The program read %s from %s. The employee counts come from %s. The claims come from %s.",
		figure.Plural(len(m.Months), "month"), filepath.Base(m.file),
		labels(Employees), labels(Claims, ClaimsToDate))
	m.noteLeftOut()
	var counted meaning
	for _, x := range withRole(m.series, Claims, ClaimsToDate) {
		counted |= x.all()
		if !x.all().Has(benefit) {
			counted |= medical | drugs
		}
	}
	m.noteBenefits(counted)
	if counted.Has(incurred) && !counted.Has(paid) {
		m.warn("The report lists claims by the month of care, so the latest months are missing " +
			"bills that have not been paid yet. Ask the TPA for claims by the month of payment.")
	}
	if counted.Has(net) && !counted.Has(belowDeductible) {
		m.warn("The report labels its claims as net. Check that stop-loss reimbursements have " +
			"not been subtracted from those claims.")
	}
	isVague := func(x *series) bool {
		saysOnlyEnrolled := x.own.Only(enrollment|total|count) && !x.all().Has(employee)
		return saysOnlyEnrolled && !x.answered
	}
	if vague := having(withRole(m.series, Employees), isVague); vague != nil {
		m.note("Check that %s counts only employees. A count of members would include dependents "+
			"too.", vague[0].Label())
	}
}

// checkRunningTotal warns where a running total does not show one month's claims.
func (m *Monthly) checkRunningTotal(x *series, first, last int) {
	var amounts []float64
	for i := first; i <= last; i++ {
		amount, _ := x.inMonth(i) // a bad cell has been reported
		amounts = append(amounts, toFloat(amount))
		if amount.IsNegative() {
			m.warn("The running total in %s goes down in %s, which makes the claims for that "+
				"month negative. Check whether the running total restarted from zero.", x.Label(),
				m.Table.Rows[i])
		}
	}
	month := (m.first + ratebook.Month(first)).First().Month()
	if month == time.January || month == m.anniversary {
		return
	}
	const timesUsual = 1.5 // nearer to two months' claims than to one
	later := amounts[1:]
	if len(later) == 0 || amounts[0] > timesUsual*stat.Mean(later, nil) {
		m.warn("%s is a running total, so its figure for %s may include earlier months too. If "+
			"so, add the earlier months to the report.", x.Label(), m.Table.Rows[first])
	}
}

// checkUnreadBlocks warns of claims in a table without months, unless they sum up the months.
func (m *Monthly) checkUnreadBlocks() {
	counted := withRole(m.series, Claims, Total)
	counted = having(counted, (*series).isDollars)
	claims := withRole(counted, Claims)
	if claims == nil {
		return
	}
	for _, b := range m.unread {
		amounts := b.claimsAmounts()
		isSum := func(amount float64) bool { return isSumOfMonths(amount, counted, claims) }
		if amounts != nil && !slices.ContainsFunc(amounts, isSum) {
			m.warn("%s has claims without a month, and those claims are not counted. If the "+
				"monthly figures do not already include them, add them to the right months.",
				b.describe())
		}
	}
}

// claimsAmounts gives the first figures in each column of paid claims, and the columns' sums.
func (b *block) claimsAmounts() (amounts []float64) {
	const mostFigures = 20
	for _, s := range b.columns() {
		said := read(s.name())
		saysClaims := said.Has(paid|claim) && said.Only(money|benefit|total)
		if !saysClaims {
			continue
		}
		x := newSeries(b, s, nil, s.cells, Dollars)
		figures := having(x.values, func(value float64) bool { return value != 0 })
		if figures != nil {
			amounts = append(amounts, x.size)
			amounts = append(amounts, figures[:min(len(figures), mostFigures)]...)
		}
	}
	return amounts
}

// warnOfGaps finds a blank in a plan's figures, in a month when the plan was in force.
func (m *Monthly) warnOfGaps(counted []*series, first, last int) {
	const matters = 0.1 // of the sum
	all := 0.0
	for _, x := range counted {
		all += x.size
	}
	inUse := withRole(m.series, Claims, Employees)
	for _, x := range counted {
		for i := first; i <= last && x.size > matters*all; i++ {
			hasFigure := func(y *series) bool {
				isSamePlan := y.band == x.band && y.part == x.part
				return isSamePlan && y.values[i] != 0
			}
			isInside := i > first && i < last
			isBetweenFigures := isInside && x.values[i-1] != 0 && x.values[i+1] != 0
			hasCell := x.cells[i].line != 0 // a block for another year has none
			isInForce := isBetweenFigures || hasCell && slices.ContainsFunc(inUse, hasFigure)
			if x.cells[i].text == "" && isInForce {
				m.warn("%s has no figure for %s, so zero is assumed.", x.Label(), m.Table.Rows[i])
				break
			}
		}
	}
}

func (l *List) noteRoles() {
	claims := l.Table.labels(func(c Column) bool { return c.Role.isClaims() })
	l.note("The program read %s as claims from %s in %s.",
		figure.Plural(len(l.entries), "amount"), shortList(claims), filepath.Base(l.file))
	l.noteLeftOut()
	unused := l.Table.labels(func(c Column) bool { return c.Role == LeftOut && c.Why == "" })
	if unused != nil {
		l.note("These columns hold no dollar amounts, so they are not used: %s.", shortList(unused))
	}
	var counted meaning
	for _, r := range l.rosters {
		for _, x := range withRole(r.series, Claims, ClaimsToDate) {
			counted |= cmp.Or(x.all()&benefit, medical|drugs)
		}
	}
	l.noteBenefits(counted)
}
