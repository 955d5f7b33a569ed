package census

import (
	"errors"
	"fmt"
	"slices"
	"strings"
	"testing"
)

func open(t *testing.T, name, text string) *Layout {
	t.Helper()
	layouts, sure, err := Open(name, []byte(text))
	if err != nil || !sure {
		t.Fatal(sure, err)
	}
	return &layouts[0]
}

// roleOfEach names what each column of a table is taken for, with - for nothing. A | ends a line.
func roleOfEach(t *testing.T, text string) string {
	var names []string
	for _, c := range open(t, "c.csv", strings.ReplaceAll(text, "|", "\n")).columns {
		if c.role == unused {
			names = append(names, "-")
		} else {
			names = append(names, c.role.String()+strings.Repeat("?", points(c.unsure)))
		}
	}
	return strings.Join(names, ",")
}

func TestWhatEachColumnIsTakenFor(t *testing.T) {
	for _, c := range [][2]string{
		// Whose sex and age it is.
		{"Spouse Sex,Sex,Age|F,M,30", "dependents,sex,age"},
		{"Dependent Sex,Age|M,30", "sex,age"},
		{"Dependent Sex,Age,DOB|M,30,1/20/1996", "dependents,age,birth"},
		{"Sex,Age,Age Band|M,30,30-34", "sex,age,-"},
		{"Sex,DOB,Age,Age|M,1/20/1996,30,30", "sex,birth,age,-"},
		{"Sex,Age,Spouse DOB|M,30,1/20/1996", "sex,age,dependents"},
		{"Sex,Age,DOB|M,30,", "sex,age,birth"},
		{"Sex,Dependent DOB|M,1/20/1996", "sex,birth"},
		{"Sex,Birth Day|M,x", "sex,birth"},
		{"Sex,Birth Year,Month,Birth|M,1996,5,15", "sex,birth,birth month,birth day"},
		{"Sex,Name,When|M,Al,1/20/1980", "sex,name,birth"},
		{"Age,Name,Coverage|30,Al,F|40,Bo,F", "age,name,tier"},
		{"Age,Name,Coverage|30,Al,M|40,Bo,F", "age,name,sex"},
		{"Age,Name,Male,Female|30,Al,1,0|40,Bo,0,1", "age,name,sex,sex"},
		{"Age,Male,Female|30-34,X,|40-44,,X", "age,sex,sex"},
		{"Age,Male,Female|30-34,1,|40-44,,", "band,male,female"},
		{"Age,Male,Female|30-34,,|40-44,,1", "band,male,female"},
		{"Age,Male,Female|30-34,1,|40-44,,1", "band,male,female"},
		{"Age,Male,Female|30-34,0,0|40-44,0,0", "band,male,female"},
		// Which ID ties a family together.
		{"Member ID,Employee ID,Sex,Age|1,1,M,30|2,2,F,40", "-,id,sex,age"},
		{"Employee ID,Family ID,Sex,Age|1,1,M,30|2,2,F,40", "-,id,sex,age"},
		{"Family ID,Employee ID,Sex,Age|1,1,M,30|2,1,F,40", "-,id,sex,age"},
		{"ID,Member ID,Sex,Age|1,1,M,30|2,1,F,40", "-,id,sex,age"},
		{"Member ID,Employee ID,Sex,Age|1,1,M,30|1,1,F,40", "-,id,sex,age"},
		{"ID,Sex,Age" + strings.Repeat("|7,M,30", 23), "id,sex,age"},
		{"ID,Sex,Age" + strings.Repeat("|7,M,30", 24), "-,sex,age"},
		// Relationships.
		{"Sex,Age,Code|M,30,18|F,30,01", "sex,age,relationship"},
		{"Sex,Age,Code|M,30,18|F,3,19", "sex,age,relationship"},
		{"Sex,Age,Code|M,30,18|F,3,19|F,30,01", "sex,age,relationship"},
		{"Sex,Age,Code|M,30,18|F,30,3", "sex,age,-"},
		{"Sex,Age,Code|M,30,20|F,30,19", "sex,age,-"},
		{"Sex,Age,Relation,Relationship|M,30,?,Self", "sex,age,-,relationship"},
		{"ID,Sex,Age,Who|1,M,30,|1,F,30,Spouse", "id,sex,age,relationship"},
		{"ID,Sex,Age,Who|1,M,30,Child|1,F,30,Spouse", "id,sex,age,-"},
		{"Sex,Age,Who|M,30,E|F,30,S|F,3,C", "sex,age,relationship"},
		{"Sex,Age,Who|M,30,E|F,30,S|F,3,X", "sex,age,-"},
		{"Sex,Age,Who|M,30,X|F,30,S|F,3,C", "sex,age,-"},
		{"Sex,Age,Who|M,30,E|F,30,X|F,3,Y", "sex,age,-"},
		// Tiers.
		{"Sex,Age,Coverage Code|M,30,1|F,40,3", "sex,age,tier"},
		{"Sex,Age,Medical Coverage|M,30,1|F,40,4", "sex,age,tier"},
		{"Sex,Age,Medical Coverage|M,30,3|F,40,4|F,40,5", "sex,age,tier"},
		{"Sex,Age,Medical Coverage|M,30,1|F,40,2", "sex,age,status"},
		{"Sex,Age,Tier,Medical Tier|M,30,EE,F", "sex,age,-,tier"},
		{"Sex,Age,Family Status,Tier|M,30,EE,F", "sex,age,-,tier"},
		{"Sex,Age,Aflac Tier,Tier|M,30,EE,F", "sex,age,-,tier"},
		{"Sex,Age,Aflac Tier,Xyz|M,30,EE,Family", "sex,age,-,-"},
		{"Sex,Age,Plan|M,30,EE|F,40,Gold", "sex,age,-"},
		{"Sex,Age,Xyz|M,30,EE|M,31,EE|M,32,ES|M,33,ES|F,40,?", "sex,age,tier"},
		{"Sex,Age,Xyz|M,30,E|F,40,F", "sex,age,-"},
		{"Sex,Age,Single,Family|M,30,X,|F,40,,X", "sex,age,tier,tier"},
		{"Sex,Age,Spouse,Children|M,30,X,|F,40,,X", "sex,age,spouse,children"},
		{"Sex,Age,Spouse|M,30,Bo Lee", "sex,age,dependents"},
		{"Sex,Age,Relationship,Spouse DOB|M,30,EE,", "sex,age,relationship,-"},
		// Counts.
		{"Sex,Age,Count|M,30,7|F,40,3", "sex,age,count"},
		{"Sex,Age,Xyz|M,30-34,7|F,40-44,3", "sex,age,count"},
		{"Sex,Age,Xyz|M,30,7|F,40,3", "sex,age,-"},
		{"Sex,Age,Member Count,Employee Total|M,30,9,7|F,40,8,3", "sex,age,-,count"},
		{"Sex,Age,Member Count|M,30,9|F,40,8", "sex,age,count"},
		// Dates.
		{"Sex,Age,Start Date|M,30,1/1/2020", "sex,age,hire date"},
		{"Sex,Age,Coverage Start,Coverage Date|M,30,1/1/2020,1/1/2028", "sex,age,begin,end"},
		{"Term Date,Sex,Age|1/1/2020,M,30", "end,sex,age"},
		{"Sex,Age,Xyz|M,30,20260630|F,40,", "sex,age,end?"},
		{"Sex,Age,Xyz|M,30,46000|F,40,", "sex,age,-"},
		{"Sex,Age,Xyz|M,30,6/30/2026", "sex,age,-"},
		{"ID,Sex,Age,As Of|1,M,30,10/1/2026|1,M,30,11/1/2026|2,F,40,11/1/2026", "id,sex,age,month"},
		{"ID,Sex,Age,As Of|1,M,30,11/1/2026|1,F,40,11/1/2026", "id,sex,age,-"},
		// The rest.
		{"Sex,Age,Employee|M,30,Al|F,40,Bo", "sex,age,name"},
		{"Sex,Age,Work State,State|M,30,TX,OH", "sex,age,-,state"},
		{"Sex,Age,Xyz|M,30,Medical|M,30,Dental", "sex,age,benefit?"},
		{"Sex,Age,Xyz|M,30,Medical|M,30,Dental|M,30,Vision|M,30,Life|M,30,Sales", "sex,age,-"},
		{"Sex,Age,Xyz|M,30,Active", "sex,age,-"},
		{"Sex,Age,|M,30,Waived", "sex,age,status?"},
		// Grids.
		{"Age,Male,Female,Notes|30-34,2,3,4", "band,male,female,-"},
		{"Male,Female,Xyz|2,3,30-34", "male,female,band"},
		{"Xyz,Male,Female|young,2,3", "band,male,female"},
		{"Male,Female|2,3", "male,female"},
		{"Age,Range,Male,Female|young,30-34,2,3", "-,band,male,female"},
		{"Age,Single,Family|30-34,2,3", "band,count,count"},
		{"Age,Single,Family,Xyz|30-34,2,3,4", "band,count,count,-"},
		{"Age,Single|30-34,2", "age,count"},
		{"Name,ID,Age,Single,Family|Al,7,30-34,2,3", "name,id,age,-,-"},
		{"Age,Male Employees,Female Employees,Male Spouses|30-34,2,3,4", "band,male,female,-"},
		{"Sex,<30,30-34,35-39|M,2,?,4|F,2,?,4", "sex,count,count,count"},
	} {
		if got := roleOfEach(t, c[0]); got != c[1] {
			t.Errorf("%s: got %s, want %s", c[0], got, c[1])
		}
	}
}

