package census

import (
	"strings"

	"example.com/stoploss/ratebook/intake"
)

// A household is an employee, however many rows they have, and their dependents.
type household struct {
	head     *person // the row that counts
	family   family
	repeats  int // the employee's other rows
	spouses  map[string]bool
	covered  int // dependents' rows
	left     int // and those of dependents without coverage
	repeated int
	seen     map[string]bool
}

// A gathering sorts the rows of one table or several into households.
type gathering struct {
	households []*household
	byIdentity map[string]*household
	byID       map[string]*household
}

// identities are the ways in which a row can be known for one seen before.
func (p *person) identities() (all []string) {
	r := p.from
	if r.byRole[headCount] != nil || p.id == "" && r.byRole[name] == nil {
		return nil
	}
	likeness := r.likeness(p.row)
	// Each sheet may number its own rows, so there an ID needs a birth date beside it.
	if p.id != "" && r.byRole[Birth] == nil {
		all = append(all, r.Table.File+r.Table.Sheet+"#"+p.id+likeness)
	} else if p.id != "" {
		all = append(all, "#"+p.id+likeness)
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

func gather(people []*person) []*household {
	g := gathering{byIdentity: map[string]*household{}, byID: map[string]*household{}}
	for _, p := range people {
		if p.kin == employee {
			g.addEmployee(p)
		}
	}
	// IDs may be each person's own, and then say nothing of whose dependent they are.
	shared := map[*reader]bool{}
	for _, p := range people {
		shared[p.from] = shared[p.from] || p.kin != employee && g.byID[p.id] != nil
	}
	for _, p := range people {
		if p.kin != employee {
			g.addDependent(p, shared[p.from])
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
	switch h := p.home; {
	case h == nil:
		p.home = &household{head: p}
		g.households = append(g.households, p.home)
		if other := g.byID[p.id]; other != nil && other.head.from == p.from && !p.leftOut {
			p.from.sharedIDs = append(p.from.sharedIDs, p.row.Line)
		}
	case p.leftOut:
		h.repeats++
	default:
		if !h.head.leftOut {
			p.from.repeated = append(p.from.repeated, p.row.Line)
			p.from.conflicts = p.from.conflicts || p.tier != h.head.tier
			p.class = max(p.class, h.head.class)
		}
		h.head = p // the later row is likelier the current one
		h.repeats++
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

func (g *gathering) addDependent(p *person, byID bool) {
	const mostDependents = 20
	var h *household
	if p.follows != nil {
		h = p.follows.home
	}
	if byID && p.id != "" && (h == nil || p.follows.id != p.id) {
		h = g.byID[p.id]
	}
	r := p.from
	switch {
	case !p.leftOut && p.class != silent && (h == nil || h.head.leftOut):
		// A former spouse on COBRA, or a retiree's survivor, holds a contract of their own.
		p.kin = employee
		g.addEmployee(p)
		g.byID[p.id] = p.home
		if p.follows != nil {
			p.follows.home = p.home
		}
		r.ownContracts = append(r.ownContracts, p.row.Line)
		return
	case h == nil && p.leftOut:
		g.households = append(g.households, &household{head: p})
		return
	case h == nil:
		r.faults.Add(p.row.Line, r.Column(Relationship),
			"this dependent has no employee; give the employee's ID, or put the row under theirs")
		return
	case p.leftOut:
		h.left++
		return
	}
	if h.seen == nil {
		h.seen = map[string]bool{}
		h.spouses = map[string]bool{}
	}
	// Twins look alike, so a dependent's row is a repeat only where the employee's is.
	likeness := r.likeness(p.row)
	if h.seen[likeness] && h.repeats > 0 {
		h.repeated++
		return
	}
	h.seen[likeness] = true
	h.covered++
	if p.family != (family{}) {
		h.family.merge(p.family)
	} else {
		h.family.add(p.kin)
	}
	if k, _ := r.relationship(r.cell(p.row, Relationship)); k == spouse {
		h.spouses[likeness] = true
	}
	if !byID && (len(h.spouses) > 1 || h.covered > mostDependents) {
		r.faults.Add(p.row.Line, r.Column(Relationship), "the employee on line %d cannot have all these dependents; "+
			"give each the employee's ID, or put each under their employee", h.head.row.Line)
	}
}

// noteOddities says what gathering the households has shown of a table.
func (r *reader) noteOddities() {
	if r.repeated != nil {
		r.note("Counted once, as they repeat someone above: %s.", intake.Lines(r.repeated))
	}
	if r.conflicts {
		r.note("Where one person's rows give different tiers, the last is taken.")
	}
	if r.sharedIDs != nil {
		r.note("Check %s: an employee's ID comes again, for someone else. Each is counted.", intake.Lines(r.sharedIDs))
	}
	if r.ownContracts != nil {
		r.note("Counted as employees, being covered without one: %s.", intake.Lines(r.ownContracts))
	}
	if r.aloneWithFamily != nil {
		r.note("Check %s: the tier is for the employee alone, but dependents are listed. The tier is taken.",
			intake.Lines(r.aloneWithFamily))
	}
}
