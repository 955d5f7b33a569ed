package census

import (
	"fmt"
	"strings"
	"testing"
)

// account gives everything that is said of a table. A | ends a line.
func account(text string) string {
	c, err := read([]byte(strings.ReplaceAll(text, "|", "\n")))
	if err != nil {
		return err.Error()
	}
	return fmt.Sprintf("%d in %v, %d dependents, %d out, %d repeats, classes %d %d %d %v", c.Employees, c.Tiers,
		c.Dependents,
		c.Waivers, c.Repeats, c.COBRA, c.RetireesUnder65, c.Retirees65AndOver, c.Notes)
}

func checkAccounts(t *testing.T, cases [][2]string) {
	t.Helper()
	for _, c := range cases {
		got := account(c[0])
		for want := range strings.SplitSeq(c[1], " … ") {
			if !strings.Contains(got, want) {
				t.Errorf("%s:\n got %s\nwant %s", c[0], got, c[1])
				break
			}
		}
	}
}

// The tiers in braces are spouse, children, family and unsplit.
func TestEachFamilyGetsItsTier(t *testing.T) {
	const people = "ID,Relationship,Sex,Age|1,EE,M,40|"
	checkAccounts(t, [][2]string{
		{people + "1,SP,F,40", "1 in {1 0 0 0}, 1 dependents, 0 out, 0 repeats, classes 0 0 0 []"},
		{people + "1,CH,F,4|1,CH,F,4", "{0 1 0 0}, 2 dependents, 0 out, 0 repeats"},
		{people + "1,SP,F,40|1,CH,F,4", "{0 0 1 0}"},
		{people + "1,Dependent,F,26", "{0 1 0 0}"},
		{people + "1,Dependent,F,27", "{1 0 0 0}"},
		{people + "1,Dependent,F,", "{0 0 0 1}"},
		{people + "1,CH,F,4|1,EE,M,40|1,CH,F,4", "1 in {0 1 0 0}, 1 dependents, 0 out, 2 repeats … counted once: line 4.]"},
		{people + "2,EE,F,50|1,CH,F,4|2,CH,F,4", "{0 2 0 0}"},
		{"Relationship,Sex,Age|EE,M,40" + strings.Repeat("|CH,F,4", 20), "20 dependents"},
		{"Relationship,Sex,Age|EE,M,40" + strings.Repeat("|CH,F,4", 21), "has too many dependents"},
		{"ID,Relationship,Sex,Age,Tier|1,EE,M,40,Family|1,SP,F,40,", "{1 0 0 0}"},
		{"ID,Relationship,Sex,Age,Tier|1,EE,M,40,EE+1|1,CH,F,4,", "{0 1 0 0}"},
		{"ID,Relationship,Sex,Age,Tier|1,EE,M,40,EC|1,SP,F,40,", "{0 1 0 0}"},
		{"ID,Relationship,Sex,Age,Tier|1,EE,M,40,EE|1,SP,F,40,", "{0 0 0 0} … the tier is employee only"},
		{"Sex,Age,Tier,Spouse Age|M,40,EE,40|F,30,ES,30", "{1 0 0 0} … 0 []"},
		{"Sex,Age,Tier|M,40,EC|F,40,F", "{0 1 1 0}"},
		{"Sex,Age,Spouse,Children|M,40,Y,0|F,40,N,1|F,50,N,1", "{1 2 0 0}"},
		{"Sex,Age,Spouse DOB|M,40,1/1/1900|F,40,1/20/1980|F,50,N|F,60,", "{1 0 0 0}"},
		{"Sex,Age,Dependents,Child 1 Age|M,40,1,4|F,40,2,", "{0 1 0 1}"},
		{"Sex,Age,Dep 1 Relationship,Dep 1 Age|M,40,Spouse,40|F,40,,4", "{1 0 0 1}"},
		{"ID,Sex,Age,Employee?|1,M,40,Y|1,F,40,N|1,F,4,", "1 in {0 0 1 0}"},
		{"ID,Sex,Age,Dependent?|1,M,40,N|1,F,40,Y", "1 in {1 0 0 0}"},
		{"Relationship,Sex,Age|S,M,40|C,F,4", "1 in {0 1 0 0} … 0 []"},
		{"Relationship,Sex,Age|,M,40|S,F,40", "1 in {1 0 0 0} … a blank cell is assumed to mean"},
		{"Relationship,Sex,Age|18,M,40|01,F,40|20,F,50", "2 in {1 0 0 0} … 0 []"},
		{"Relationship,Sex,Age|1,M,40|2,F,40", "1 in {1 0 0 0} … 1 is assumed to mean the employee"},
		{"Sex,Age,Tier|M,40,1|F,40,5", "{0 0 0 1} … Check the tiers in column C"},
		{"Sex,Age,Tier|M,40,F|F,4,", "1 in {0 1 0 0} … the row has no tier"},
		{"ID,Sex,Age,Tier|1,M,40,F|2,F,44,", "a coverage tier is missing"},
		{"Sex,Age,Tier|M,40,EE|F,44,", "a coverage tier is missing"},
		{"Family ID,Sex,Age|1,M,40|1,F,4", "1 in {0 1 0 0} … as a dependent would, so these people are not counted as employees.]"},
		{"Sex,Age,Relationship,Tier|M,40,EE,|F,30,EE,ES",
			"2 in … column D (Tier) is blank, which may mean no coverage"},
	})
}

