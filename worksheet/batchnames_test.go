package worksheet

import (
	"strings"
	"testing"
)

// priceFirstRow gives the first row's monthly premium or the error, and the batch's warnings.
func priceFirstRow(t *testing.T, text string) (result, warnings string) {
	t.Helper()
	book := embedded(t)
	b, err := OpenBatchFor("b.csv", []byte(text), book)
	if err != nil {
		return err.Error(), ""
	}
	warnings = strings.Join(b.Warnings(today, book), "\n")
	for row := range b.Rows() {
		q, err := b.Price(row, book, today)
		if err != nil {
			return err.Error(), warnings
		}
		return q.Rates.MonthlyPremium.String(), warnings
	}
	return "", warnings
}

// keyedBatch is a batch that its keys can price, with further columns.
func keyedBatch(headers, cells string) string {
	return "area,deductible,start,male_40_44," + headers + "\nF,100k,2027-07,90," + cells + "\n"
}

func TestALabelPricesAsItsKeyDoes(t *testing.T) {
	plain, _ := priceFirstRow(t, keyedBatch("notes", "x"))
	for _, c := range []struct{ label, key, cell string }{
		{"Contract basis", "payment_period", "12/15"},
		{"With dependents", "dependent_units", "40"},
		{"Male <30", "male_under_30", "9"},
		{"M 30-34", "male_30_34", "9"},
		{"Female 70+", "female_70_over", "9"},
		{"Females under 30", "female_under_30", "9"},
		{"55-59 F", "female_55_59", "9"},
		{"OOP", "out_of_pocket_max", "4000"},
		{"Annual Maximum", "max_benefit", "2000000"},
		{"Plan", "managed_care", "Managed care"},
		{"Extended benefits (Y/N)", "extended_benefits", "Y"},
		{"Agg Spec", "aggregating_deductible", "50000"},
		{"Industry", "factors.industry", "construction"},
		{"SIC Code", "factors.industry", "1520"},
		{"Prescription drugs", "factors.drugs", "left out"},
	} {
		t.Run(c.label, func(t *testing.T) {
			want, _ := priceFirstRow(t, keyedBatch(c.key, c.cell))
			got, warnings := priceFirstRow(t, keyedBatch(c.label, c.cell))
			if got != want || got == plain || warnings != "" {
				t.Errorf("got %s, want %s and not %s; %s", got, want, plain, warnings)
			}
		})
	}
}

func TestABatchNeedsNoKeys(t *testing.T) {
	want, _ := priceFirstRow(t, keyedBatch("notes", "x"))
	got, _ := priceFirstRow(t, "July quotes\nGroup,Rating area,Specific deductible,"+
		"Effective date,M 40-44\nAcme,F,100k,7/1/2027,90\n")
	if got != want {
		t.Errorf("got %s, want %s", got, want)
	}
}

func TestAnOfficesOwnColumnWarnsAndNeverStopsABatch(t *testing.T) {
	want, _ := priceFirstRow(t, keyedBatch("payment_period", "12/15"))
	for name, c := range map[string]struct{ headers, cells string }{
		"free text for a factor": {"Industry,Contract basis", "Widgets,12/15"},
		"a plan's name":          {"Plan,Contract basis", "Gold,12/15"},
		"a term given twice":     {"Contract basis,payment_period", "12/12,12/15"},
		"a factor needs reason":  {"UW factor,Contract basis", "1.1,12/15"},
		"too many dependents":    {"With deps,Contract basis", "500,12/15"},
		"an unknown term":        {"Lifetime max,Contract basis", "5000000,12/15"},
		"an unknown band":        {"M 25-29,Contract basis", "5,12/15"},
	} {
		t.Run(name, func(t *testing.T) {
			got, warnings := priceFirstRow(t, keyedBatch(c.headers, c.cells))
			if got != want || !strings.HasPrefix(warnings, "the price ignores column E") {
				t.Errorf("got %s, want %s; warnings: %s", got, want, warnings)
			}
		})
	}
}

func TestMistakesUnderLabelsAreErrors(t *testing.T) {
	const header = "Area,Specific deductible,Starting month,M 40-44,"
	const row = "\nF,100k,2027-07,90,"
	for name, c := range map[string]struct{ header, cell, want string }{
		"a bad value":     {"Contract basis", "soon", "line 2, column E (Contract basis)"},
		"a finer band":    {"M 25-29", "5", "not one of the worksheet's age bands"},
		"two deductibles": {"Deductible", "5000", "both give deductible"},
	} {
		t.Run(name, func(t *testing.T) {
			got, _ := priceFirstRow(t, header+c.header+row+c.cell)
			if !strings.Contains(got, c.want) {
				t.Errorf("got %s, want %s", got, c.want)
			}
		})
	}
}
