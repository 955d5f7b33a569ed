package worksheet

import (
	"fmt"
	"strings"
	"testing"
	"time"

	"example.com/stoploss/ratebook"
)

var today = time.Date(2026, time.December, 20, 0, 0, 0, 0, time.UTC)

func embedded(t testing.TB) *ratebook.Book {
	t.Helper()
	book, err := ratebook.Embedded()
	if err != nil {
		t.Fatal(err)
	}
	return book
}

func finished() Sheet {
	s := New("Dana", today)
	s.Set(Area, "F")
	s.Set(Deductible, "100k")
	s.Set(Male(2), "40")
	return s
}

func TestWhatPeopleType(t *testing.T) {
	for _, c := range []struct {
		field Field
		shown string
		typed []string
	}{
		{Area, "B", []string{"b", "B", "nv", "Nevada"}},
		{Provision, "Waived", []string{"2", "w", "Waived", "waiver"}},
		{Provision, "In effect", []string{"", "1", "in effect", "in-effect"}},
		{Deductible, "$50,000", []string{"$50,000", "50k", "50000", "50000.00"}},
		{Period, "12/15", []string{"3", "12/15", "12-15"}},
		{Period, "12/unlimited", []string{"6", "12/u", "12/Unlimited"}},
		{MaxBenefit, "$1,000,000", []string{"", "1M", "1,000,000"}},
		{MaxBenefit, "Unlimited", []string{"u", "UNLIMITED"}},
		{ExtendedBenefits, "Yes", []string{"Y", "yes", "TRUE"}},
		{Start, "July 2027", []string{"2027-07", "jul 2027", "7/2027"}},
		{ManagedCare, "Traditional", []string{"1", "t", "N", "false", "traditional"}},
		{ManagedCare, "Managed care", []string{"2", "m", "Y", "true", "managed care"}},
		{FixedExpenses, "$2.50", []string{"2.5", "$2.50", "2,50", "2.495"}},
		{PremiumExpenses, "25%", []string{"25%", ".25", "25", "0.25000000000000006"}},
	} {
		for _, text := range c.typed {
			s := finished()
			s.Set(c.field, text)
			if q := s.Price(embedded(t), today); !q.Priced() || q.Shown(c.field) != c.shown {
				t.Errorf("%s = %q: got %q, %v", c.field.Key(), text, q.Shown(c.field), q.Problems)
			}
		}
	}
}

func TestEachProblemStandsByItsOwnField(t *testing.T) {
	s := finished()
	s.Set(Deductible, "")
	s.Set(Male(2), "forty") // so "no lives" and "too many dependents" would only be noise
	s.Set(DependentUnits, "5")
	s.Set(Period, "2")
	q := s.Price(embedded(t), today)
	var got []string
	for _, p := range q.Problems {
		got = append(got, fmt.Sprint(p.Field.Key(), " ", p.Missing))
	}
	if want := "deductible true, payment_period false, male_35_39 false"; strings.Join(got, ", ") != want || !q.Rates.MonthlyPremium.IsZero() {
		t.Errorf("got %q with premium %v", got, q.Rates.MonthlyPremium)
	}
}

func TestAdoptKeepsEveryColumnsTerms(t *testing.T) {
	s := finished()
	s.SetOption(0, Deductible, "150k")
	s.SetOption(0, Period, "3")
	s.SetOption(2, MaxBenefit, "2M")
	premiums := func() (all [3]string) {
		for i, sheet := range []Sheet{s, s.Option(0), s.Option(2)} {
			all[i] = sheet.Price(embedded(t), today).Rates.MonthlyPremium.String()
		}
		return all
	}
	before := premiums()
	if s.Adopt(0); premiums() != [3]string{before[1], before[0], before[2]} || s.HasOption(1) {
		t.Errorf("before %v, after %v", before, premiums())
	}
}

func TestRenewal(t *testing.T) {
	for partial, want := range map[string]string{"no": "2028-07", "yes": "2028-01"} {
		s := finished()
		s.Set(Start, "jul 2027")
		s.Set(PartialYear, partial)
		next := s.Renewal(s.Price(embedded(t), today))
		if q := next.Price(embedded(t), today); next.Text(Start) != want || q.Rates.ContractMonths != 12 {
			t.Errorf("partial %s: starts %s for %d months", partial, next.Text(Start), q.Rates.ContractMonths)
		}
	}
}

func TestPasteGrid(t *testing.T) {
	for _, c := range []struct {
		at          Field
		block, want string
	}{
		{Male(0), "1\t2\r\n3\t4\r\n", "1 2 3 4 40 _"},
		{Female(0), "1\t2\r\t4", "1 2 _ 4 40 _"},
		{Female(1), "7\n8\n", "_ _ _ 7 40 8"},
		{Male(5), "Age\tFemale\tMale\tTotal\n<30\t1\t2\t3\n35-39\t5\t6\t11\nTotal\t6\t8\t14\n", "2 1 _ _ 6 5"},
		{Male(0), "Under 30  1  2\n30 - 34  3  4", "1 2 3 4 40 _"},
		{Male(0), "1,2\n3,4\n", "1 2 3 4 40 _"},
		{Male(3), "1\t2\t3\t4\t5\t6\t7\t8\t9\t10\n0\t9\t8\t7\t6\t5\t4\t3\t2\t1\n", "1 0 2 9 3 8"},
		{Male(9), "1\t2\n3\t4\n", "refused"},
		{Male(0), "1\t2\t9\n", "refused"},
	} {
		s := finished()
		_, err := s.PasteGrid(c.at, c.block)
		var cells []string
		for f := Male(0); f <= Female(2); f++ {
			cells = append(cells, ifElse(s.Text(f) == "", "_", s.Text(f)))
		}
		if got := ifElse(err != nil && s == finished(), "refused", strings.Join(cells, " ")); got != c.want {
			t.Errorf("%q: got %s, want %s", c.block, got, c.want)
		}
	}
}

func FuzzPasteGrid(f *testing.F) {
	f.Add("M\tF\n<30\t1\t2\r\ntotal", uint8(3))
	f.Fuzz(func(t *testing.T, block string, cell uint8) {
		s := finished()
		_, err := s.PasteGrid(Male(0)+Field(cell%20), block)
		for _, f := range Fields() {
			if original := finished(); (err != nil || !f.InGrid()) && s.Text(f) != original.Text(f) {
				t.Errorf("%s was changed", f.Key())
			}
		}
	})
}