func TestEveryRowIsAccountedFor(t *testing.T) {
	const two = "Sex,Age,Tier|M,30,EE|F,40,ES|"
	const named = "Name,Sex,Age,Tier|Al,M,30,EE|Bo,F,40,ES|"
	checkAccounts(t, [][2]string{
		{two + "M,14,EE|M,110,EE", "4 in"},
		{two + "M,13,EE", "not an employee's age"},
		{"Sex,DOB|M,2013-01-01|F,1916-01-02", "2 in"},
		{"Sex,DOB|M,2013-01-02", "13 years old"},
		{"Sex,DOB|M,1916-01-01", "111 years old"},
		{"Sex,DOB,Age|M,,30|F,1986-05-15,4", "2 in"},
		{"Sex,DOB|M,8151997|F,12311980", "2 in"},
		{"Sex,DOB|M,29000|F,29001", "2 in"},
		{"Sex,Birth Year|M,1997", "each birthday is assumed to be July 1"},
		{"Sex,Birth Year,Birth Month,Tier|M,1997,5,ES", "1 in … 0 [Where a birth date has only a month"},
		{two + "M,50,W", "1 out … 0 []"},
		{two + "M,50,W|M,51,W", "2 out … left out 2 of the 4 rows"},
		{"ID,Relationship,Sex,Age,Tier|1,EE,M,40,F|1,SP,F,40,|1,CH,F,4,|1,CH,F,5,W|2,EE,F,40,W|2,CH,F,4,",
			"2 dependents, 3 out … 3 of the 6 rows"},
		{"ID,Sex,Age,Tier|1,M,30,EE|1,M,30,ES|1,M,30,W", "1 in {1 0 0 0} … 2 repeats … the tier on the last row is used"},
		{"ID,Relationship,Sex,Age|1,EE,M,30|1,EE,F,40", "2 in … Check line 3: two different people have the same employee ID"},
		{"Sex,Age,Tier|M,30,COBRA - Family|M,64,Retiree - Single|F,65,Retiree - Single|F,50,Active - Single",
			"classes 1 1 1"},
		{two + "M,50,Terminated", "2 in … 1 out"},
		{"Sex,Age,Count|M,30,7|F,40,-|F,50,|F,60,2", "9 in"},
		{"Sex,DOB,Tier|M,1/20/1990,EE||F,1/20/1980,ES||Prepared by,HR,x", "2 in … or empty: line 6"},
		{two + "Prepared by,HR,x", "is not a sex"},
		{two + "Men,12", "2 in … line 4"},
		{two + "Total,2,|Men,Women,All|M,55,EE", "3 in … lines 4, 5"},
		{"Sex,Age|M,30|Total,1|F,40", "1 in"},
		{two + "?,?,?|M,50,EE", "is not a sex"},
		{"No,Sex,DOB,Age|1,M,1/20/1990,36|2,,,126|3,F,1/20/1980,46", "2 in … line 3"},
		{"No,Sex,Age|1,M,30|2,,0|3,F,40", "an employee's age"},
		{named + "Di,F,50,EE|Cy,,,,x|Ed,M,50,EE", "a sex is missing"},
		{"Name,Relationship,Sex,Age|Al,EE,M,30|Total,,,|Cy,Child,,", "1 in {0 1 0 0}"},
		{"Name,Relationship,Sex,Age|Al,EE,M,30|Total,,,|Spouses,Spouse,none,", "1 in {0 0 0 0}"},
		{two + "Retirees|M,70,EE|Active|M,71,EE", "classes 0 0 1"},
		{"Sex,Age,Tier|Example:|M,50,EE|M,51,EE||M,30,EE|F,40,ES|F,41,ES", "3 in … example: lines 3, 4"},
		{"Sex,Age,Tier|Example:|M,50,EE|M,51,EE|Your staff|M,30,EE", "1 in … example: lines 3, 4"},
		{"Sex,Age,Tier|Example:|M,50,EE|M,30,EE|F,40,ES", "2 in … example: line 3."},
		{"Sex,Age,Tier|Example:" + strings.Repeat("|M,50,EE", 5) + "||F,40,ES", "1 in"},
		{"Sex,Age,Tier|Example:" + strings.Repeat("|M,50,EE", 6) + "||F,40,ES", "6 in"},
		{named + "Sample,F,50,EE", "2 in … Check line 4"},
		{named + "Example,F,50,EE", "2 in … Not counted, because the row looks like"},
		{named + "Ex,F,50,EE", "3 in"},
		{named + "Jane Doe,F,50,EE", "3 in … Check line 4"},
		{"Sex,Age,Note" + strings.Repeat("|M,30,", 9) + "|F,40,example|F,50,sample", "10 in … example: line 11."},
		{"Sex,Age,Note|M,30,sample|M,31,sample|F,40,|F,41,", "4 in"},
		{"Sex,Age,Note|M,30,sample|M,31,sample" + strings.Repeat("|F,40,", 4), "4 in … 2 out"},
	})
}

