package proposal

import (
	"testing"

	"example.com/stoploss/worksheet"
)

func TestTheCurrentContractOfARenewalHasTheRatesThatWereIssued(t *testing.T) {
	book := builtIn(t)
	sheet := sheetWith(t, withAggregate)
	q := sheet.Price(book, today)
	saved := &worksheet.Issued{
		EmployeeRate: money("100"), DependentRate: money("150"), MonthlyPremium: money("41700"),
	}
	for _, c := range []struct {
		name             string
		saved            *worksheet.Issued
		employee, family string
		knowsAggregate   bool
	}{
		{"saved on another book", saved, "100.00", "250.00", false},
		{"never saved", nil, q.Rates.Employee.FinalRate.StringFixed(2), q.Rates.Family().StringFixed(2), true},
	} {
		t.Run(c.name, func(t *testing.T) {
			next, _ := Renew(sheet, book, q, c.saved)
			if got := next.Text(worksheet.CurrentEmployeeRate); got != c.employee {
				t.Errorf("the current employee rate is %s, want %s", got, c.employee)
			}
			if got := next.Text(worksheet.CurrentFamilyRate); got != c.family {
				t.Errorf("the current family rate is %s, want %s", got, c.family)
			}
			if got := next.Text(worksheet.CurrentAggregateRate); (got != "") != c.knowsAggregate {
				t.Errorf("the current aggregate rate is %q", got)
			}
		})
	}
}

// Each change must be put down to its own cause, and leave every other cause at zero.
func TestTheCausesOfARenewalsChange(t *testing.T) {
	const before = "dependent_units=; enrollment.spouse=30; enrollment.children=20; enrollment.family=68; "
	book := builtIn(t)
	expiring := sheetWith(t, before)
	issued := expiring.Price(book, today).Rates.MonthlyPremium
	for change, cause := range map[string]string{
		"start=2028-07":                          "trend",
		"partial_first_year=yes":                 "trend",
		"male_60_64=40":                          "census",
		"female_under_30=60":                     "census",
		"area=A":                                 "census",
		"enrollment.spouse=60":                   "census",
		"enrollment.children=50":                 "census",
		"enrollment.family=100":                  "census",
		"deductible=150k":                        "terms",
		"commission=5%":                          "terms",
		"experience=2025-07|12|2880|3m|50k|none": "experience",
	} {
		t.Run(change, func(t *testing.T) {
			sheet := sheetWith(t, before+change)
			_, _, parts := sheet.SplitChange(book, expiring, issued)
			if len(parts) != 4 {
				t.Fatalf("the parts are %v", parts)
			}
			for _, part := range parts {
				if moved := !part.Change.IsZero(); moved != (part.Cause == cause) {
					t.Errorf("%s is %s", part.Cause, part.Change)
				}
			}
		})
	}
}
