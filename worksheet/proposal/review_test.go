package proposal

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"example.com/stoploss/worksheet"
)

const withAggregate = "aggregate.premium_expenses=20%; aggregate.maximum=2m; "

const usualPeriod = "experience=2025-07|12|2880|3m|50k|none"

// A finding is the one notice that some settings should draw: its field's key and part of its text.
type finding struct {
	settings, key, text string
}

func checkFinding(t *testing.T, p *Proposal, want finding, forClient bool) {
	t.Helper()
	notices := p.Review(today)
	notices = slices.DeleteFunc(notices, func(n Notice) bool { return n.Text == Illustrative })
	if len(notices) != 1 {
		t.Fatalf("there are %d notices: %v", len(notices), notices)
	}
	if got := notices[0].Field.Key(); got != want.key {
		t.Errorf("the notice is about %s, want %s", got, want.key)
	}
	if got := notices[0].Text; !strings.Contains(got, want.text) {
		t.Errorf("got %q, want %q", got, want.text)
	}
	if onClientCopy := len(p.ClientNotices()) > 0; onClientCopy != forClient {
		t.Errorf("on the client's copy: %v, want %v", onClientCopy, forClient)
	}
}

func TestWhatOnlyTheOfficeIsTold(t *testing.T) {
	const olderPeriod = "experience=2024-07|12|2880|3m|50k|none / "
	for _, want := range []finding{
		{"client=", "client", "The quote has no client name."},
		{"dependent_units=0", "dependent_units", "The quote has 240 employees, and none of them has dependents. Check the field \"With dependents\"."},
		{"dependent_units=240", "dependent_units", "All 240 employees have dependents, which is unusual. Check the field \"With dependents\"."},
		{"current.deductible=90k", "current.employee_rate", "The proposal will not show the current contract"},
		{olderPeriod + "2025-07|12|4332|3m|50k|none", "experience", "an average of 361 employees, but the quote has 240."},
		{olderPeriod + "2025-07|12|1908|3m|50k|none", "experience", "an average of 159 employees, but the quote has 240."},
		{"experience=2025-07|12|2880|3m", "experience", "July 2025 is not used in the specific rate"},
		{"start=2026-01", "start", "January 2026, which is 11 months ago."},
		{"start=2028-07", "start", "July 2028, which is 19 months from now."},
		{"prepared_on=2026-12-12", "prepared_on", "December 12, 2026, but its rates were calculated today."},
		{"prepared_on=2026-12-21", "prepared_on", "December 21, 2026"},
		{"valid_until=2026-12-19", "valid_until", "The quote was valid only until December 19, 2026."},
		{"premium_expenses=0", "premium_expenses", "Specific coverage is priced with no expenses."},
		{"aggregate.included=yes", "aggregate.premium_expenses", "Aggregate coverage is priced with no expenses."},
		{"claimant=Pat Doe|90k", "claimant", "The ID of known claimant 1 looks like a person's name."},
		{"claimant=C1|90k|100k", "claimant", "The laser on C1 has no effect"},
		{twentyEmployees + "; deductible=250k; aggregating_deductible=30k", "aggregating_deductible", "is higher than the"},
		{"2.premium_expenses=30%", "premium_expenses", "Quoted and Option 2 show the same terms at different prices."},
		{"1.deductible=100000", "deductible", "Quoted and Option 1 have the same terms and prices on the proposal."},
		{"claimant=C1|90k||39%", "claimant", "The variation (uncertainty in claims) for C1 is 39%, which is below the rate book's 40%."},
		{usualPeriod + "||1.1||new network|out_of_pocket_max: 4000", "experience", " an adjustment, and its health plan also differs from the quoted plan"},
		{"max_benefit=unlimited; experience=2025-07|12|2880|30m|50k|A: 20m", "experience", "for specific coverage, but the rate book lowers it to the maximum of 2.000."},
		{withAggregate + "experience=2025-07|12|2880|100k|50k|none", "experience", "for aggregate coverage, but the rate book raises it to the minimum of 0.650."},
		{withAggregate + "experience=2026-06|1|240|500k|50k|none", "aggregate.attachment", "is below the group's own past claims"},
		{withAggregate + "aggregate.expected_claims=2.6m", "aggregate.expected_claims", "of $2,600,000, which is 10.6% below the rate book's estimate of $2,908,"},
		{withAggregate + "aggregate.maximum=100k", "aggregate.maximum", "claims use up the maximum reimbursement of $100,000."},
		{"1.premium_expenses=0; 1.deductible=50k", "premium_expenses", "Option 1: Specific coverage is priced"},
	} {
		t.Run(want.text, func(t *testing.T) { checkFinding(t, propose(t, want.settings), want, false) })
	}
}