func TestCoverageMustBeInForceAtTheStart(t *testing.T) {
	const status = "Sex,Age,Tier,Status|M,30,ES,A|F,40,EE,"
	checkAccounts(t, [][2]string{
		{"Sex,Age,Tier,Effective Date|M,30,ES,1/1/2027|F,40,EE,2/1/2027",
			"1 in … Not counted, because column D (Effective Date) has a date after the start"},
		{"Sex,Age,Tier,Effective Date|M,30,ES,2/1/2027|F,40,EE,3/1/2027", "2 in … may mean no coverage"},
		{"Sex,Age,Tier,Term Date|M,30,ES,1/1/2020|F,40,EE,Termed|F,50,EE,Open|F,60,EE,Active", "2 in"},
		{"Sex,Age,Tier,Term Date|M,30,ES,|F,40,EE,Dec 2026|F,50,EE,Jan 2027|F,60,EE,12/31/39", "3 in"},
		{"Sex,Age,Tier,Status,Coverage End|M,30,ES,Terminated,3/31/2027|F,40,EE,Terminated,", "1 in {1 0 0 0}"},
		{"Sex,Age,Tier,End Date|M,30,ES,12/31/2026|F,40,EE,12/31/2026", "there are no covered employees"},
		{"Sex,Age,Tier,End Date|M,30,ES,12/31/2026|F,40,EE,1/31/2026|F,41,EE,2/28/2026|F,42,EE,3/31/2026",
			"there are no covered employees"},
		{"Sex,Age,Tier,End Date|M,30,ES,12/31/2026|F,40,EE,12/31/2026|F,50,EE,N/A", "1 in"},
		{"Sex,Age,Tier,End Date|M,30,ES," + strings.Repeat("|F,40,EE,12/31/2026", 19), "20 in … assumed to renew"},
		{"Month,ID,Sex,Age,Tier|2026-10,1,M,30,ES|2026-11,1,M,30,ES|2026-10,2,F,40,EE",
			"1 in … an earlier period than the latest one: lines 2, 4"},
		{"Sex,Age,Tier,Hire Date|M,30,ES,1/1/2027|F,40,EE,2/1/2027",
			"2 in … Check line 3: column D (Hire Date) has a date after"},
		{status + "T", `1 in … Not counted, because column D (Status) says "T"`},
		{status + "Single", "2 in … 0 []"},
		{status + "C", "classes 1 0 0"},
		{status + "X9", "2 in … may mean no coverage"},
		{"Sex,Age,Tier,Plan Status|M,30,ES,Zeta|F,40,EE,Zet",
			`2 in … [Check line 3: column D (Plan Status) says "Zet"`},
		{"Sex,Age,Tier,Enrolled|M,30,ES,T|F,40,EE,F", "1 in {1 0 0 0}"},
		{"Sex,Age,Tier,Medical Plan|M,30,ES,PPO|F,40,EE,", "2 in … is blank, which may mean no coverage"},
		{"Sex,Age,Medical Plan|M,30,PPO|F,40,", "1 in … is blank, so these people are not counted"},
		{"Sex,Age,Tier,Xyz|M,30,ES,|F,40,EE,Terminated", "1 in … Check line 3"},
		{"Sex,Age,Tier,Xyz|M,30,ES,Active|F,40,EE,Waived", "2 in … Check line 3"},
		{"Sex,Age,Tier,Benefit Type|M,30,ES,Medical|F,40,EE,HSA|F,50,EE,Dental", "1 in"},
		{"Sex,Age,Tier,Benefit Type|M,30,ES,PPO|F,40,EE,HSA|F,50,EE,Dental", "2 in"},
		{"ID,Relationship,Sex,Age,Medical|1,EE,M,30,X|1,SP,F,30,|1,CH,F,4,X", "{0 1 0 0}"},
		{"ID,Relationship,Sex,Age,Medical|1,EE,M,30,X|1,SP,F,30,", "{1 0 0 0}"},
		{"ID,Relationship,Sex,Age,Status|1,EE,M,30,Active|1,CH,F,4,|2,SP,F,40,COBRA",
			"2 in … so they are counted as employees: line 4"},
		{"Sex,Age,Tier,Status,Division|M,30,ES,D,East|F,40,EE,T,East", "[Check line 2"},
	})
}

