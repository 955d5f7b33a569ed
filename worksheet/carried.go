package worksheet

import (
	"strings"

	"example.com/stoploss/ratebook/intake"
)

// A renewal starts with last year's underwriter's factor and known claimants. Both were
// judgments about last year, so they are flagged until someone retypes or confirms them.

const carriedKey = "carried_over"

// carried holds the values that a renewal started with, as they were typed.
type carried struct {
	underwriting string
	claimants    Amounts // their expected claims
}

func (s *Sheet) carryOver(q *Quote) {
	s.carried = carried{}
	if factor := q.Terms.Contract.Underwriting; !factor.IsZero() && factor.String() != "1" {
		s.carried.underwriting = factor.String()
	}
	var expected []NamedAmount
	for _, c := range q.Terms.Contract.Claimants {
		expected = append(expected, NamedAmount{c.ID, c.Expected})
	}
	if expected != nil && !q.Terms.PartialYear { // after a partial year they must be typed again
		s.carried.claimants = amountsOf(expected)
	}
}

// ConfirmCarriedOver says that all that a renewal carried over is still right.
func (s *Sheet) ConfirmCarriedOver() { s.carried = carried{} }

// CarriedOver is what a renewal still has from last year, that nobody has retyped or confirmed.
type CarriedOver struct {
	Underwriting bool
	Claimants    []string // their IDs
}

// Any tells whether anything is waiting to be confirmed.
func (c CarriedOver) Any() bool { return c.Underwriting || c.Claimants != nil }

func (c carried) stillIn(q *Quote) (still CarriedOver) {
	still.Underwriting = c.underwriting != "" &&
		c.underwriting == q.Terms.Contract.Underwriting.String()
	for _, was := range c.claimants.List() {
		for _, claimant := range q.Terms.Contract.Claimants {
			if strings.EqualFold(idMarks.Replace(claimant.ID), was.Name) &&
				claimant.Expected.Equal(was.Amount) {
				still.Claimants = append(still.Claimants, claimant.ID)
			}
		}
	}
	return still
}

func readCarried(r *intake.Reader) carried {
	return carried{underwriting: r.Text("underwriting"), claimants: Amounts(r.Text("claimants"))}
}

func (c carried) write(root *intake.Node) {
	if c.underwriting != "" {
		root.Section(carriedKey).Section("underwriting").SetText(c.underwriting)
	}
	if c.claimants != "" {
		root.Section(carriedKey).Section("claimants").SetText(string(c.claimants))
	}
}
