package command

import (
	"encoding/json"
	"fmt"
	"strings"
	"testing"
)

const fullBook = "../../../ratebook/testdata/full"

func mentions(t *testing.T, text string, wants ...string) {
	t.Helper()
	for _, want := range wants {
		if !strings.Contains(strings.Join(strings.Fields(text), " "), want) {
			t.Errorf("no %q in:\n%s", want, text)
		}
	}
}

func TestNewTermsWorkThroughSetAndInABatch(t *testing.T) {
	const header = "area,actively_at_work,deductible,payment_period,start,male_45_49,tiers,enrollment.spouse,enrollment.family,factors.industry,commission,underwriting,underwriting_reason,aggregating_deductible"
	const row = "A: 1; C: 2,waived,85k,24/12,2027-07,100,4,10,30,hospitals,10%,0.9,clean,25k"
	args := []string{"quote", "--book", fullBook, "--format", "json"}
	for i, key := range strings.Split(header, ",") {
		args = append(args, "--set", key+"="+strings.Split(row, ",")[i])
	}
	quoted := decode[struct {
		Premium  json.Number `json:"monthly_premium"`
		Employee struct{ Factors struct{ Industry float64 } }
	}](t, succeed(t, "", args...))
	if quoted.Employee.Factors.Industry != 1.212 {
		t.Errorf("got %+v", quoted)
	}
	mentions(t, succeed(t, header+",State\n"+row+",Ohio or Kentucky", "batch", "-", "--book", fullBook),
		","+string(quoted.Premium)+",")
}

func TestACensusFillsOnlyWhatTheQuoteAsksFor(t *testing.T) {
	t.Chdir(t.TempDir())
	write(t, "census.csv", "DOB,Sex,Tier,ZIP\n1/1/1980,M,EE,43215\n1/1/1980,F,ES,43004\n1/1/1980,F,FAM,48201\n")
	args := []string{"quote", "--census", "census.csv", "--set", "deductible=50k", "--set", "start=2027-01"}
	mentions(t, succeed(t, "", append(args, "--set", "tiers=4")...), "Area F: 2, E: 1", "1, 0 and 1 by tier")
	if page := succeed(t, "", append(args, "--set", "area=A")...); strings.Contains(page, "Family mix") ||
		strings.Contains(page, "F: 2") {
		t.Errorf("the census added terms:\n%s", page)
	}
}

func TestAQuoteIsRatedOnTheReports(t *testing.T) {
	t.Chdir(t.TempDir())
	for _, name := range []string{"monthly", "large", "renewal"} {
		succeed(t, "", "example", name, "-o", name)
	}
	typed := succeed(t, "", "quote", "renewal")
	if got := succeed(t, "", "quote", "renewal", "--experience", "monthly", "--large", "large", "--large-above",
		"50k"); got != typed {
		t.Errorf("the reports give:\n%s\nand the same periods typed:\n%s", got, typed)
	}
	mentions(t, succeed(t, "", "quote", "renewal", "--explain"),
		"Experience factor Employee: 1 + 0.164 x (0.472 - 1) = 0.913", "Rates by tier")
}

func TestStateMinimums(t *testing.T) {
	quote := succeed(t, "", "example", "renewal")
	small := func(employees int) string {
		return fmt.Sprintf("male=%d 0 0 0 0 0 0 0 0 0;female=0 0 0 0 0 0 0 0 0 0;dependent_units=3;enrollment.spouse=1;enrollment.children=1;enrollment.family=1;", employees)
	}
	for settings, want := range map[string]string{
		"state=ME;deductible=28699":                       "below the $28,700 minimum set by ME (Rule ch. 135). This notice is only a guide",
		"state=ME;deductible=28700":                       "",
		"area=10001;" + small(100):                        "In NY (Ins. Law 3231(h)), stop loss is not sold to a group of fewer than 101",
		"area=10001;" + small(101):                        "",
		"state=Colorado;" + small(50):                     "cannot have lasers",
		"state=Colorado;" + small(51):                     "",
		"state=CT;deductible=66666":                       "at most 3 times the deductible. This notice is only a guide and is not taken from the text of the law",
		"state=CT;deductible=66667":                       "",
		"state=NJ;aggregate.attachment=124%;" + small(50): "minimum set by NJ (N.J.S.A. 17B:27A-17) for a group of 50 or fewer",
		"state=NJ;aggregate.attachment=110%;" + small(51): "",
		"deductible=19999":                                "NAIC model act. Stop-loss rules differ by state, and the rules of OH have not been checked",
		"aggregate.attachment=119%;" + small(50):          "model act for a group of 50 or fewer",
		"aggregate.attachment=119%;" + small(51):          "",
	} {
		args := []string{"quote", "-", "--client-copy"}
		for setting := range strings.SplitSeq(strings.TrimSuffix(settings, ";"), ";") {
			args = append(args, "--set", setting)
		}
		if page := succeed(t, quote, args...); want == "" && strings.Contains(page, "Notice") {
			t.Errorf("%s has a notice:\n%s", settings, page)
		} else {
			mentions(t, page, want)
		}
	}
}

func TestAChangeOfBookIsPricedOnTheBusiness(t *testing.T) {
	t.Chdir(t.TempDir())
	succeed(t, "", "book", "export", "--workbook", "a")
	succeed(t, "", "book", "export", "b")
	mentions(t, succeed(t, "", "book", "diff", "a", "b"), "have the same values")
	write(t, "b/book.toml", strings.Replace(read(t, "b/book.toml"), "[defaults]",
		"[defaults]\ndeductable = 5\nmax_benefit = 7", 1))
	mentions(t, succeed(t, "", "book", "check", "b"), `defaults.deductable: "deductable" is an unknown key`,
		"defaults.max_benefit: $7 is not in the rate book")
	write(t, "b/managed_care.csv", "employee,dependent\n0.5,0.5")
	write(t, "quotes.csv", "client,area,deductible,start,male_45_49,managed_care\nPlain,F,50k,2027-01,10,no\nManaged,F,50k,2027-01,10,yes\nBad,Z,50k,2027-01,10,no")
	mentions(t, succeed(t, "", "book", "diff", "a", "b", "--quotes", "quotes.csv"), "2 quotes",
		"0 up, 1 down, 1 unchanged", "Managed (line 3)", "LEFT OUT OF THESE FIGURES: 1 quote")
	succeed(t, "", "example", "proposal", "-o", "acme.toml")
	mentions(t, succeed(t, "", "book", "diff", "a", "b", "--quotes", "."), "Sample Manufacturing (acme.toml)",
		"not read: a, b, quotes.csv")
}
