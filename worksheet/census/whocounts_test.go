package census

import (
	"errors"
	"fmt"
	"slices"
	"strings"
	"testing"
)

// In these, each covered employee is of an age of their own, so the bands say who was counted.
func TestWhoCounts(t *testing.T) {
	const two = "[30-34:1/0 40-44:0/1] units 1"
	for name, c := range map[string]struct{ text, want string }{
		"coverage through": {"Sex,Age,Tier,Covered Thru\nM,30,EE,12/31/9999\nF,40,ES,1/1/2027\nM,50,EE,12/31/2026\n",
			two},
		"run together":    {"SEX,AGE,TIER,MEDTERMDT\nM,30,EE,00/00/0000\nF,40,ES,N/A\nM,50,EE,20260630\n", two},
		"last day worked": {"Sex,Age,Tier,Last Day Worked\nM,30,EE,\nF,40,ES,\nM,50,EE,Mar 2026\n", two},
		"from and to":     {"ID,Sex,Age,Tier,From,To\n1,M,30,F,1/1/2020,6/30/2025\n1,M,30,EE,7/1/2025,\n2,F,40,ES,1/1/2020,\n3,M,50,EE,3/1/2027,\n", two},
		"plan year's end": {"Sex,Age,Tier,End Date\nM,30,EE,12/31/2026\nF,40,ES,12/31/2026\nM,50,EE,4/30/2026\n",
			two},
		"rehired": {"Sex,Age,Tier,Hire Date,Term Date\nM,30,EE,5/1/2026,1/3/2024\nF,40,ES,1/1/2020,\nM,50,EE,1/1/2020,1/3/2024\n", two},
		"on to COBRA": {"Sex,Age,Tier,Term Date,COBRA?\nM,30,EE,5/1/2026,Y\nF,40,ES,,N\nM,50,EE,5/1/2026,N\n",
			two},
		"dental ends": {"Sex,Age,Tier,Dental Term Date,Medicare Eligible\nM,30,EE,5/1/2026,No\nF,40,ES,,No\n",
			two},
		"other questions": {"Sex,Age,Tier,Actively at Work,Other Coverage,Tobacco,Eligible for Rehire,Health Savings Account\nM,30,EE,N,N,N,N,Waived\nF,40,ES,Y,Y,Y,Y,Y\n", two},
		"marital status":  {"Sex,Age,Marital Status,Coverage\nM,30,Separated,Employee Only\nF,40,Single,Employee + Child(ren)\n", two},
		"any header":      {"Sex,Age,Tier,HR Flag\nM,30,EE,Active\nF,40,ES,On leave\nM,50,EE,Deceased\n", two},
		"waive tick":      {"Sex,Age,Tier,Declining Coverage?\nM,30,EE,\nF,40,ES,\nM,50,,X\n", two},
		"waiver reason":   {"Sex,Age,Tier,Waiver Reason\nM,30,EE,N/A\nF,40,ES,\nM,50,EE,Spouse's plan\n", two},
		"active flag":     {"Sex,Age,Tier,is_active\nM,30,EE,TRUE\nF,40,ES,TRUE\nM,50,EE,FALSE\n", two},
		"medical tick":    {"Sex,Age,Tier,Medical,Dental\nM,30,EE,X,\nF,40,ES,X,X\nM,50,EE,,X\n", two},
		"dental only": {"Sex,Age,Tier,Plan\nM,30,EE,HSA 3000\nF,40,ES,Medical + Dental\nM,50,EE,Dental only\n",
			two},
		"a clinic":      {"Sex,Age,Tier,Department\nM,30,EE,Dental\nF,40,ES,Medical\n", two},
		"a month a row": {"Month,Subscriber ID,Sex,Age,Tier\n2026-10,1,M,30,F\n2026-10,3,M,50,EE\n2026-11,1,M,30,EE\n2026-11,2,F,40,F\n", two},
		"repeated by name": {"Name,Sex,DOB,Tier\nAl Ray,M,5/15/1996,EE\nBo Lee,F,5/15/1986,F\nAL RAY,M,1996-05-15,EE\n",
			two},
		"a column a plan": {"Sex,Age,PPO,HDHP\nM,30,EE,\nF,40,Waived,Family\nM,50,,\n", two},
		"tier ticks": {"Sex,Age,Employee Only,Employee + Spouse,Family,Waive\nM,30,X,,,\nF,40,,,X,\nM,50,,,,X\n",
			two},
		"plan and tier": {"Sex,Age,Election\nM,30,Gold PPO - Employee Only\nF,40,Silver HMO - ES\nM,50,Decline\n",
			two},
		"a plus in the name":    {"Sex,Age,Tier\nM,30,Choice Plus - Employee\nF,40,Choice Plus - Employee + 1\n", two},
		"a heading with a note": {"Sex,Age,Tier\nM,30.0,EE\nF,40,F\nWaived,,,see the forms\nM,50,\n", two},
		"a legend":              {"\"Sex (1=Male, 2=Female)\",Age,\"Tier (1=Single, 2=Family, 3=Waived)\"\n1,30,1\n2,40,2\n1,50,3\n", two},
		"family size":           {"Name,Sex,Age,Family Size\nAl,M,30,1\nBo,F,40,3\n", two},
		"spouse not covered":    {"Sex,Age,Spouse Age,Spouse Covered,Child 1 DOB\nM,30,31,N,\nF,40,,,1/1/2015\n", two},
		"person codes":          {"Subscriber ID,Suffix,Sex,Age\n1,00,M,30\n2,01,M,55\n2,00,F,40\n", two},
		"E, S and C":            {"Type,Sex,Age\nE,M,30\nE,F,40\nS,M,55\nC,M,22\n", two},
		"only shared IDs":       {"Family ID,Sex,Age\n1,M,30\n2,F,40\n2,M,55\n", two + " waivers 0 [Check line 4"},
		"emergency contact":     {"Sex,Age,Tier,Emergency Contact Relationship\nM,30,EE,Spouse\nF,40,ES,Child\n", two},
		"a row a dependent":     {"EE ID,EE Sex,EE DOB,Dep DOB,Dep Relation\n1,M,5/15/1996,,\n2,F,5/15/1986,1/1/1985,Spouse\n2,F,5/15/1986,1/1/2015,Child\n", two},
		"dependents below":      {"Sex,Age,Dependent Name,Dependent Age\nM,30,,\nF,40,,\n,,Cy,12\n", two},
		"a spouse left": {"ID,Rel,Sex,Age,Term Date\n1,EE,M,30,\n1,SP,F,30,5/1/2026\n2,EE,F,40,\n2,CH,F,4,\n",
			two},
		"a spouse on COBRA": {"ID,Rel,Sex,Age,Status\n1,EE,M,30,Active\n2,EE,M,50,Deceased\n2,SP,F,40,COBRA\n2,CH,F,4,COBRA\n", two},
		"sections": {"Sex,Age,Tier\nM,30,EE\nTerminated employees\nM,50,EE\nCOBRA participants\nF,40,F\n",
			two},
		"hints and a summary": {"Sex,Age,Tier\nM/F,years,EE/ES/EC/F\nM,30,EE\nF,40,F\n\nSummary\nMale,25\nEE,1\nAverage age,35\n", two},
		"an example":          {"Name,Sex,Age,Tier\ne.g. Pat Smith,F,50,F\nAl,M,30,EE\nBo,F,40,F\n", two},
		"no header":           {"Al,M,5/15/1996,EE\nBo,F,5/15/1984,FAM\n", two},
		"split birth date":    {"Sex,Birth Month,Birth Day,Birth Year,Tier\nM,5,15,1996,EE\nF,12,31,1986,F\n", two},
		"six digits":          {"Sex,DOB,Tier\nM,51596,EE\nF,123186,F\n", two},
		"counts by tier":      {"Age Band,Sex,Tier,Employees\n30-34,M,EE,1\n40-44,F,FAM,1\n50-54,F,Waived,3\nTotal,,,5\n", two},
		"grid, tier across":   {"Age,Gender,Single,Family\n30-34,M,1,0\n,F,0,0\n40-44,F,0,1\n", two},
		"grid, in sections":   {"Age,Male,Female\nSingle\n30-34,1,0\nTotal,1,0\nFamily\n30-34,0,0\n40-44,0,1\nTotal,0,1\n", two},
		"grid, turned, split": {",,<30,30-34,40-44,Total\nMale,Single,0,1,0,1\n,Family,0,0,0,0\nFemale,Family,0,0,1,1\nTotal,,0,1,1,2\n", two},
		"grid, two rows":      {",Single,,Family,\nAge,M,F,M,F\n30-34,1,,,\n40-44,,,,1\n", two},
		"grid, with spouses":  {"Age,Male Employees,Female Employees,Male Spouses,Female Spouses\n30-34,1,0,4,4\n40-44,0,1,2,2\n", "[30-34:1/0 40-44:0/1] units 0"},

		"dates beside blanks": {"Sex,Age,Tier,DOX\nM,30,EE,5/1/2026\nF,40,ES,\n",
			two + " waivers 0 [Check line 2: column D (DOX) has an end date"},
		"an unknown status": {"Sex,Age,Tier,Status\nM,30,EE,D\nF,40,ES,A\n",
			two + " waivers 0 [Check line 2: column D (Status) says \"D\""},
		"an unknown plan": {"Sex,Age,Tier,Aflac Plan\nM,30,EE,Waived\nF,40,ES,Gold\n",
			two + " waivers 0 [Check line 2: column D (Aflac Plan)"},
		"none of them has dependents": {"Sex,Age,Tier\nM,30,EE\n", "no employee in this census has any"},
		"a bad end date": {"Sex,Age,Term Date\nM,30,1/1/2026\nF,40,2/30/2026\n",
			`line 3, column C (Term Date): "2/30/2026" is not a date`},
		"a last row is bad": {"Sex,Age,Tier\nM,30,EE\nU,?,EE\n", `line 3, column A (Sex): "U" is not a sex`},
	} {
		if got := summary(c.text); !strings.Contains(got, c.want) {
			t.Errorf("%s:\n got %s\nwant %s", name, got, c.want)
		}
	}
}

