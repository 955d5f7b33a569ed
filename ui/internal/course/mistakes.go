package course

import (
	"math"

	"example.com/stoploss/engine"
	"example.com/stoploss/ratebook"
	"example.com/stoploss/worksheet"
	"github.com/shopspring/decimal"
)

// A work is a priced quote with the steps of its calculation. Students work out the
// employee's column and the premiums.
type work struct {
	book  *ratebook.Book
	quote *worksheet.Quote
	steps []engine.Step
}

func newWork(book *ratebook.Book, q *worksheet.Quote) (*work, error) {
	steps, err := engine.Trace(book, q.Terms)
	return &work{book, q, steps}, err
}

// These name the column that work.step looks in. The premiums are in the employee's.
const (
	employeeColumn  = false
	dependentColumn = true
)

func (w *work) step(line engine.Line, dependent bool) engine.Step {
	for _, step := range w.steps {
		if step.Line == line && step.Dependent == dependent {
			return step
		}
	}
	return engine.Step{}
}

func (w *work) rows(line engine.Line) []ratebook.Row { return w.step(line, employeeColumn).Rows }

func (w *work) value(line engine.Line) float64 {
	return w.step(line, employeeColumn).Value.InexactFloat64()
}

// annualTrend reports false if the rate book has no trend, or lists a factor for each start.
func (w *work) annualTrend() (decimal.Decimal, bool) {
	rows := w.rows(engine.TrendFactor)
	if _, _, byStart := w.book.TrendByStart(); byStart || len(rows) == 0 {
		return decimal.Zero, false
	}
	return rows[0].Values[0], true
}

// bookValue is a value in one of the rows that a line looked up in the rate book. Without
// such a row it is NaN, which matches no answer.
func (w *work) bookValue(line engine.Line, row, column int) float64 {
	if row >= len(w.rows(line)) {
		return math.NaN()
	}
	return w.rows(line)[row].Values[column].InexactFloat64()
}

// A mistake is an error that a student is likely to make, and the figure that it leads to.
type mistake struct {
	key    string // the name by which lessons refer to the figure
	value  float64
	reason string
}

// rateFactors are the five factors between adjusted rate #1 and adjusted rate #2.
var rateFactors = []engine.Line{
	engine.ExtendedBenefitsFactor,
	engine.AgeSexFactor,
	engine.PaymentPeriodFactor,
	engine.TrendFactor,
	engine.ManagedCareFactor,
}