// The amounts are those of the statutes that the built-in book cites.
func TestWhatTheClientIsToldToo(t *testing.T) {
	const (
		tenEmployees = "male=1 1 1 1 1 0 0 0 0 0; female=1 1 1 1 1 0 0 0 0 0; dependent_units=0; "
		smallGroup   = twentyEmployees + "; "
	)
	for _, want := range []finding{
		{"deductible=15k", "deductible", "below the $20,000 minimum set by the NAIC model act. State rules differ."},
		{"deductible=22k; state=MD", "deductible", "$22,500 minimum set by MD (Ins. 15-129). This notice is only a guide and is not taken from the text"},
		{smallGroup + "deductible=35k; state=CA", "deductible", "below the $40,000 minimum set by CA"},
		{tenEmployees + "state=ME", "state", "not sold to a group of fewer than 11 employees."},
		{smallGroup + "state=DC", "state", "Stop loss is not sold to a small employer"},
		{smallGroup + "state=CO; claimant=C1|90k|150k", "claimant", "a group of this size cannot have lasers."},
		{"state=CT; claimant=C1|90k|300001", "claimant", "a laser can be at most 3 times the deductible."},
		{withAggregate + "aggregate.attachment=109%", "aggregate.attachment", "the NAIC model act for a larger group."},
		{withAggregate + smallGroup + "aggregate.attachment=119%", "aggregate.attachment", "for a group of 50 or fewer."},
		{"1.deductible=15k", "deductible", "Option 1: The deductible is below"},
		{"deductible=15k; 1.payment_period=12/15", "deductible", "The deductible is below"},
	} {
		t.Run(want.text, func(t *testing.T) { checkFinding(t, propose(t, want.settings), want, true) })
	}
}

func TestAMinimumInAStateThatWasNotChecked(t *testing.T) {
	told := propose(t, "deductible=15k; state=OH").ClientNotices()
	if len(told) != 1 || !strings.Contains(fmt.Sprint(told[0]), "the rules of OH have not been checked.") {
		t.Errorf("the client is told %v", told)
	}
}

func TestTheClientIsToldOfStaleAges(t *testing.T) {
	book := builtIn(t)
	sheet := sheetWith(t, "")
	next := sheet.Renewal(sheet.Price(book, today))
	next.Set(worksheet.Start, "2028-01")
	want := finding{key: "male_under_30", text: "ages are as of July 2027, but coverage starts in January 2028."}
	checkFinding(t, New(&next, book, today), want, true)
}

func TestWhatIsJustWithinBoundsDrawsNoNotice(t *testing.T) {
	for _, settings := range []string{
		"",
		"start=2026-12",
		"start=2028-06",
		"prepared_on=2026-12-13",
		"valid_until=2026-12-20",
		"deductible=20k",
		"deductible=35k; state=CA",
		"state=CO; claimant=C1|90k|150k",
		"state=CT; claimant=C1|90k|300k",
		"experience=2025-07|12|4320|3m|50k|none",
		withAggregate + "aggregate.attachment=110%",
		withAggregate + "aggregate.expected_claims=2.62m",
		"claimant=C1|90k||40%",
		usualPeriod + "||1.1||new network",
		usualPeriod + "|||||out_of_pocket_max: 4000",
	} {
		t.Run(settings, func(t *testing.T) {
			if notices := propose(t, settings).Review(today); len(notices) != 1 {
				t.Errorf("got %v", notices)
			}
		})
	}
}

func TestStateRulesOnBasisAndCoverage(t *testing.T) {
	const small = twentyEmployees + "; "
	for _, c := range []struct {
		finding
		forClient bool
	}{
		{finding{"state=OH", "state", "rules of OH have not been checked"}, false},
		{finding{"state=NH", "state", "the later figure was not found"}, false},
		{finding{small + "state=DE", "state", "smallest groups"}, false},
		{finding{"state=LA; payment_period=24/12", "payment_period", "must be at least 12/15"}, true},
		{finding{withAggregate + "state=LA; payment_period=12/15; aggregate.payment_period=12/12",
			"aggregate.payment_period", "A 12/12 contract allows less time for claims to be paid. This notice is only a guide and is not taken from the text"}, true},
		{finding{small + "state=KS", "payment_period", "at least 12/13"}, true},
		{finding{small + "state=MN", "payment_period", "at least 12/15"}, true},
		{finding{small + "state=UT; payment_period=12/24", "aggregate.included", "both specific and aggregate"}, true},
		{finding{"state=WA; deductible=75k", "deductible", "below the $100,000 minimum set by WA"}, true},
		{finding{"factors.accommodation=yes", "aggregate.included", "choice does not affect the price"}, false},
	} {
		t.Run(c.text, func(t *testing.T) { checkFinding(t, propose(t, c.settings), c.finding, c.forClient) })
	}
	for _, settings := range []string{
		"state=KS", "state=LA; payment_period=24/15",
		small + "state=WA; deductible=20k", // 5% of about $130,000 is far less
	} {
		t.Run(settings, func(t *testing.T) {
			if notices := propose(t, settings).Review(today); len(notices) != 1 {
				t.Errorf("it draws more than the notice of illustrative rates: %v", notices)
			}
		})
	}
}
