package census

import "slices"

// isLeftOut weighs all that the row, its section and its place say against coverage.
func (r *reader) isLeftOut(p *person, in section) bool {
	var v verdict
	row := p.row
	if example, found := r.exampleHit(row, in); found {
		v.take(uncovered, example)
	}
	if r.Table.Hidden(row.Line) {
		v.take(uncovered, hit{hiddenRule, true, true})
	}
	if in.standing != silent {
		v.take(in.standing, hit{headingRule(in.heading), true, false})
	}
	r.readBenefit(row, &v)
	r.readStatuses(row, p.kin, &v)
	r.readSpan(row, &v)
	known := r.readTier(p, &v)
	p.class = v.class
	if v.class != silent {
		v.jobEnded = nil
	}
	out := p.tier == waived || r.applyRules(row.Line, slices.Concat(v.noCoverage, v.jobEnded))
	if !out && p.kin == employee {
		p.family = r.readFamily(row)
		if !known {
			r.reportBadCell(row, r.Column(Tier), "a coverage tier", "use EE, ES, EC, family or waived")
		}
	}
	return out
}

// readTier tells whether the row's tier could be read.
func (r *reader) readTier(p *person, v *verdict) (known bool) {
	known = true
	for _, c := range r.byRole[Tier] {
		text := c.read(p.row)
		t, ok := r.tier(text)
		switch s, _ := r.standingOf(text); {
		case text == "":
		case ok && t != waived:
			p.tier = t
			if s == onCOBRA || s == retired { // "COBRA - Family"
				v.class = s
			}
			return true
		case ok:
			p.tier = waived
		case s == terminated:
			v.take(terminated, hit{ruleKey{column: c.Index, value: text}, true, false})
		default:
			known = false
		}
	}
	blank := r.byRole[Tier] != nil && r.cell(p.row, Tier) == "" && p.kin == employee
	switch {
	case !blank:
	case len(r.byRole[Tier]) > 1 || r.byRole[Tier][0].Meaning.Has(ofMedical):
		v.take(uncovered, hit{ruleKey{column: r.byRole[Tier][0].Index}, true, true})
	case r.byRole[Relationship] != nil: // the rows say who has dependents
		v.take(uncovered, hit{ruleKey{column: r.byRole[Tier][0].Index}, false, true})
	default:
		return false
	}
	return known
}
