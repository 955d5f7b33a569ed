package census

import (
	"slices"
	"strings"
	"sync"

	"example.com/stoploss/ratebook/figure"
	"example.com/stoploss/ratebook/intake"
	"example.com/stoploss/worksheet/internal/columns"
)

// A carrier's bill often serves as a census. Besides a row for each person, it has
// adjustments: rows that correct earlier months, and that are not people.

// What a bill's headers, headings and cells can say.
const (
	billsAdjustment columns.Meaning = 1 << iota
	billsRetro
	billsCredit
	billsChange // a kind of adjustment, such as an addition
	billsPremium
	billsAmount
)

var billWords = sync.OnceValue(func() columns.Vocabulary {
	return columns.NewVocabulary(map[columns.Meaning]string{
		billsAdjustment: "adjustment adjust adj correction reversal priorperiod priormonth",
		billsRetro:      "retro retroactive retroactivity backbill backbilled",
		billsCredit:     "credit refund",
		billsChange: "add addition added term termed termination terminated change " +
			"deletion cancellation reinstatement debit new",
		billsPremium: "premium prem",
		billsAmount:  "amount amt charge billed due total rate cost",
		columns.Filler: "and for of to the in since last current this prior previous period " +
			"month monthly bill billing invoice statement detail section activity member " +
			"membership employee subscriber enrollment eligibility coverage tier medical " +
			"net manual other continued jan january feb february mar march apr april may jun " +
			"june jul july aug august sep sept september oct october nov november dec december",
	})
})

// namesAdjustment tells whether a heading or a cell is like "Adjustments" or "Retro term".
// "Claims Adjustment" and "Credit Office" are departments, so unknown words rule text out.
func namesAdjustment(text string) bool {
	says := billWords().ReadAll(text)
	if says.Has(billsRetro) && says.Has(billsChange|billsAdjustment|billsCredit) {
		return true
	}
	return says.Has(billsAdjustment|billsRetro|billsCredit) && !says.Has(columns.Foreign)
}

// headsAdjustments tells whether the rows under a heading are adjustments.
func headsAdjustments(heading string) bool {
	words := columns.Words(heading)
	// A plain "Credit" may be a department, and "Total adjustments" comes after its rows.
	if intake.Fold(heading) == "credit" || columns.MentionsTotal(heading) {
		return false
	}
	const mostWords = 8 // anything longer is a note
	isPlural := slices.Contains(words, "adjustments") && !slices.Contains(words, "claims")
	return len(words) <= mostWords && (isPlural || namesAdjustment(heading))
}

// dividesAdjustments tells whether a heading is like "Additions", which may come under
// "Adjustments" without ending that section.
func dividesAdjustments(heading string) bool {
	says := billWords().ReadAll(heading)
	return says.Has(billsChange) && !says.Has(columns.Foreign)
}

// signOf gives -1, 0 or 1 for an amount of money. A bill may write a credit as (700.00),
// 700.00- or 700.00 CR.
func signOf(cell string) (sign int, ok bool) {
	if strings.Trim(cell, "$ ") == "-" {
		return 0, true
	}
	digits := strings.TrimSuffix(strings.ToUpper(cell), "CR")
	digits = strings.TrimSuffix(digits, "-")
	amount, err := figure.Number(digits)
	if err != nil {
		return 0, false
	}
	if len(digits) < len(cell) {
		return -amount.Abs().Sign(), true
	}
	return amount.Sign(), true
}

// signs counts a column's amounts by their sign.
type signs struct{ negative, zero, positive int }

// signsIn reads every row, because a bill's credits come last and a profile may be full by then.
func (l *Layout) signsIn(c *column) (found signs) {
	sign := memoize(signOf)
	for _, row := range l.rows {
		if s, ok := sign(row.Cell(c.Index)); ok {
			found.negative += points(s < 0)
			found.zero += points(s == 0)
			found.positive += points(s > 0)
		}
	}
	return found
}

