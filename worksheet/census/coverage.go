package census

import "slices"

// isLeftOut tells whether a row is left out of the count, by what its cells, its section
// and its place in the table say. It also reads the person's tier, class and family.
func (r *reader) isLeftOut(p *person, in section) bool {
	var v verdict
	row := p.row
	if example, found := r.exampleHit(row, in); found {
		v.take(uncovered, example)
	}
	if r.Table.Hidden(row.Line) {
		v.take(uncovered, hiddenRule.likelyExcludes())
	}
	if in.standing != silent {
		v.take(in.standing, headingRule(in.heading).excludes())
	}
	r.readBill(p, in, &v)
	r.readBenefit(row, &v)
	r.readStatuses(row, p.kin, &v)
	r.readSpan(row, &v)
	tierKnown := r.readTier(p, &v)
	p.class = v.class
	if v.class.isContinued() {
		v.jobEnded = nil
	}
	if p.tier == waived || r.applyRules(row.Line, slices.Concat(v.noCoverage, v.jobEnded)) {
		return true
	}
	if p.kin == employee {
		p.family = r.readFamily(row)
		p.dependents = r.readDependentCount(row)
		if !tierKnown {
			r.reportBadCell(row, r.Column(Tier), "a coverage tier",
				"use EE, ES, EC, family or waived")
		}
	}
	return false
}

// readTier sets the person's tier, and tells whether the tier could be read. Where each
// plan has a column, the first column with a covered tier is taken.
func (r *reader) readTier(p *person, v *verdict) (known bool) {
	known = true
	for _, c := range r.byRole[Tier] {
		text := c.read(p.row)
		if text == "" {
			continue
		}
		t, ok := r.tier(text)
		s, _ := r.standingOf(text)
		switch {
		case ok && t != waived:
			p.tier = t
			p.size, _ = r.size(text)
			if s.isContinued() { // "COBRA - Family"
				v.class = s
			}
			return true
		case ok:
			p.tier = waived
		case s == terminated:
			v.take(terminated, valueRule(c, text).excludes())
		default:
			known = false
		}
	}
	blank := r.byRole[Tier] != nil && r.cell(p.row, Tier) == ""
	if blank && p.kin == employee {
		return r.readBlankTier(v)
	}
	return known
}

// readBlankTier tells whether an employee's tier may be blank, and records what that means.
func (r *reader) readBlankTier(v *verdict) (allowed bool) {
	first := r.byRole[Tier][0]
	switch {
	case len(r.byRole[Tier]) > 1, first.Meaning.Has(ofMedical):
		// A blank under every plan, or under "Medical Tier", is probably a waiver.
		v.take(uncovered, columnRule(first).likelyExcludes())
	case r.byRole[Relationship] != nil:
		// The tier is not needed, because the other rows say who has dependents.
		v.take(uncovered, columnRule(first).mightExclude())
	default:
		return false
	}
	return true
}
