package census

import (
	"errors"
	"fmt"
	"slices"
	"strings"
	"time"

	"example.com/stoploss/ratebook"
	"example.com/stoploss/ratebook/figure"
	"example.com/stoploss/ratebook/intake"
	"example.com/stoploss/worksheet/internal/states"
)

// A tally is a census being counted.
type tally struct {
	Census
	readers   []*reader
	tiers     [waived]int
	places    map[Place]int
	stateCode func(string) (string, bool)
}

func count(parts []*Layout, start time.Time, skipped [][]int) *tally {
	t := &tally{places: map[Place]int{}, stateCode: memoize(func(text string) (string,
		bool) {
		return states.Code(text), true
	})}
	var people []*person
	for i, l := range parts {
		r := l.newReader(start, skipped[i])
		t.readers = append(t.readers, r)
		t.Rows = t.Rows + len(l.rows)
		if l.grid {
			r.readGrid(t)
			continue
		}
		people = append(people, r.readPeople()...)
		r.statesUnits = slices.ContainsFunc([]Role{Tier, Relationship, Spouse, Children, dependents}, l.has) ||
			r.rules[hit{sharedIDRule, true, true}] != nil || r.rules[hit{sharedIDRule, true, false}] != nil ||
			l.listsDependents()
	}
	households := gather(people)
	splitsFamilies := slices.ContainsFunc(households,
		func(h *household) bool { return h.head.tier == withSpouse || h.head.tier == withChildren })
	for _, h := range households {
		t.addHousehold(h, splitsFamilies)
	}
	return t
}

func (t *tally) addHousehold(h *household, splitsFamilies bool) {
	p := h.head
	r := h.head.from
	t.Repeats = t.Repeats + h.repeats + h.repeated
	t.Waivers = t.Waivers + h.left
	if p.leftOut {
		t.Waivers += 1 + h.covered
		return
	}
	t.Dependents += h.covered
	tier := p.tier
	listed := h.family.tier()
	switch {
	case tier == alone && listed != alone && h.covered > 0:
		r.aloneWithFamily = append(r.aloneWithFamily, p.row.Line)
	case tier == unstated, listed != alone && (tier == withSome || tier == withFamily && !splitsFamilies):
		tier = listed
	case tier == withFamily && !splitsFamilies:
		tier = withSome
	}
	n := 1
	if r.byRole[headCount] != nil {
		n = r.readCount(p.row, r.Column(headCount))
	}
	sex, born, age := r.readEmployee(p.row)
	if born.IsZero() || n != 1 {
		t.banded[sex][ratebook.BandOf(age)] += n
	} else {
		t.born[sex] = append(t.born[sex], born)
	}
	t.add(n, tier, p.class, age)
	place := Place{ZIP: readZIP(r.cell(p.row, zipCode))}
	place.State, _ = t.stateCode(r.cell(p.row, state))
	if place != (Place{}) {
		t.places[place] += n
	}
}

func (t *tally) add(n int, tier tier, class standing, age int) {
	t.Employees += n
	t.tiers[tier] += n
	switch {
	case class == onCOBRA:
		t.COBRA += n
	case class == retired && age < 65:
		t.RetireesUnder65 += n
	case class == retired:
		t.Retirees65AndOver += n
	}
}

// readZIP gives five digits, with any zeros that a spreadsheet took off, or "".
func readZIP(text string) string {
	digits, _, _ := strings.Cut(text, "-")
	if len(digits) > 6 && len(digits) <= 9 { // ZIP+4
		digits = digits[:len(digits)-4]
	}
	if len(digits) < 3 || len(digits) > 5 || !isWholeNumber(digits) {
		return ""
	}
	return "00"[:5-len(digits)] + digits
}

func (r *reader) readCount(row intake.Row, column int) int {
	text := r.Table.Figure(row.Cell(column))
	if text == "" || text == "-" || r.Table.Merged(row.Line, column) {
		return 0
	}
	count, err := figure.Count(text, 10_000_000)
	if err != nil {
		r.faults.Add(row.Line, column, "%v", err)
	}
	return count
}

func (t *tally) finish() (*Census, error) {
	var errs []error
	var silentParts []string
	for _, r := range t.readers {
		errs = append(errs, r.faults.Err(r.Table, r.Header))
		r.noteOddities()
		for _, note := range r.allNotes() {
			if len(t.readers) > 1 {
				note = r.title() + ": " + note
			}
			t.Notes = append(t.Notes, note)
		}
		for _, rule := range r.ruleOrder {
			t.Rules = append(t.Rules, *rule)
		}
		t.StatesUnits = t.StatesUnits || r.statesUnits
		if !r.statesUnits {
			silentParts = append(silentParts, r.title())
		}
	}
	if err := errors.Join(errs...); err != nil {
		return nil, err
	}
	if first := t.readers[0]; t.Employees == 0 {
		return nil, first.errorf(first.Header.Line, -1,
			"there are no covered employees below this header; check that this is the right file and sheet%s",
			strings.Join(append([]string{""}, t.Notes...), "\n"))
	}
	t.Tiers = Tiers{t.tiers[withSpouse], t.tiers[withChildren], t.tiers[withFamily], t.tiers[withSome]}
	t.DependentUnits = t.Tiers.Spouse + t.Tiers.Children + t.Tiers.Family + t.Tiers.Unsplit
	t.Places = mostFirst(t.places)
	t.review(silentParts)
	return new(t.Census), nil
}

// review checks the result as an underwriter would.
func (t *tally) review(silentParts []string) {
	note := func(format string, args ...any) { t.Notes = append(t.Notes, fmt.Sprintf(format, args...)) }
	switch {
	case !t.StatesUnits:
		note("It does not say who has dependents, so that figure is left as it was.")
	case silentParts != nil && !slices.ContainsFunc(t.readers, func(r *reader) bool { return r.listsDependents() }):
		note("Check %s: it does not say who has dependents, so nobody there is given any.",
			strings.Join(silentParts, ", "))
	case t.DependentUnits == 0:
		note("Check the dependents: no employee has any, where about half usually do.")
	}
	if people := t.Employees + t.Dependents + t.Waivers; 2*t.Waivers >= people {
		note("Check the rows left out: they are %s of %s.", figure.Whole(t.Waivers), figure.Whole(people))
	}
}
