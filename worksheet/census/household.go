package census

import (
	"strings"

	"example.com/stoploss/ratebook/intake"
)

// A household is an employee, however many rows they have, and their dependents.
type household struct {
	head        *person // the employee's row that counts
	family      family
	headRepeats int // the employee's other rows
	// These count dependents' rows.
	covered, leftOut, repeated int
	// These hold the likenesses of the covered dependents, and of the spouses among them.
	seen, spouses map[string]bool
}

// A gathering sorts the rows of one table or several into households.
type gathering struct {
	households []*household
	byIdentity map[string]*household
	byID       map[string]*household
}

// identities gives the keys by which a row is recognized as someone seen before. Each is an
// ID or a name, with the row's likeness.
func (p *person) identities() (all []string) {
	r := p.from
	anonymous := p.id == "" && r.byRole[name] == nil
	if anonymous || r.byRole[headCount] != nil {
		return nil
	}
	likeness := r.likeness(p.row)
	if p.id != "" {
		// Each sheet may number its own rows, so an ID matches across sheets only with a
		// birth date beside it.
		scope := ""
		if r.byRole[Birth] == nil {
			scope = r.Table.File + r.Table.Sheet
		}
		all = append(all, scope+"#"+p.id+likeness)
	}
	var names strings.Builder
	for _, c := range r.byRole[name] {
		names.WriteString(intake.Fold(c.read(p.row)))
	}
	if names.Len() > 0 && r.cell(p.row, Birth) != "" {
		all = append(all, names.String()+likeness)
	}
	return all
}

// gather sorts people into households. Employees go first, so that a dependent can be on
// any row or sheet.
func gather(people []*person) []*household {
	g := gathering{byIdentity: map[string]*household{}, byID: map[string]*household{}}
	for _, p := range people {
		if p.kin == employee {
			g.addEmployee(p)
		}
	}
	// A table's IDs link its families only if some dependent has an employee's ID. Otherwise
	// each person has an ID of their own.
	linksByID := map[*reader]bool{}
	for _, p := range people {
		if p.kin != employee && g.byID[p.id] != nil {
			linksByID[p.from] = true
		}
	}
	for _, p := range people {
		if p.kin != employee {
			g.addDependent(p, linksByID[p.from])
		}
	}
	return g.households
}

func (g *gathering) addEmployee(p *person) {
	identities := p.identities()
	for _, identity := range identities {
		if h := g.byIdentity[identity]; h != nil {
			p.home = h
		}
	}
	if p.home == nil {
		g.startHousehold(p)
	} else {
		p.home.addRepeat(p)
	}
	if !p.leftOut {
		p.home.family.merge(p.family)
	}
	for _, identity := range identities {
		g.byIdentity[identity] = p.home
	}
	if p.id != "" && g.byID[p.id] == nil {
		g.byID[p.id] = p.home
	}
}

func (g *gathering) startHousehold(p *person) {
	p.home = &household{head: p}
	g.households = append(g.households, p.home)
	other := g.byID[p.id]
	idTakenInSameTable := other != nil && other.head.from == p.from
	if idTakenInSameTable && !p.leftOut {
		p.from.sharedIDs = append(p.from.sharedIDs, p.row.Line)
	}
}

// addRepeat takes another row for the same employee. The last covered row is the one that
// counts, because it is the most likely to be current.
func (h *household) addRepeat(p *person) {
	h.headRepeats++
	if p.leftOut {
		return
	}
	if !h.head.leftOut {
		r := p.from
		r.repeated = append(r.repeated, p.row.Line)
		r.tiersConflict = r.tiersConflict || p.tier != h.head.tier
		// Retired outranks onCOBRA, and both outrank silent.
		p.class = max(p.class, h.head.class)
	}
	h.head = p
}

func (g *gathering) addDependent(p *person, linksByID bool) {
	r := p.from
	h := g.householdOf(p, linksByID)
	hasCoveredEmployee := h != nil && !h.head.leftOut
	hasContinuedCoverage := !p.leftOut && p.class.isContinued()
	switch {
	case hasContinuedCoverage && !hasCoveredEmployee:
		g.addOwnContract(p)
	case h == nil && p.leftOut:
		g.households = append(g.households, &household{head: p})
	case h == nil:
		r.faults.Add(p.row.Line, r.Column(Relationship),
			"this dependent is not linked to an employee; enter the employee's ID, or move the "+
				"row below the employee's row")
	case p.leftOut:
		h.leftOut++
	default:
		h.addCovered(p, linksByID)
	}
}

// householdOf finds a dependent's household by the ID, or else by the employee above. If
// several employees share the ID, the one above is preferred. It gives nil for none.
func (g *gathering) householdOf(p *person, linksByID bool) *household {
	var above *household
	if p.follows != nil {
		above = p.follows.home
	}
	if !linksByID || p.id == "" {
		return above
	}
	if above != nil && p.follows.id == p.id {
		return above
	}
	return g.byID[p.id]
}

// addOwnContract counts a dependent as an employee. A former spouse on COBRA, or a retiree's
// survivor, holds a contract of their own, and the family's later rows join it.
func (g *gathering) addOwnContract(p *person) {
	p.kin = employee
	g.addEmployee(p)
	g.byID[p.id] = p.home
	if p.follows != nil {
		p.follows.home = p.home
	}
	p.from.ownContracts = append(p.from.ownContracts, p.row.Line)
}

// addCovered adds a dependent who has coverage.
func (h *household) addCovered(p *person, linksByID bool) {
	const mostDependents = 20
	if h.seen == nil {
		h.seen = map[string]bool{}
		h.spouses = map[string]bool{}
	}
	r := p.from
	// Twins look alike, so a dependent's row is a repeat only if the employee is repeated too.
	likeness := r.likeness(p.row)
	if h.seen[likeness] && h.headRepeats > 0 {
		h.repeated++
		return
	}
	h.seen[likeness] = true
	h.covered++
	if p.family.isEmpty() {
		h.family.add(p.kin)
	} else {
		h.family.merge(p.family)
	}
	if k, _ := r.relationship(r.cell(p.row, Relationship)); k == spouse {
		h.spouses[likeness] = true
	}
	// A table sorted by relationship would put every dependent under the last employee.
	implausible := len(h.spouses) > 1 || h.covered > mostDependents
	if implausible && !linksByID {
		r.faults.Add(p.row.Line, r.Column(Relationship),
			"the employee on line %d has too many dependents; enter the employee's ID on each "+
				"dependent's row, or move each dependent below the right employee",
			h.head.row.Line)
	}
}

// noteOddities notes what gathering the households has shown about a table.
func (r *reader) noteOddities() {
	if r.repeated != nil {
		r.note("These rows repeat a person who is listed above, so the person is counted once: %s.",
			intake.Lines(r.repeated))
	}
	if r.tiersConflict {
		r.note("Where one person's rows have different tiers, the tier on the last row is used.")
	}
	if r.sharedIDs != nil {
		r.note("Check %s: two different people have the same employee ID. Both people are counted.",
			intake.Lines(r.sharedIDs))
	}
	if r.ownContracts != nil {
		r.note("These dependents are covered without an employee, so they are counted as "+
			"employees: %s.", intake.Lines(r.ownContracts))
	}
	if r.aloneWithFamily != nil {
		r.note("Check %s: the tier is employee only, but dependents are listed. The employee is "+
			"counted as employee only, and those dependents are not counted.",
			intake.Lines(r.aloneWithFamily))
	}
}
