package census

import (
	"regexp"
	"slices"
	"strings"

	"example.com/stoploss/ratebook/intake"
)

// A size is how many dependents an employee covers, as three tiers count them.
type size int

const (
	unknownSize size = iota
	oneDependent
	twoOrMore
	sizeCount
)

func sizeOf(dependents int) size { return size(min(max(dependents, 0), int(twoOrMore))) }

var (
	// These match folded text, such as ee1, employeeplusone, twoparty and employee2ormore.
	namesOne = regexp.MustCompile(`^(e|ee)1c?$|^2p$|(two|2)(party|person)$|` +
		`(ee|emp|employee|subscriber|member|self|plus)(1|one)(dep|dependent|child)?$`)
	namesSeveral = regexp.MustCompile(`^(e|ee)(2|[23]d)$|` +
		`(ee|emp|employee|subscriber|member|self|plus)([2-9]|two)(or|dep|child|$)`)
)

// statedSize reads a tier such as "Employee + 1". "Employee + 1 or more" does not give a size.
func statedSize(text string) size {
	switch folded := intake.Fold(text); {
	case namesSeveral.MatchString(folded):
		return twoOrMore
	case namesOne.MatchString(folded) && !strings.HasSuffix(text, "+"):
		return oneDependent
	}
	return unknownSize
}

// readDependentCount adds up columns such as "Spouse" and "# Children". It gives 0 if one of
// them says only that there are some.
func (r *reader) readDependentCount(row intake.Row) (count int) {
	for _, c := range slices.Concat(r.byRole[Spouse], r.byRole[Children]) {
		text := c.read(row)
		n, _ := r.howMany(text)
		switch {
		case c.role == Spouse:
			n = min(n, 1)
		case countsEmployeeToo(c.Meaning):
			n--
		case n > 0 && !isWholeNumber(text):
			return 0
		}
		r.countsDependents = r.countsDependents || n > 1 // so 1 is not just a yes
		count += max(n, 0)
	}
	return count
}

// size takes the stated tier first, and then the dependents who are listed or counted.
func (h *household) size(t tier) size {
	p := h.head
	switch {
	case t == withSpouse:
		return oneDependent
	case t == withFamily:
		return twoOrMore
	case p.size != unknownSize:
		return p.size
	case h.covered > 0:
		return sizeOf(h.covered)
	case p.from.countsDependents:
		return sizeOf(p.dependents)
	}
	return unknownSize
}

// addSize counts n employees who have dependents. stated is the tier that the census gives them.
func (t *tally) addSize(n int, s size, stated tier) {
	t.hasPlusOneTier = t.hasPlusOneTier || s == oneDependent && stated == withSome
	if s == unknownSize && stated == withFamily {
		t.familiesOfUnknownSize += n
	} else {
		t.sizes[s] += n
	}
}

// threeTiers takes "family" for two or more dependents, where it stands beside "employee + 1".
func (t *tally) threeTiers() ThreeTiers {
	counts := ThreeTiers{PlusOne: t.sizes[oneDependent], PlusTwo: t.sizes[twoOrMore]}
	if t.hasPlusOneTier {
		counts.PlusTwo += t.familiesOfUnknownSize
	}
	return counts
}