// Our own rows, in the layouts that ten public templates and exports describe.
func TestLayoutsOfPublicTemplates(t *testing.T) {
	for source, text := range map[string]string{
		"Benefix": "ID,date_of_birth,first_name,last_name,gender,zip_code,subscriber_relationship,status,coverage_tier,tobacco,eligibility_qualifier\n" +
			"1,1996-05-15,Al,Ray,male,17601,subscriber,full_time,EE,No,\n2,05-15-86,Bo,Lee,F,17602,E,PT,EE-CN,0,\n2,2001/01/20,Cy,Lee,M,17602,D,,,N,Student\n" +
			"3,1970-01-20,Di,Fox,F,17603,EE,FT,Waiving,Y,\n",
		"Regence, by employee": "Last Name,First Name,Gender,Birthdate,Age,Postal Code,Enrollment Status,Spouse,Children,Medical,Dental\n" +
			"Ray,Al,M,,30,98101,COBRA,N,0,,\nLee,Bo,F,05/15/1986,,98102,Active,N,2,,\n",
		"Regence, by person": "Relationship,Last Name,First Name,Gender,Birthdate,Age,Postal Code,Country,Enrollment Status,Medical,Dental\n" +
			"Subscriber,Ray,Al,M,05/15/1996,,98101,US,Active,,\nSubscriber,Lee,Bo,F,,40,98102,US,Active,,\nChild,Lee,Cy,M,,9,,,,,\n",
		"NHADA": "Name,Date of Birth,Zip Code,Gender,Coverage Type\nAl Ray,05/15/1996,3301,M,EE\nBo Lee,05/15/1986,3302,F,EC+\n" +
			"Cy Lee,01/20/2015,3302,M,\nDi Fox,01/20/1970,3303,F,WO\nEd Kim,01/20/1971,3303,M,DEC\nFay Poe,01/20/1972,3303,F,I\n",
		"MF Financial": "Last Name,First Name,Gender,Age,Birthdate,Dependent Status,Number of Children,Health Insurance Status,Dental Insurance Status,Comments\n" +
			"Ray,Al,M,30,,2,0,1,2,On COBRA\nLee,Bo,F,40,,3,2,4,3,\n",
		"a provider's eligibility file": "subscriber_id,dependent_seq,member_id,first_nm,last_nm,dob,gender,state,zip_cd,relationship_cd,medical_plan_code,plan_tier,eligibility_status\n" +
			"S1,0,S1-0,Al,Ray,05/15/1996,M,OH,43004,EMP,PPO1,EE,Active\nS2,0,S2-0,Bo,Lee,05/15/1986,F,OH,43004,EMP,PPO1,ES,Active\n" +
			"S2,1,S2-1,Cy,Lee,05/15/1985,M,OH,43004,SPS,PPO1,ES,Active\nS3,0,S3-0,Di,Fox,01/20/1970,F,OH,43004,EMP,PPO1,EE,Termed\n",
		"Employee Navigator's report": "First Name,Last Name,Sex,DOB,Relationship,Plan Type,Carrier,Effective,Coverage Tier\n" +
			"Al,Ray,M,5/15/1996,Employee,Medical,Blue,1/1/2026,Employee\nAl,Ray,M,5/15/1996,Employee,Dental,Delta,1/1/2026,Employee + Family\n" +
			"Bo,Lee,F,5/15/1986,Employee,Medical,Blue,1/1/2026,Employee + Spouse\nDi,Fox,F,1/20/1970,Employee,Health Savings Account,Bank,1/1/2026,Employee\n" +
			"Di,Fox,F,1/20/1970,Employee,Group Life,Sun,1/1/2026,Employee\n",
		"a broker's master census": "relationship,employeeStatus,socialSecurityNumber,memberLastName,firstName,gender,dateOfBirth,disabled,state,zip,dateOfHire,dentalPlanElection\n" +
			"Employee,Retiree,111-11-1111,Ray,Al,M,5/15/1996,No,OH,43004,1/1/2020,Waive\nEmployee,Active,222-22-2222,Lee,Bo,F,5/15/1986,No,OH,43004,1/1/2020,High\n" +
			"Domestic Partner,,333-33-3333,Kim,Cy,M,5/15/1985,Yes,OH,43004,,\n",
		"an ICHRA census": "Employee Number,Last Name,EE DOB,Gender,Home Zip,Home State,Family Status,Spouse DOB,Dep 2 DOB,Dep 3 DOB\n" +
			"1,Ray,05/15/96,M,43004,OH,EE,,,\n2,Lee,05/15/86,F,43004,OH,F,01/20/85,01/20/15,\n",
		"HCM File": "First Name,Last Name,SSN,Sex,DOB,State,Zip,Class,Date of Hire,Coverage Effective Date,Coverage Waived Date,Date of Termination\n" +
			"Al,Ray,111111111,M,5/15/1996,OH,43004,1,1/1/2020,2/1/2020,,\nBo,Lee,222222222,F,5/15/1986,OH,43004,1,1/1/2020,2/1/2020,,\n" +
			"Di,Fox,333333333,F,1/20/1970,OH,43004,1,1/1/2020,,2/1/2020,\nEd,Kim,444444444,M,1/20/1971,OH,43004,2,1/1/2020,2/1/2020,,6/30/2026\n",
	} {
		want := "[30-34:1/0 40-44:0/1] units 1"
		if source == "HCM File" { // it has no dependents
			want = "[30-34:1/0 40-44:0/1] units 0"
		}
		if got := summary(text); !strings.HasPrefix(got, want) {
			t.Errorf("%s: got %s", source, got)
		}
	}
}

