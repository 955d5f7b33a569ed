package worksheet

import (
	"fmt"
	"slices"
	"strings"

	"example.com/stoploss/ratebook"
	"example.com/stoploss/ratebook/figure"
	"github.com/shopspring/decimal"
)

// Past claims must be compared with the plan that paid them. So when the quoted plan
// changes, each period of experience keeps the values from before the change.

// expiringPlanKey is the section of a renewal's file that holds the expiring contract's plan.
const expiringPlanKey = "expiring_plan"

// isInPlan is true of the fields that a change of plan can change. A count in the grid also
// moves the share with dependents, but retyping one is taken for a correction.
func isInPlan(f Field) bool {
	return f == OutOfPocket || f == ManagedCare || f == DependentUnits || f == Factors || isEnrollment(f)
}

// KeepPlans takes whatever differs between an earlier version of the sheet and this one
// for a change of plan, and has the periods of experience keep the earlier values.
// Change does this for one field. Nothing is kept from a sheet that was unfinished.
func (s *Sheet) KeepPlans(book *ratebook.Book, before Sheet) {
	if s.planBefore != (entries{}) {
		before = Sheet{text: s.planBefore}
		s.planBefore = entries{}
	}
	if s.text[Experience] == "" || !before.isFilledIn() {
		return
	}
	now := s.quotedPlan(book)
	for _, was := range before.quotedPlan(book) {
		if is := now.value(was.key); is != was.value {
			s.keepInPeriods(was, is)
		}
	}
}

// keepInPeriods gives an old value to each period that has none. A period whose value
// is the quote's new one needs it no longer, so that going back undoes a change.
func (s *Sheet) keepInPeriods(was planEntry, is string) {
	isRenewal := s.expiringPlan != "" // its periods must keep their values through a new census
	s.editPlans(func(own planEntries) planEntries {
		switch {
		case own.find(was.key) < 0:
			return own.with(was)
		case own.value(was.key) == is && !isRenewal:
			return own.without(was.key)
		}
		return own
	})
}

// with adds an entry. Factors stay last, as they are in a file.
func (entries planEntries) with(e planEntry) planEntries {
	at := slices.IndexFunc(entries, planEntry.isFactor)
	if at < 0 || e.isFactor() {
		at = len(entries)
	}
	return slices.Insert(slices.Clone(entries), at, e)
}

func (e planEntry) isFactor() bool { return strings.HasPrefix(e.key, factorsPrefix) }

// editPlans changes each period's plan. It leaves alone a plan that is half typed.
func (s *Sheet) editPlans(edit func(planEntries) planEntries) {
	rows := RowsOf(s.text[Experience])
	for i := range rows {
		if own, err := splitPlan(rows.Cell(i, planColumn)); err == nil {
			rows = rows.With(i, planColumn, edit(own).String())
		}
	}
	s.text[Experience] = rows.String()
}

// deferPlans marks a change of plan that is made without a book. Price and KeepPlans finish it.
func (s *Sheet) deferPlans() {
	if s.text[Experience] != "" && s.planBefore == (entries{}) {
		s.planBefore = s.text
	}
}

// withPlansKept finishes a deferred change of plan, on a copy.
func (s *Sheet) withPlansKept(book *ratebook.Book) *Sheet {
	if s.planBefore == (entries{}) {
		return s
	}
	kept := *s
	kept.KeepPlans(book, kept)
	return &kept
}

// isFilledIn tells whether a worksheet has all that it needs, right or wrong. Until
// then, a value that is typed is the plan itself, and not a change to it.
func (s *Sheet) isFilledIn() bool {
	hasLives := false
	for f := range fieldCount {
		if specs[f].required && s.text[f] == "" {
			return false
		}
		hasLives = hasLives || f.InGrid() && s.text[f] != "" && s.text[f] != "0"
	}
	return hasLives
}

// quotedPlan gives the sheet's own plan, leaving out what cannot be read.
func (s *Sheet) quotedPlan(book *ratebook.Book) planEntries {
	q := newQuote()
	for f := range fieldCount {
		if isInPlan(f) || f.InGrid() {
			q.read(f, s.text[f], book)
		}
	}
	s.fillDependentUnits(q)
	p := q.Terms.Plan(book)
	p.OutOfPocket.Valid = !q.unread[OutOfPocket]
	if q.unread[ManagedCare] {
		p.ManagedCare = nil
	}
	// A blank count means that nobody has asked yet, and not that no one has dependents.
	dependentsAreBlank := s.text[DependentUnits] == "" && q.Terms.DependentUnits == 0
	if dependentsAreBlank || q.unread[DependentUnits] {
		p.WithDependents.Valid = false
	}
	p.FamilyMix.Valid = p.FamilyMix.Decimal.IsPositive()
	return entriesOf(p)
}

