package ratebook

import (
	"cmp"

	"github.com/shopspring/decimal"
)

// A Table is one of a book's files.
type Table int

// The tables of a book. Tiers, PaidShare, Completion, PlanValue, Credibility and AggregateCharge
// are optional.
// Each of a book's own factors is one more table, whose number is in Factor.Table.
const (
	BaseRates Table = iota
	PartialYear
	OutOfPocket
	MaxBenefit
	ExtendedBenefits
	AgeSex
	PaymentPeriod
	Trend
	ManagedCare
	Tiers
	PaidShare
	Completion
	PlanValue
	Credibility
	AggregateCharge
	tableCount
)

// A Key picks a row. A table ignores the fields for which it has no column.
type Key struct {
	Area        string
	Provision   Provision
	Deductible  Amount
	Period      Period
	Months      int
	OutOfPocket Amount
	MaxBenefit  Amount
	Band        Band
	Choice      string // of a factor, or a tier
	Start       Month

	// These are only for AggregateCharge, whose maximum is in MaxBenefit.
	employees  int
	attachment int // in basis points of expected claims
}

// A Row is a table's values for one key, and where they came from.
type Row struct {
	File string
	Line int
	// Values are in the order of the table's columns, such as employee and dependent.
	Values [2]decimal.Decimal
	// ForDependents are the dependent column's age/sex factors, for a male and a female
	// employee. They are zero if not given.
	ForDependents [2]decimal.Decimal
	// Claims is what a factor's choice does to the group's claims. It is zero if not given.
	Claims decimal.Decimal
	// Unusual is true if a value is so far out that it is probably mistyped.
	Unusual bool
}

// Positions in Row.Values, for the tables that have these columns.
const (
	employeeColumn  = 0
	dependentColumn = 1
	femaleColumn    = 1 // of AgeSex
	specificColumn  = 0 // of Credibility
)

// A schema is the layout of one table. Loading, checking, comparing and
// generating books all work from the schemas.
type schema struct {
	name   string
	role   tableRole
	keys   []dimension
	values []string
	kind   valueKind
	// usual is the range outside which a value is probably mistyped.
	usual valueRange
	about string
	// optionalKeys may be left out of the file. A row then holds for all their values.
	optionalKeys []dimension
	// endsInDollars is true if the last value is of the kind addition.
	endsInDollars bool
}

func (s schema) kindAt(column int) valueKind {
	if s.endsInDollars && column == len(s.values)-1 {
		return addition
	}
	return s.kind
}

// valueAt gives a row's value in a column. The column after the schema's values is Claims.
func (s schema) valueAt(row Row, column int) decimal.Decimal {
	if column < len(s.values) {
		return *row.place(column)
	}
	return row.Claims
}

// place counts Values and then ForDependents.
func (r *Row) place(column int) *decimal.Decimal {
	if column < len(r.Values) {
		return &r.Values[column]
	}
	return &r.ForDependents[column-len(r.Values)]
}

// A tableRole says whether a book must have a table.
type tableRole int

const (
	// requiredTable is a table of Appendix I. A book has it, or lists it under "without".
	requiredTable tableRole = iota
	// optionalTable may be left out, and only a book of format 2 reads it.
	optionalTable
	// factorTable holds a factor that the book declares with [[factor]].
	factorTable
)

// A valueRange includes both of its ends.
type valueRange struct {
	low, high float64
}

var bothColumns = []string{"employee", "dependent"}