// likelyMistakes lists the mistakes that students commonly make on a line.
func (w *work) likelyMistakes(line engine.Line) []mistake {
	t := w.quote.Terms
	right := w.value(line)
	base := w.value(engine.BaseRate)
	adjusted1 := w.value(engine.AdjustedRate1)
	adjusted2 := w.value(engine.AdjustedRate2)
	fixed := t.FixedExpenses.InexactFloat64()
	expenseShare := t.PremiumExpenses.InexactFloat64()
	var all []mistake
	add := func(key string, value float64, reason string) {
		all = append(all, mistake{key, value, reason})
	}
	switch line {
	case engine.BaseRate:
		add("no_partial_factor", w.bookValue(line, 0, 0),
			"For a partial first year, multiply the rate book's rate by the factor for the "+
				"number of months.")
	case engine.OutOfPocketAdjustment, engine.MaxBenefitAdjustment:
		if w.book.AdjustsInDollars() {
			break
		}
		add("wrong_sign", -right,
			"The amount is right, but the sign is wrong. Keep the sign that the rate book gives.")
		add("share_alone", w.bookValue(line, 0, 0),
			"You entered the rate book's figure, which is a share of the base rate. Multiply "+
				"that share by the base rate to get dollars.")
		for row := range w.rows(line) {
			add("not_interpolated", base*w.bookValue(line, row, 0),
				"You used one row of the rate book, but the client's amount is between two rows. "+
					"Interpolate: find the share of the base rate that lies proportionally "+
					"between those two rows.")
		}
	case engine.AdjustedRate1:
		add("subtracted", 2*base-right,
			"Each adjustment already has its plus or minus sign, so add both adjustments to the "+
				"base rate.")
	case engine.AgeSexFactor:
		total := 0.0
		for row := range w.rows(line) {
			total += w.bookValue(line, row, 0) + w.bookValue(line, row, 1)
		}
		add("unweighted", total/float64(2*len(w.rows(line))),
			"You took a simple average of the factors. Weight each factor by its number of "+
				"employees.")
	case engine.TrendFactor:
		trend, isAnnual := w.annualTrend()
		if !isAnnual {
			break
		}
		annual := trend.InexactFloat64()
		years := float64(t.Start-w.book.BaseMonth()) / 12
		add("simple_trend", 1+annual*years,
			"You multiplied the trend by the number of years, but trend compounds. Raise (1 + "+
				"trend) to the power of the number of years.")
		add("one_year_of_trend", 1+annual,
			"You applied exactly one year of trend. Count the months from the rate book's base "+
				"month to the month when coverage starts. Divide that count by 12 to get the "+
				"years of trend.")
	case engine.AdjustedRate2:
		sum := 1.0
		for _, factor := range rateFactors {
			sum += w.value(factor) - 1
			add("factor_left_out", right/w.value(factor),
				"You left out one of the five factors that multiply adjusted rate #1.")
		}
		add("factors_added", adjusted1*sum,
			"You added the factors. Multiply by each factor instead.")
		add("from_base_rate", right*base/adjusted1,
			"You applied the factors to the base rate. Start from adjusted rate #1 instead.")
	case engine.FinalRate:
		add("times_one_plus", (adjusted2+fixed)*(1+expenseShare),
			"You multiplied by (1 + premium expenses). Premium expenses are a percent of the "+
				"final rate, so divide by (1 - premium expenses).")
		add("fixed_added_last", adjusted2/(1-expenseShare)+fixed,
			"Add the fixed expenses first, and then divide by (1 - premium expenses).")
		add("no_fixed", adjusted2/(1-expenseShare), "You left out the fixed expenses.")
		add("times_one_minus", (adjusted2+fixed)*(1-expenseShare),
			"You multiplied by (1 - premium expenses). Divide by that number instead.")
	case engine.MonthlyPremium:
		employee := w.value(engine.FinalRate)
		dependent := w.step(engine.FinalRate, dependentColumn).Value.InexactFloat64()
		add("employees_left_out", right-employee*float64(t.DependentUnits),
			"Employees with dependents pay the employee rate as well as the dependent rate.")
		add("dependents_for_all", (employee+dependent)*float64(t.Lives()),
			"Only the employees with dependents pay the dependent rate.")
		add("no_dependents", employee*float64(t.Lives()), "You left out the dependents.")
	case engine.ContractPremium:
		add("twelve_months", 12*w.value(engine.MonthlyPremium),
			"A partial first year has fewer than 12 months.")
	}
	return all
}

// diagnose gives the likely reason for a wrong figure on a line.
func (w *work) diagnose(line engine.Line, got, within float64) string {
	for _, m := range w.likelyMistakes(line) {
		if near(got, m.value, within) {
			return m.reason
		}
	}
	step := w.step(line, employeeColumn)
	right := w.value(line)
	dependent := w.step(line, dependentColumn)
	hasDependentFigure := line != engine.AgeSexFactor && dependent.Line != ""
	roundingError := 0.003*math.Abs(right) + 2*within
	switch {
	case hasDependentFigure && near(got, dependent.Value.InexactFloat64(), within):
		return "You entered the figure for dependents. Use the Employee column."
	case right == 1 && len(step.Rows) == 0:
		return "This factor does not apply to this client, so it is 1.000."
	case got == 1:
		return "This factor does apply to this client. Read the brief again."
	case math.Abs(got-right) <= roundingError:
		return "Your answer is close. Round money to the cent and factors to three places, and " +
			"use the rounded figure in the next line."
	}
	return "The calculation is: " + step.Working + "."
}

func near(got, want, within float64) bool { return math.Abs(got-want) <= within+1e-9 }
