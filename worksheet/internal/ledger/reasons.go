package ledger

// The reasons for leaving dollars out, as they follow "left out as".
const (
	whyRate       = "rates, ratios or averages"
	whyCount      = "counts"
	whyLifetime   = "lifetime amounts"
	whyBenefit    = "another benefit, such as dental"
	whyBudget     = "budgets, limits or projections"
	whyDenied     = "denied or pending claims"
	whyBilled     = "billed, allowed or uncovered amounts"
	whyMemberPaid = "amounts that members or other insurers paid"
	whyFee        = "fees or premiums"
	whyRebate     = "rebates"
	whyCarrier    = "stop-loss reimbursements"
	whyRefund     = "refunds or recoveries"
	whyNet        = "net amounts"
	whyRunning    = "running totals"
	whyPrior      = "figures for an earlier year"
	whyIncurred   = "claims by the month incurred"
	whyRepeated   = "amounts that are already counted"
	whyMembers    = "members or dependents"
	whyOthers     = "all other members"
	whyAnswer     = "you asked"
)

// reasons are in order of strength: "stop-loss premium" is a fee, and not a reimbursement.
var reasons = []struct {
	meaning
	why string
}{
	{rate, whyRate}, {lifetime, whyLifetime}, {otherBenefit, whyBenefit}, {fee, whyFee},
	{denied, whyDenied}, {billed, whyBilled}, {memberPaid, whyMemberPaid}, {rebate, whyRebate},
	{reimbursed, whyCarrier}, {budget, whyBudget}, {carrier, whyCarrier}, {refund, whyRefund},
}

// givesReason is true of a label that surely says that its dollars are no paid claims.
func givesReason(m meaning) bool { return isKnown(m) && reasonIn(m) != "" }

// reasonIn gives the reason for which a label's dollars are no paid claims, or "".
func reasonIn(m meaning) string {
	saysBelow := m.Has(belowDeductible) && !m.Has(fee|rate)
	isBelowDeductible := saysBelow && m.Has(money|benefit|carrier|budget)
	switch {
	case isBelowDeductible:
		m &^= carrier | budget // "claims under the specific deductible" are claims
	case m.HasAll(carrier|budget) && m.Has(money):
		m &^= budget // "paid over the deductible" is the carrier's share
	}
	for _, reason := range reasons {
		if m.Has(reason.meaning) {
			return reason.why
		}
	}
	return ""
}