func TestWhatAGridsLabelsSay(t *testing.T) {
	checkAccounts(t, [][2]string{
		{"Age,Sex,Single,Family|30-34,M,2,3", "5 in {0 0 0 3} … 0 []"},
		{"Age,Sex,Single,ES,Family|30-34,M,2,1,3", "6 in {1 0 3 0}"},
		{"Age,Sex,Single,Family,Waived|30-34,M,4,3,2", "7 in … 2 out"},
		{"Age,Single,Family|30-34,2,3", "these counts need both"},
		{"Age,Male,Female|Retirees|60-64,2,0|65-69,0,3", "classes 0 2 3"},
		{"COBRA|Age,Male,Female|30-34,2,3", "classes 5 0 0"},
		{"COBRA at the end|Age,Male,Female|30-34,2,3", "classes 0 0 0"},
		{"Family coverage only|Age,Male,Female|30-34,2,3", "{0 0 0 5}"},
		{"Age,Male,Female|30-34,2,3|30-34,2,3", "is also on line 2"},
		{"Age,Male,Female|30-34,2,3|,2,3", "age bands is missing"},
		{"Age,Male,Female|30-34,2,x|35-39,2,3|40-44,2,3|45-49,2,3|50-54,2,3", `"x"`},
		{"Age,Male,Female|30-34,2,3|35-39,4,5|Total employees,14,", "14 in"},
		{"Age,Male,Female|30-34,2,3|35-39,4,5|Total employees,15,", "the total is 15"},
		{"Age,Male,Female|30-34,2,3|Total,5,5", "the total is 5"},
		{"Age,Male,Female|Single|30-34,2,3|Subtotal,2,3|Family|30-34,4,5|Total,6,8", "14 in {0 0 0 9}"},
		{"Sex,Male <30,Male 30-34,Female <30|x,2,3,4", "9 in"},
	})
}

func TestARulesNameIsWhatDecideTakes(t *testing.T) {
	l := open(t, "c.csv", "Status,Sex,Age,Term Date,Note\nT,M,30,,\nA,F,40,1/1/2020,\nA,F,50,,example\nA,M,60,,\n")
	c, err := l.Read(start)
	if err != nil {
		t.Fatal(err)
	}
	var names []string
	for _, rule := range c.Rules {
		names = append(names, rule.Name)
		if l.Decide(rule.Name, false) != nil {
			t.Errorf("Decide refuses %s", rule.Name)
		}
	}
	c, err = l.Read(start)
	if err != nil || c.Employees != 4 || fmt.Sprint(names) != "[A=T D example]" ||
		c.Notes[0] != `Counted, although column A (Status) says "T": line 2.` {
		t.Errorf("got %v, %+v, %v", names, c, err)
	}
}
