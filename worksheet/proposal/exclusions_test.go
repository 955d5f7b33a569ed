package proposal

import (
	"strings"
	"testing"
)

func TestAProposalSaysWhatAThinnerColumnDoesNotCover(t *testing.T) {
	const basis = "payment_period=12/15; "
	for settings, want := range map[string]string{
		basis + "1.deductible=150k":                      "",
		basis + "1.factors=network|narrow":               "",
		basis + "factors.drugs=left out; 1.tiers=1":      "",
		basis + withAggregate + "1.payment_period=12/12": "",
		basis + "1.factors=drugs|left out": "Not covered under Option 1: prescription drugs (left out). " +
			"The employer still pays those claims.",
		basis + "1.payment_period=paid-12; 2.deductible=150k": "Not covered under Quoted or Option 2: " +
			"care given before the contract starts, and claims paid more than 3 months after the contract ends. " +
			"Not covered under Option 1: claims paid after the contract ends.",
		"payment_period=12/unlimited; current.employee_rate=200; current.payment_period=24/12": "Not covered under Current: " +
			"care given more than 12 months before the contract starts, and claims paid after the contract ends. " +
			"Not covered under Quoted: care given before the contract starts.",
	} {
		t.Run(settings, func(t *testing.T) {
			if got := strings.Join(propose(t, settings).Exclusions(), " "); got != want {
				t.Errorf("got %q, want %q", got, want)
			}
		})
	}
}