func TestALayoutAccountsForEveryColumn(t *testing.T) {
	l := open(t, "c.csv", "Sex,Age,DOB,Salary,Bonus\nM,30,,50000,\n")
	if got := fmt.Sprint(l.Taken(), l.Unused()); got != "[birth: C (DOB) age: B (Age) sex: A (Sex)] [D (Salary)]" {
		t.Errorf("got %s", got)
	}
	if got := slices.DeleteFunc(Roles(), func(r Role) bool { return !r.InGrid() }); fmt.Sprint(got) != "[band male female]" {
		t.Errorf("a grid's roles are %v", got)
	}
}

func TestSteppingARolePassesOverTakenColumns(t *testing.T) {
	l := open(t, "c.csv", "Sex,One,Age,Name,Two\nM,x,30,Al,y\n")
	for by, want := range map[int][]int{1: {1, 3, 4, -1}, -1: {4, 3, 1, -1}} {
		for _, column := range want {
			if l.Step(Tier, by); l.Column(Tier) != column {
				t.Fatalf("by %d: at column %d, want %d", by, l.Column(Tier), column)
			}
		}
	}
	l = open(t, "c.csv", "Sex,DOB,Birth Date\nM,1/1/1960,1/1/1990\n")
	if l.Step(Birth, -1); l.Column(Birth) != 1 || l.InDoubt(Birth) {
		t.Errorf("a role in doubt went to column %d", l.Column(Birth))
	}
}

func TestPickingByName(t *testing.T) {
	l := open(t, "c.csv", "Who,Age,Male,Female\nM,30,X,\n")
	if err := errors.Join(l.PickByName("sex", "C"), l.PickByName("age", "none")); err != nil {
		t.Fatal(err)
	}
	if got := fmt.Sprint(l.Taken(), l.cellOfFirstRow(Sex)); got != "[sex: C (Male)]M" {
		t.Errorf("got %s", got)
	}
	if err := l.PickByName("sex", "A"); err != nil || l.Column(Sex) != 0 {
		t.Errorf("got column %d, %v", l.Column(Sex), err)
	}
}

func (l *Layout) cellOfFirstRow(role Role) string { return l.all(role)[0].read(l.rows[0]) }