// guessBill finds the columns that tell a bill's adjustments from its people.
func (l *Layout) guessBill() {
	l.guessCharges()
	for i := range l.columns {
		c := &l.columns[i]
		isAboutPerson := c.Meaning.Has(ofWorkplace|ofName) || l.isRival(c)
		if c.role == unused && !isAboutPerson && l.labelsAdjustments(c) {
			c.role = entryKind
		}
	}
}

// labelsAdjustments tells whether a column says "Retro add" or the like on some people's rows.
// The same words on a row with no sex are a heading.
func (l *Layout) labelsAdjustments(c *column) bool {
	if !c.Any(namesAdjustment) {
		return false
	}
	sexColumn := l.Column(Sex)
	for _, row := range l.rows {
		if row.Cell(sexColumn) != "" && namesAdjustment(row.Cell(c.Index)) {
			return true
		}
	}
	return false
}

// guessCharges finds the column of premiums, and any column of credits beside it. A premium
// column in which everyone is charged says nothing about who counts, so it stays unused.
func (l *Layout) guessCharges() {
	best := l.best(l.chargeScore)
	if best == nil {
		return
	}
	l.isBill = true
	charges := best[0]
	// "Vacation Total" may be negative too.
	says := billWords().ReadAll(charges.Header)
	charges.unsure = says.Has(columns.Foreign) && !says.Has(billsPremium)
	for _, c := range l.all(unused) {
		if namesAdjustment(c.Header) && l.signsIn(c).negative > 0 {
			c.role = credit
		}
	}
	found := l.signsIn(charges)
	someNotCharged := found.zero > 0 && charges.isHeadedAsPremium()
	if found.negative > 0 || someNotCharged || l.has(credit) {
		charges.role = charge
	}
}

func (l *Layout) chargeScore(c *column) int {
	says := billWords().ReadAll(c.Header)
	isCorrection := says.Has(billsAdjustment | billsRetro | billsCredit | billsChange)
	isOtherBenefit := isOffTopic(c.Meaning &^ ofOtherMatter)
	if !says.Has(billsPremium|billsAmount) || isCorrection || isOtherBenefit {
		return 0
	}
	// A payroll file may show every deduction as a negative amount.
	found := l.signsIn(c)
	isDeduction := found.positive <= found.negative && !c.isHeadedAsPremium()
	if found.positive == 0 || isDeduction {
		return 0
	}
	return 1 + points(says.Has(billsPremium)) + 2*points(!says.Has(columns.Foreign))
}

// isHeadedAsPremium is false for "Employee Cost", which may be 0 for someone who is covered.
func (c *column) isHeadedAsPremium() bool {
	says := billWords().ReadAll(c.Header)
	return says.Has(billsPremium) && !says.Has(columns.Foreign) && !c.Meaning.Has(ofEmployee)
}

// readBill leaves out a row that is an adjustment, and questions an employee with no premium.
func (r *reader) readBill(p *person, in section, v *verdict) {
	if in.adjusts {
		v.take(uncovered, adjustmentRule.excludes())
	}
	for _, c := range slices.Concat(r.byRole[entryKind], r.byRole[status], r.byRole[benefit]) {
		cell := c.read(p.row)
		if isAdjustment, _ := r.adjustment(cell); isAdjustment {
			// In a table with no amounts, "Retro add" may be a remark about a covered person.
			v.take(uncovered, hit{ruleKey: valueRule(c, cell), leavesOut: r.isBill, unsure: true})
		}
	}
	for _, c := range r.byRole[charge] {
		cell := c.read(p.row)
		sign, isAmount := signOf(cell)
		isZero := isAmount && sign == 0
		isUncharged := isZero || cell == ""
		isCredit := sign < 0 || isUncharged && r.hasCredit(p.row)
		switch {
		case isCredit && c.unsure:
			v.take(uncovered, creditRule.mightExclude())
		case isCredit:
			v.take(uncovered, creditRule.excludes())
		case isZero && p.kin == employee && c.isHeadedAsPremium():
			v.take(uncovered, valueRule(c, cell).mightExclude())
		}
	}
}

func (r *reader) hasCredit(row intake.Row) bool {
	for _, c := range r.byRole[credit] {
		if sign, _ := signOf(c.read(row)); sign < 0 {
			return true
		}
	}
	return false
}