func TestWhatAnUnderwriterAsksNext(t *testing.T) {
	c, err := read([]byte("Sex,DOB,Tier,Status,Work State,Home State,Zip\n" +
		"M,1/2/1962,ES,Retired,TX,Ohio,43004\nF,1/1/1962,EC,Retired,TX,OH,43004-1234\nM,1/1/1990,FAM,COBRA,TX,MA,2134\nF,1/1/1990,EE+1,Active,TX,,\n"))
	if err != nil {
		t.Fatal(err)
	}
	got := fmt.Sprint(c.Tiers, c.COBRA, c.RetireesUnder65, c.Retirees65AndOver, c.Places)
	if want := "{1 1 1 1} 1 1 1 [{OH 43004 2} {MA 02134 1}]"; got != want {
		t.Errorf("got %s, want %s", got, want)
	}
	if c, _ := read([]byte("Sex,Age,Tier\nM,30,Single\nF,40,Family\n")); c.Tiers != (Tiers{Unsplit: 1}) {
		t.Errorf("single and family gave %+v", c.Tiers)
	}
}

func TestTheUserHasTheLastWordOnARule(t *testing.T) {
	layouts, _, _ := Open("c.csv", []byte("Sex,Age,Status,Division\nM,30,T,East\nF,40,D,East\nF,50,A,Sold\nM,60,A,East\n"))
	l := &layouts[0]
	if err := errors.Join(l.Decide("Status=t", false), l.Decide("C=D", true),
		l.Decide("division=Sold", true)); err != nil {
		t.Fatal(err)
	}
	c, err := l.Read(start)
	if err != nil {
		t.Fatal(err)
	}
	if male, _ := c.Grid(start); c.Employees != 2 || male[1]+male[7] != 2 ||
		slices.ContainsFunc(c.Rules, func(r Rule) bool { return r.Unsure }) {
		t.Errorf("got %+v", c)
	}
	if err := l.Decide("Division=Sould", true); !strings.Contains(fmt.Sprint(err), "did you mean Sold?") {
		t.Errorf("got %v", err)
	}
}
