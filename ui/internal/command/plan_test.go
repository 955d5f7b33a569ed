package command

import (
	"strings"
	"testing"
)

const withPlan = "../../../worksheet/testdata/format-3.toml"

func TestSetIsAChangeOfPlan(t *testing.T) {
	got := run("", "quote", withPlan, "--set", "dependent_units=45", "--set", "factors.network=narrow")
	mentions(t, got.err, "--set changed the health plan")
	mentions(t, strings.Join(strings.Fields(got.out), " "),
		"Out-of-pocket maximum was $4,000 in that period, and is now $1,200.", "50% in that period, and is now 75%.", "and is now narrow.")
}

func TestSettingAPeriodsOwnPlanLeavesNoDifference(t *testing.T) {
	got := succeed(t, "", "quote", withPlan, "--set", "out_of_pocket_max=4000")
	if strings.Contains(got, "Out-of-pocket maximum: ") {
		t.Errorf("got:\n%s", got)
	}
}

func TestABlankExpenseDrawsAWarning(t *testing.T) {
	const warning = "warning: premium_expenses is missing"
	mentions(t, run("", "quote", withPlan).err, warning+", so the price uses 0%")
	if got := run("", "quote", withPlan, "--set", "premium_expenses=0").err; strings.Contains(got, warning) {
		t.Errorf("a zero that is given draws %q", got)
	}
	const batch = "area,deductible,start,male_40_44,premium_expenses\nF,100k,2027-07,60,20%\nF,100k,2027-07,60,\n"
	mentions(t, run(batch, "batch", "-").err, warning+" on line 3")
}

func TestTheAggregateFiguresHaveTheirWorking(t *testing.T) {
	args := []string{"quote", withPlan, "--set", "aggregate.expected_claims=300k"}
	mentions(t, succeed(t, "", args...), "the rate book's estimate", "Known claimants' claims below the deductible: ",
		"Uncovered claims: (", "Maximum cost: ", "C1: expected $90,000 with 60% variation")
	mentions(t, succeed(t, "", append(args, "--format", "json", "--explain")...),
		`"uncovered_claims"`, `"exhaustion_probability"`, `"line": "aggregate.uncovered_claims"`)
}
