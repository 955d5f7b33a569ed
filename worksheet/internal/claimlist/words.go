package claimlist

import (
	"strings"
	"sync"

	"example.com/stoploss/ratebook/figure"
	"example.com/stoploss/ratebook/intake"
	"example.com/stoploss/worksheet/internal/columns"
	"github.com/shopspring/decimal"
)

// What the header of an administrator's report can speak of.
const (
	Paid columns.Meaning = 1 << iota
	Incurred
	Amount
	Total
	Medical
	Drugs
	// OtherPart is a further part of the paid claims, such as inpatient or behavioral health.
	OtherPart
	// NotPaid is dollars that are not what the plan paid: billed, excess, fees, reimbursed.
	NotPaid
	Net
	Running
	Count
	Claim
	Claimant
	Employee
	Member
	Enrollment
	ID
	Name
	Relationship
	Year
	Month
	Date
	Kind
	// Beside is a figure or a date that is about something else, such as an age.
	Beside
)

// Words is the vocabulary of claim reports.
var Words = sync.OnceValue(func() columns.Vocabulary {
	return columns.NewVocabulary(map[columns.Meaning]string{
		Paid:      "paid pd payment payout",
		Incurred:  "incurred",
		Amount:    "amount amt size severity cost loss losses usd dollar spend groundup expense value",
		Total:     "total gross combined all overall",
		Medical:   "medical med",
		Drugs:     "rx pharmacy drug prescription pharm",
		OtherPart: "inpatient outpatient professional facility physician hospital behavioral mental specialty ancillary capitation capitated",
		NotPaid: "billed charge charged allowed submitted eligible discount savings excess over above exceeding xs " +
			"reimbursement reimbursed reimbursable reimb recovery recovered refund rebate deductible ded specific spec " +
			"isl laser stoploss attachment pending pended denied reserve outstanding projected expected estimated " +
			"forecast budget prior previous copay coinsurance oop outofpocket memberpaid employeepaid patientpaid " +
			"paidbymember membershare fee admin administration administrative fixed premium funding remaining " +
			"pepm pmpm per average avg % percent pct ratio dental vision threshold limit maximum max factor",
		Net:          "net",
		Running:      "ytd cumulative running cum accumulated yeartodate rolling",
		Count:        "count cnt numberof noof #of qty quantity visit admit admission script days",
		Claim:        "claim clm",
		Claimant:     "claimant patient person individual case",
		Employee:     "employee ee emp subscriber sub contract",
		Member:       "member mbr lives dependent",
		Enrollment:   "enrolled enrollment enrollee covered headcount census",
		ID:           "id # no number num ssn identifier key ref code",
		Name:         "name last first",
		Relationship: "relationship relation rel",
		Year:         "year yr py fy period",
		Month:        "month mo mth",
		Date:         "date dt dos",
		Kind:         "type category benefit coverage",
		Beside:       "age zip dob birth rank diagnosis dx icd prognosis status term termination hire effective sex gender",
		columns.Filler: "of the by in for to todate and or plan policy employer large annual current service calendar " +
			"reporting report lastpaid monthly only",
	})
})

// Dollars reads an amount in a table. In accounting format a dash is zero.
func Dollars(table *intake.Table, cell string) (decimal.Decimal, error) {
	if strings.Trim(cell, "$ ") == "-" {
		return decimal.Zero, nil
	}
	return figure.Amount(table.Figure(cell))
}

// YearIn finds the year in a heading such as "2024 paid" or "Plan year 2024-25".
func YearIn(text string) (int, bool) {
	for _, word := range columns.Words(text) {
		if year, ok := columns.Year(word); ok {
			return year, true
		}
	}
	return 0, false
}
