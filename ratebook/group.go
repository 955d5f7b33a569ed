package ratebook

import (
	"cmp"
	"math"
	"slices"

	"example.com/stoploss/ratebook/internal/claims"
)

// A Group is what a book needs to know in order to say what people will claim.
type Group struct {
	Area           string // or a mix
	Male, Female   [Bands]int
	DependentUnits int
	Start          Month
	Months         int
	ManagedCare    bool
	// Scale multiplies the claims, and FamilyMix the number of dependents. Zero means 1.
	Scale, FamilyMix float64
}

// Claimants are people whose claims for the contract are lognormal.
type Claimants struct {
	Count    float64 // the expected number
	Mean, SD float64
}

// HasClaims tells whether the book has the claim distribution that aggregate
// coverage needs.
func (b *Book) HasClaims() bool { return b.claims != nil }

// Claims gives a group's claims under the book's claim distribution. It is
// empty if the book has none.
func (b *Book) Claims(g Group) []Claimants {
	employees, dependents := b.People(g)
	return append(employees.Claimants, dependents.Claimants...)
}

// People are a number of a group's members, and those among them who will claim.
type People struct {
	Count     int
	Claimants []Claimants
}

// People gives Claims for the employees and the dependents separately.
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
	scale *= cmp.Or(g.Scale, 1) * b.areaCost(g.Area) * m.Trended(int(g.Start-b.baseMonth))
	if g.ManagedCare {
		scale *= m.ManagedCare
	}
	dependentLives := float64(g.DependentUnits) * m.DependentsPerUnit * cmp.Or(g.FamilyMix, 1)
	employees = peopleAlike(m, lives, chance, scale*cost/lives)
	dependents = peopleAlike(m, dependentLives, chance, scale*m.DependentCost)
	return employees, dependents
}

// peopleAlike describes a number of people who all have the same cost. chance multiplies the
// number of claimants, and scale multiplies the size of their claims.
func peopleAlike(m *claims.Model, lives, chance, scale float64) People {
	const slack = 1e-9 // in floating point, 10 x 1.1 is slightly over 11
	p := People{Count: int(math.Ceil(lives - slack))}
	for _, size := range m.Sizes {
		if lives > 0 && size.Share > 0 {
			p.Claimants = append(p.Claimants, Claimants{
				Count: lives * chance * size.Share,
				Mean:  size.Mean * scale,
				SD:    size.SD * scale,
			})
		}
	}
	return p
}

// ClaimsIllustrative tells whether the claim distribution is an example, and not from any
// carrier. That can be so even if the rates are a carrier's.
func (b *Book) ClaimsIllustrative() bool {
	return b.claims != nil && (b.illustrative || b.claimsIllustrative)
}

// builtInSizes are the claim sizes of every built-in book that was released. A book that was
// copied from one may keep those sizes, though it does not call itself illustrative.
var builtInSizes = [][]claims.Size{
	{
		{Share: 0.777, Mean: 3970, SD: 7850},
		{Share: 0.1006, Mean: 47500, SD: 45000},
		{Share: 0.002256, Mean: 453000, SD: 428000},
	},
	{
		{Share: 0.7908, Mean: 4620, SD: 12250},
		{Share: 0.07866, Mean: 33700, SD: 26100},
		{Share: 0.01055, Mean: 176000, SD: 250000},
	},
}

func areBuiltInSizes(sizes []claims.Size) bool {
	for _, builtIn := range builtInSizes {
		if slices.Equal(sizes, builtIn) {
			return true
		}
	}
	return false
}
