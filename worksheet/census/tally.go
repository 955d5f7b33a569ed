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
	readers               []*reader
	tiers                 [waived]int // employees in each covered tier
	sizes                 [sizeCount]int
	hasPlusOneTier        bool
	familiesOfUnknownSize int
	places                map[Place]int
	stateCode             func(string) (string, bool)
}

// countParts reads each part of a census, without its skipped lines, and adds them up.
func countParts(parts []*Layout, start time.Time, skipped [][]int) *tally {
	t := &tally{places: map[Place]int{}, stateCode: memoize(parseState)}
	var people []*person
	for i, l := range parts {
		r := l.newReader(start, skipped[i])
		t.readers = append(t.readers, r)
		t.Rows += len(l.rows)
		if l.grid {
			r.readGrid(t)
			continue
		}
		people = append(people, r.readPeople()...)
		r.statesUnits = r.saysWhoHasDependents()
	}
	households := gather(people)
	splitsFamilies := slices.ContainsFunc(households, (*household).hasSpouseOrChildrenTier)
	for _, h := range households {
		t.addHousehold(h, splitsFamilies)
	}
	return t
}

func parseState(text string) (code string, ok bool) {
	code = states.Code(text)
	return code, code != ""
}

// saysWhoHasDependents tells whether a list of people, once read, shows who has dependents.
func (r *reader) saysWhoHasDependents() bool {
	hasColumn := slices.ContainsFunc(familyRoles, r.has)
	foundBySharedID := r.rules[sharedIDRule.likelyExcludes()] != nil ||
		r.rules[sharedIDRule.excludes()] != nil
	return hasColumn || foundBySharedID || r.listsDependents()
}

func (h *household) hasSpouseOrChildrenTier() bool {
	return h.head.tier == withSpouse || h.head.tier == withChildren
}

// tier gives the tier in which a household is counted. The stated tier is taken, unless it is
// missing or vague and the listed dependents say more. splitsFamilies is false for a census
// with no spouse or children tier, where "family" means any dependents.
func (h *household) tier(splitsFamilies bool) tier {
	stated := h.head.tier
	if stated == withFamily && !splitsFamilies {
		stated = withSome
	}
	listed := h.family.tier()
	listSaysMore := stated == withSome && listed != alone
	if stated == unstated || listSaysMore {
		return listed
	}
	return stated
}

func (t *tally) addHousehold(h *household, splitsFamilies bool) {
	p := h.head
	r := p.from
	t.Repeats += h.headRepeats + h.repeated
	t.Waivers += h.leftOut
	if p.leftOut {
		t.Waivers += 1 + h.covered // the dependents go with the employee
		return
	}
	t.Dependents += h.covered
	hasDependentRows := h.covered > 0 && !h.family.isEmpty()
	if p.tier == alone && hasDependentRows {
		r.aloneWithFamily = append(r.aloneWithFamily, p.row.Line)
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
	tier := h.tier(splitsFamilies)
	t.add(n, tier, p.class, age)
	if tier != alone && tier != unstated {
		t.addSize(n, h.size(tier), p.tier)
	}
	place := Place{ZIP: readZIP(r.cell(p.row, zipCode))}
	place.State, _ = t.stateCode(r.cell(p.row, state))
	if place != (Place{}) {
		t.places[place] += n
	}
}

// add counts n employees who are alike.
func (t *tally) add(n int, tier tier, class standing, age int) {
	const medicareAge = 65
	t.Employees += n
	t.tiers[tier] += n
	switch {
	case class == onCOBRA:
		t.COBRA += n
	case class == retired && age < medicareAge:
		t.RetireesUnder65 += n
	case class == retired:
		t.Retirees65AndOver += n
	}
}

// readZIP gives five digits, with any zeros that a spreadsheet took off, or "".
func readZIP(text string) string {
	const (
		zipDigits    = 5
		fewestDigits = 3 // 00501 is the lowest ZIP code
		plusFour     = 4
	)
	digits, _, _ := strings.Cut(text, "-")
	if n := len(digits) - plusFour; n >= fewestDigits && n <= zipDigits { // ZIP+4 with no hyphen
		digits = digits[:n]
	}
	fitsZIP := len(digits) >= fewestDigits && len(digits) <= zipDigits
	if !fitsZIP || !isWholeNumber(digits) {
		return ""
	}
	return strings.Repeat("0", zipDigits-len(digits)) + digits
}

// readCount reads a number of employees. A merged cell is counted only once.
func (r *reader) readCount(row intake.Row, column int) int {
	text := r.Table.Figure(row.Cell(column))
	if text == "" || text == "-" || r.Table.Merged(row.Line, column) {
		return 0
	}
	count, err := figure.Count(text, greatestHeadCount)
	if err != nil {
		r.faults.Add(row.Line, column, "%v", err)
	}
	return count
}

// finish gives the census, or else the errors in all of its parts.
func (t *tally) finish() (*Census, error) {
	var errs []error
	for _, r := range t.readers {
		errs = append(errs, r.faults.Err(r.Table, r.Header))
		t.addNotesAndRules(r)
		t.StatesUnits = t.StatesUnits || r.statesUnits
	}
	if err := errors.Join(errs...); err != nil {
		return nil, err
	}
	if t.Employees == 0 {
		notes := strings.Join(append([]string{""}, t.Notes...), "\n") // each on a new line
		return nil, t.readers[0].headerErrorf("there are no covered employees below this header; "+
			"check that this is the right file and sheet%s", notes)
	}
	t.Tiers = Tiers{
		Spouse:   t.tiers[withSpouse],
		Children: t.tiers[withChildren],
		Family:   t.tiers[withFamily],
		Unsplit:  t.tiers[withSome],
	}
	t.DependentUnits = t.Tiers.Spouse + t.Tiers.Children + t.Tiers.Family + t.Tiers.Unsplit
	t.ThreeTiers = t.threeTiers()
	t.Places = mostFirst(t.places)
	t.review()
	return new(t.Census), nil
}

// addNotesAndRules takes one part's notes and rules. With several parts, each note names its own.
func (t *tally) addNotesAndRules(r *reader) {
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
}

// review checks the result as an underwriter would.
func (t *tally) review() {
	var silentParts []string // those that do not say who has dependents
	for _, r := range t.readers {
		if !r.statesUnits {
			silentParts = append(silentParts, r.title())
		}
	}
	switch {
	case !t.StatesUnits:
		t.note("The census does not show who has dependents, so the field \"With dependents\" " +
			"was not changed.")
	case silentParts != nil && !slices.ContainsFunc(t.readers, (*reader).listsDependents):
		t.note("Check %s: it does not show who has dependents, so its employees are counted as "+
			"employee only.",
			strings.Join(silentParts, ", "))
	case t.DependentUnits == 0:
		t.note("Check the dependents: no employee in this census has any. In most groups, about " +
			"half of the employees have dependents.")
	}
	people := t.Employees + t.Dependents + t.Waivers
	halfLeftOut := 2*t.Waivers >= people
	if halfLeftOut {
		t.note("Check the rows that were left out. The program left out %s of the %s rows, which "+
			"is unusually many.",
			figure.Whole(t.Waivers), figure.Whole(people))
	}
}

func (t *tally) note(format string, args ...any) {
	t.Notes = append(t.Notes, fmt.Sprintf(format, args...))
}