// expire gives the whole of a quote's plan to its periods, and keeps it for the newer
// periods that its renewal will be given.
func (s *Sheet) expire(q *Quote) {
	if q.book == nil || !Experience.Offered(q.book) {
		return
	}
	expiring := entriesOf(q.Terms.Plan(q.book))
	s.expiringPlan = expiring.String()
	for _, e := range expiring {
		s.keepInPeriods(e, "")
	}
}

// planNewPeriod gives the expiring plan to a period that has just been typed in.
func (s *Sheet) planNewPeriod(before Sheet) {
	rows := RowsOf(s.text[Experience])
	last := len(rows) - 1
	isNew := last == len(RowsOf(before.text[Experience]))
	if isNew && rows.Cell(last, planColumn) == "" {
		s.text[Experience] = rows.With(last, planColumn, s.expiringPlan).String()
	}
}

// CorrectPlans says that the quote's value for a key of a PlanDifference was right all
// along. The periods then lose their own values for that key.
func (s *Sheet) CorrectPlans(key string) {
	s.editPlans(func(own planEntries) planEntries { return own.without(key) })
	expiring, _ := splitPlan(s.expiringPlan)
	s.expiringPlan = expiring.without(key).String()
}

// A PlanDifference is one way in which a period's plan differs from the quoted plan.
type PlanDifference struct {
	Key, Label string
	Then, Now  string // as a page shows them
}

// PlanDifferences compares a period's plan with the quote's.
func (q *Quote) PlanDifferences(period int) (differences []PlanDifference) {
	own := entriesOf(periodAt(q, period).Plan)
	if q.book == nil || own == nil {
		return nil
	}
	quoted := entriesOf(q.Terms.Plan(q.book))
	for _, e := range own {
		d := PlanDifference{Key: e.key}
		d.Label, d.Then = e.describe(q.book)
		_, d.Now = planEntry{e.key, quoted.value(e.key)}.describe(q.book)
		if f, ok := e.factorIn(q.book); ok { // the quoted plan leaves out some factors
			choice, _ := q.Terms.Choice(f)
			d.Now = choice.Name
		}
		if d.Then != d.Now {
			differences = append(differences, d)
		}
	}
	return differences
}

// PlanChanges gives each way in which any period's plan differs from the quote's, once.
func (q *Quote) PlanChanges() (changes []PlanDifference) {
	if q.Terms.Contract == nil {
		return nil
	}
	for period := range slices.Backward(q.Terms.Contract.Experience) {
		for _, d := range q.PlanDifferences(period) {
			if !slices.ContainsFunc(changes, func(c PlanDifference) bool { return c.Key == d.Key }) {
				changes = append(changes, d)
			}
		}
	}
	return changes
}

func (e planEntry) factorIn(book *ratebook.Book) (ratebook.Factor, bool) {
	for _, f := range book.Factors() {
		if e.key == factorsPrefix+f.Name {
			return f, true
		}
	}
	return ratebook.Factor{}, false
}

// describe takes an entry in its standard form.
func (e planEntry) describe(book *ratebook.Book) (label, shown string) {
	number, _ := decimal.NewFromString(e.value) // zero for a value that is no number
	switch e.key {
	case outOfPocketKey:
		return "Out-of-pocket maximum", figure.Dollars(number)
	case managedCareKey:
		return "Type of plan", plan.show(e.value == "true")
	case withDependentsKey:
		return "Share with dependents", figure.Percent(number.Round(4))
	case familyMixKey:
		return "Family mix", figure.Factor(number)
	}
	f, _ := e.factorIn(book)
	return f.Label, e.value
}

func showPlan(q *Quote, row int) string {
	differences := len(q.PlanDifferences(row))
	if differences == 0 {
		return "as quoted"
	}
	return fmt.Sprint(differences, ifElse(differences == 1, " differs", " differ"))
}
