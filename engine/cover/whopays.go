package cover

import "time"

// A Claim is one that has happened. Claims with the same Person belong to one
// life, and claims with the same Event belong to one accident. A claim with a
// blank Person or Event is not grouped with any other by that field.
type Claim struct {
	Amount         float64
	Person, Event  string
	Incurred, Paid time.Time
}

// A Treaty says how much of some claims the reinsurer pays.
type Treaty interface {
	Recovers(claims []Claim) float64
}

// Proportional pays a share of every claim.
type Proportional struct {
	Share float64
}

// Recovers gives what the reinsurer pays.
func (p Proportional) Recovers(claims []Claim) float64 { return p.Share * sum(claims) }

// ExcessOfLoss pays a layer of each claim.
type ExcessOfLoss Layer

// Recovers gives what the reinsurer pays.
func (e ExcessOfLoss) Recovers(claims []Claim) (total float64) {
	for _, c := range claims {
		total += Layer(e).pays(c.Amount)
	}
	return total
}

// StopLoss pays a layer of the total.
type StopLoss Layer

// Recovers gives what the reinsurer pays.
func (s StopLoss) Recovers(claims []Claim) float64 { return Layer(s).pays(sum(claims)) }

// Catastrophe leaves the ceding company at most PerLife for each life in an
// event, and at most PerEvent in all.
type Catastrophe struct {
	PerLife, PerEvent float64
}

// Recovers gives what the reinsurer pays.
func (c Catastrophe) Recovers(claims []Claim) float64 {
	kept := 0.0
	for _, event := range grouped(claims, byEvent) {
		keptOfEvent := 0.0
		for _, life := range grouped(event, byPerson) {
			keptOfEvent += min(sum(life), c.PerLife)
		}
		kept += min(keptOfEvent, c.PerEvent)
	}
	return sum(claims) - kept
}

// Specific pays a layer of each person's claims that count for a contract year.
type Specific struct {
	Layer
	Start time.Time
	// PaidWithin is the number of months from the start in which a claim must be
	// paid; 0 for no limit.
	PaidWithin int
	// RunIn also counts claims that were incurred before the start.
	RunIn bool
	// RunInMonths is how long before the start they may be incurred; 0 for no limit.
	RunInMonths int
}

// Counts reports whether a claim falls within the payment period.
func (s Specific) Counts(c Claim) bool { return s.incurredInTime(c) && s.paidInTime(c) }

func (s Specific) incurredInTime(c Claim) bool {
	runInStart := s.Start.AddDate(0, -s.RunInMonths, 0)
	withinRunIn := s.RunInMonths == 0 || !c.Incurred.Before(runInStart)
	coveredByRunIn := s.RunIn && withinRunIn
	lateEnough := coveredByRunIn || !c.Incurred.Before(s.Start)
	return lateEnough && c.Incurred.Before(s.Start.AddDate(1, 0, 0))
}

func (s Specific) paidInTime(c Claim) bool {
	soonEnough := s.PaidWithin == 0 || c.Paid.Before(s.Start.AddDate(0, s.PaidWithin, 0))
	return soonEnough && !c.Paid.Before(s.Start)
}

// Recovers gives what the insurer pays.
func (s Specific) Recovers(claims []Claim) (total float64) {
	var counted []Claim
	for _, c := range claims {
		if s.Counts(c) {
			counted = append(counted, c)
		}
	}
	for _, person := range grouped(counted, byPerson) {
		total += s.pays(sum(person))
	}
	return total
}

func (l Layer) pays(amount float64) float64 { return l.share() * l.whole().Pays(amount) }

func byPerson(c Claim) string { return c.Person }

func byEvent(c Claim) string { return c.Event }

func sum(claims []Claim) (total float64) {
	for _, c := range claims {
		total += c.Amount
	}
	return total
}

// grouped gathers the claims that have the same key. A blank key matches no other.
func grouped(claims []Claim, by func(Claim) string) (groups [][]Claim) {
	index := map[string]int{}
	for _, c := range claims {
		i, seen := index[by(c)]
		if !seen || by(c) == "" {
			i = len(groups)
			index[by(c)] = len(groups)
			groups = append(groups, nil)
		}
		groups[i] = append(groups[i], c)
	}
	return groups
}
