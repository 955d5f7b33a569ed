package riskfile

import (
	"fmt"
	"strings"
	"testing"
)

func TestAClaimIsWhatThePlanPaidForAClaimantInAYear(t *testing.T) {
	for text, want := range map[string]string{
		"Member,Billed Amount,Allowed Amount,Plan Paid,Member Paid\n1,9000,7000,6000,1000\n":                "[6000]",
		"Claimant,Claim Count,Paid,Stop Loss Reimbursed\n1,12,6000,500\n2,14,7000,0\n":                      "[6000 7000]",
		"Claimant,Claims,Total\n1,12,6000\n2,14,7000\n":                                                     "[6000 7000]",
		"Claimant,Medical Paid,Rx Paid\n1,5000,1000\n2,7000,\n":                                             "[6000 7000]",
		"Claimant,Gross Paid,Net Paid\n1,6000,5000\n":                                                       "[6000]",
		"Claimant,Paid,Pending,Total Incurred\n1,6000,10,6010\n":                                            "[6000]",
		"Claimant,Billed Charges\n1,6000\n":                                                                 "cannot tell the amount",
		"Claimant,2024 Paid,2025 Paid,Total\nA1,6000,,6000\nA2,7000,8000,15000\n":                           "[6000 7000 8000]",
		"Claimant,Year,Paid\nA1,2024,6000\nA1,2025,7000\nA2,2025,500\nA1,2025,-1000\n":                      "[6000 6000 500]",
		"Claimant,Type,Paid\nA1,Medical,5000\n,Rx,1000\nA1 Total,,6000\nA2,Medical,7000\n,,13000\n":         "[6000 7000]",
		"Subscriber ID,Relationship,Paid\n7,Employee,6000\n7,Spouse,7000\n8,Employee,100\n":                 "[6000 7000 100]",
		"Claimant,Paid\nPlan year 2024\n1,6000\n2,100\nPlan year 2025\n1,7000\nAverage,4366\n":              "[6000 100 7000]",
		"Claimant,Diagnosis,Paid\nRedacted,Burns,6000\nRedacted,\"Knee replacement, total\",7000,lasered\n": "[6000 7000]",
		"Large claims\namount\n6000\n7000\nTotal\n":                                                         "[6000 7000]",
	} {
		list, err := ReadClaims("c.csv", []byte(text), Picks{}, false)
		if got := fmt.Sprint(list, err); !strings.Contains(got, want) {
			t.Errorf("%q: got %s, want %s", text, got, want)
		}
	}
}
