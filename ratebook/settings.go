package ratebook

import (
	"math"
	"strings"

	"example.com/stoploss/ratebook/intake"
	"example.com/stoploss/ratebook/internal/claims"
)

const (
	settingsFile = "book.toml"
	bookFormat   = 1
)

// readSettings reads the keys of book.toml, which an assumptions file has too.
func (b *Book) readSettings(r *intake.Reader) {
	if b.name = r.Text("name"); b.name == "" {
		r.Failf("name", `this is missing; give the name that pages should show, like name = "2027 manual"`)
	}
	b.illustrative = r.Choice("illustrative", "true", "false") == "true"
	b.inDollars = r.Choice("adjustments", "share", "dollars") == "dollars"
	var err error
	if b.baseMonth, err = ParseMonth(r.Text("base_month")); err != nil {
		r.Failf("base_month", "%v", err)
	}
	b.minimums = readMinimums(r.Section("minimums"))
	if section := r.Section("claims"); section.Node() != nil {
		b.claims = claims.Read(section)
	}
	b.areaNotes = map[string]string{}
	for _, area := range r.Sections("area") {
		name := strings.ToLower(area.Text("name"))
		if _, twice := b.areaNotes[name]; twice || name == "" {
			area.Failf("name", "give each area a name of its own")
		}
		b.areaNotes[name] = area.Text("description")
		if cost := area.NumberOr("cost", 0, claims.Relative); b.claims != nil && cost > 0 {
			b.claims.Areas[name] = cost
		}
	}
}

func readMinimums(r *intake.Reader) Minimums {
	whole := intake.Range{High: 1e9, Whole: true}
	share := intake.Range{High: 5, Percent: true}
	return Minimums{
		Source:          r.Text("source"),
		Deductible:      Amount(r.NumberOr("deductible", 0, whole)),
		SmallGroup:      int(r.NumberOr("small_group", 0, whole)),
		PerMember:       Amount(r.NumberOr("per_member", 0, whole)),
		SmallGroupShare: r.NumberOr("small_group_share", 0, share),
		Attachment:      Amount(r.NumberOr("attachment", 0, whole)),
		LargeGroupShare: r.NumberOr("large_group_share", 0, share),
	}
}

// checkAreaCosts keeps aggregate cover from being priced at a guessed cost.
func (b *Book) checkAreaCosts(r *intake.Reader) {
	if b.claims == nil {
		return
	}
	for _, area := range b.choices.Areas {
		if b.claims.Areas[strings.ToLower(area)] == 0 {
			r.Failf("claims", "area %s has base rates but no cost; add an [[area]] with its name and cost, or remove [claims] to quote specific cover only", area)
		}
	}
}

// A Group is what a book needs to know in order to say what people will claim.
type Group struct {
	Area           string
	Male, Female   [Bands]int
	DependentUnits int
	Start          Month
	Months         int
	ManagedCare    bool
}

// Claimants are people whose claims for the contract are lognormal.
type Claimants struct {
	Count    float64 // the expected number
	Mean, SD float64
}

// HasClaims tells whether the book has the claim distribution that aggregate
// cover needs.
func (b *Book) HasClaims() bool { return b.claims != nil }

// Claims gives a group's claims under the book's claim distribution. It is
// empty if the book has none.
func (b *Book) Claims(g Group) []Claimants {
	employees, dependents := b.People(g)
	return append(employees.Claimants, dependents.Claimants...)
}

// People are so many members of a group, and those of them who will claim.
type People struct {
	Count     int
	Claimants []Claimants
}

// People gives Claims for the employees and the dependents apart.
func (b *Book) People(g Group) (employees, dependents People) {
	m := b.claims
	if m == nil {
		return People{}, People{}
	}
	var lives, cost float64
	for band := range Bands {
		lives += float64(g.Male[band] + g.Female[band])
		cost += float64(g.Male[band])*m.Male[band] + float64(g.Female[band])*m.Female[band]
	}
	chance, scale := m.PartYear(g.Months)
	scale *= m.Areas[strings.ToLower(g.Area)] * m.Trended(int(g.Start-b.baseMonth))
	if g.ManagedCare {
		scale *= m.ManagedCare
	}
	alike := func(people, scale float64) People {
		const slack = 1e-9 // 10 x 1.1 is a hair over 11
		p := People{Count: int(math.Ceil(people - slack))}
		for _, size := range m.Sizes {
			if people > 0 && size.Share > 0 {
				p.Claimants = append(p.Claimants, Claimants{people * chance * size.Share, size.Mean * scale,
					size.SD * scale})
			}
		}
		return p
	}
	return alike(lives, scale*cost/lives), alike(float64(g.DependentUnits)*m.DependentsPerUnit, scale*m.DependentCost)
}