var schemas = [tableCount]schema{
	BaseRates: {
		name:   "base_rates",
		role:   requiredTable,
		keys:   []dimension{byArea, byProvision, byDeductible, byPeriod},
		values: bothColumns,
		kind:   rate,
		usual:  valueRange{0, 10000},
		about: "The monthly net rates: one for an employee, and one for all of that employee's " +
			"dependents.",
	},
	PartialYear: {
		name:   "partial_year",
		role:   requiredTable,
		keys:   []dimension{byDeductible, byMonths},
		values: bothColumns,
		kind:   factor,
		usual:  valueRange{0, 1},
		about:  "Factors that multiply the base rate for a first contract of less than 12 months.",
	},
	OutOfPocket: {
		name:   "out_of_pocket",
		role:   requiredTable,
		keys:   []dimension{byDeductible, byOutOfPocket},
		values: bothColumns,
		kind:   adjustment,
		usual:  valueRange{-1, 1},
		about: "The amount added to the base rate for each out-of-pocket maximum. 0 means no " +
			"change.",
	},
	MaxBenefit: {
		name:   "max_benefit",
		role:   requiredTable,
		keys:   []dimension{byDeductible, byMaxBenefit},
		values: bothColumns,
		kind:   adjustment,
		usual:  valueRange{-1, 2},
		about:  "The amount added to the base rate for each maximum benefit. 0 means no change.",
	},
	ExtendedBenefits: {
		name:   "extended_benefits",
		role:   requiredTable,
		keys:   []dimension{byDeductible},
		values: bothColumns,
		kind:   factor,
		usual:  valueRange{1, 1.6},
		about: "Factors for extended benefits, which cover disabled people after the health " +
			"plan ends.",
	},
	AgeSex: {
		name:   "age_sex",
		role:   requiredTable,
		keys:   []dimension{byDeductible, byBand},
		values: []string{"male", "female"},
		kind:   factor,
		usual:  valueRange{0, 30},
		about:  "Factors that multiply the rate, for each age band and sex.",
	},
	PaymentPeriod: {
		name:   "payment_period",
		role:   requiredTable,
		keys:   []dimension{byDeductible, byPeriod},
		values: bothColumns,
		kind:   factor,
		usual:  valueRange{1, 1.6},
		about: "Factors for each contract basis that has no base rate of its own. For a longer " +
			"run-out, multiply the 12/15 base rate by the factor. For a run-in, multiply the " +
			"paid-12 base rate by the factor.",
	},
	Trend: {
		name:   "trend",
		role:   requiredTable,
		keys:   []dimension{byDeductible},
		values: []string{"annual_trend"},
		kind:   growth,
		usual:  valueRange{0, 0.4},
		about:  "The yearly growth of the rates after the base month.",
	},
	ManagedCare: {
		name:   "managed_care",
		role:   requiredTable,
		keys:   []dimension{byDeductible},
		values: bothColumns,
		kind:   factor,
		usual:  valueRange{0.5, 1},
		about:  "Factors for a managed care plan.",
	},
	Tiers: {
		name:   "tiers",
		role:   optionalTable,
		keys:   []dimension{byTier},
		values: []string{"weight"},
		kind:   factor,
		usual:  valueRange{0.2, 3},
		about: "The relative cost of the dependents in each tier. A weight of 1 is the cost of " +
			"an average employee's dependents.",
	},
	PaidShare: {
		name:   "paid_share",
		role:   optionalTable,
		keys:   []dimension{byPeriod},
		values: []string{"share"},
		kind:   factor,
		usual:  valueRange{0.5, 1.2},
		about:  "The share of a year's claims that is covered under each contract basis.",
	},
	Completion: {
		name:   "completion",
		role:   optionalTable,
		keys:   []dimension{byMonths},
		values: []string{"share"},
		kind:   factor,
		usual:  valueRange{0, 1},
		about: "For a new plan, the share of incurred claims that has been paid after each " +
			"number of months.",
	},
	PlanValue: {
		name:   "plan_value",
		role:   optionalTable,
		keys:   []dimension{byOutOfPocket},
		values: []string{"factor"},
		kind:   factor,
		usual:  valueRange{0.5, 1.5},
		about:  "Factors that multiply the group's total claims, for each out-of-pocket maximum.",
	},
	Credibility: {
		name:   "credibility",
		role:   optionalTable,
		keys:   []dimension{byDeductible},
		values: []string{"specific", "aggregate"},
		kind:   constant,
		usual:  valueRange{10, 1e7},
		about: "The employee-years of experience that a group needs for its own claims to get " +
			"50% credibility.",
	},
	AggregateCharge: {
		name:         "aggregate_charge",
		role:         optionalTable,
		keys:         []dimension{byDeductible, byMonths, byMaximum, byEmployees, byAttachment},
		optionalKeys: []dimension{byMonths, byMaximum},
		values:       []string{"charge"},
		kind:         charge,
		usual:        valueRange{0, 0.6},
		about:        "The aggregate net premium, as a share of expected claims.",
	},
}

// datedTrend is the other layout of the Trend table.
var datedTrend = schema{
	name:   schemas[Trend].name,
	role:   requiredTable,
	keys:   []dimension{byDeductible, byStart},
	values: []string{"factor"},
	kind:   factor,
	usual:  valueRange{0.4, 3},
	about: "Trend factors by the month in which a contract starts. Each factor applies from its " +
		"month onward.",
}

// dependentAgeSex are the further columns that the AgeSex table may have.
var dependentAgeSex = []string{"male_dependent", "female_dependent"}

func factorSchema(f Factor) schema {
	s := schema{
		name:   f.Name,
		role:   factorTable,
		keys:   []dimension{byDeductible, byChoice},
		values: bothColumns,
		kind:   factor,
		usual:  valueRange{0.3, 3},
		about:  cmp.Or(f.Help, "Factors for "+f.Label+".") + " The first choice is the default.",
	}
	if f.aggregate {
		s.keys = []dimension{byChoice}
		s.values = []string{"factor", "add"}
		s.endsInDollars = true
	}
	return s
}

// listsPeriod tells whether a table is the place for a period's rows. BaseRates has the periods
// with base rates of their own, PaymentPeriod has the others, and PaidShare has them all.
func (in Table) listsPeriod(p Period) bool {
	switch in {
	case PaidShare:
		return true
	case BaseRates:
		return p.hasBaseRates()
	}
	return !p.hasBaseRates()
}

// TierNames lists the tiers with dependents in the four-tier structure, as the Choice of a Key.
func TierNames() []string { return []string{"spouse", "children", "family"} }
