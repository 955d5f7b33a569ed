package worksheet

import (
	"strconv"
	"testing"

	"example.com/stoploss/ratebook/tier"
)

// A structure that is added to the table fails here until its fields are added too.
func TestEveryStructureIsBilledAndRenewedWhole(t *testing.T) {
	book := embedded(t)
	for _, structure := range tier.Structures() {
		t.Run(structure.Word, func(t *testing.T) {
			s := finished()
			s.Set(Tiers, strconv.Itoa(len(structure.Tiers)))
			s.Set(DependentUnits, strconv.Itoa(5*max(len(structure.Weighted()), 1)))
			for _, weighted := range structure.Weighted() {
				if err := s.SetKey("enrollment."+weighted.Name, "5"); err != nil {
					t.Fatal(err)
				}
			}
			q := s.Price(book, today)
			if len(q.Rates.Tiers) != len(structure.Tiers) {
				t.Fatalf("it is billed in %v, with problems %v", q.Rates.Tiers, q.Problems)
			}

			s.SetCurrent(q, q.Rates.Tiers, nil)
			current := s.Price(book, today).Proposal.Current.Tiers(q.Terms)
			if len(current) != len(structure.Tiers) {
				t.Fatalf("the current contract has %v", current)
			}
			lives := 0
			for i, billed := range q.Rates.Tiers {
				lives += current[i].Lives
				if !current[i].Rate.Equal(billed.Rate) {
					t.Errorf("%s was billed at %s, but is now %s", billed.Name, billed.Rate, current[i].Rate)
				}
			}
			if lives != 40 {
				t.Errorf("the tiers hold %d employees, want 40", lives)
			}
		})
	}
}
