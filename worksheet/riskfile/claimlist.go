package riskfile

import (
	"cmp"
	"errors"
	"fmt"
	"path/filepath"
	"regexp"
	"slices"
	"strings"

	"example.com/stoploss/ratebook/figure"
	"example.com/stoploss/ratebook/intake"
)

// A ClaimList is a table of large claims.
type ClaimList struct {
	Amounts []float64
	Years   []int // of each amount; nil if the table has none
	// Notes say which columns were taken and which rows were not.
	Notes []string
}

// Picks name a claim list's sheet and columns, where they cannot be told.
type Picks struct {
	Sheet, Amount, Year string
}

// A Doubt is an error that one of the Picks would mend.
type Doubt struct {
	Kind    string // sheet, amount or year
	Choices []string
	error
}

// With gives the picks with a doubt settled by one of its choices.
func (p Picks) With(d *Doubt, choice string) Picks {
	letter, _, _ := strings.Cut(choice, " ")
	switch d.Kind {
	case "sheet":
		p.Sheet = choice
	case "amount":
		p.Amount = letter
	default:
		p.Year = letter
	}
	return p
}

// Headers are matched after intake.Fold, the likelier pattern first.
var (
	amountHeaders = []*regexp.Regexp{
		regexp.MustCompile(`^(claim)?(amount|size|loss|cost)(usd)?$`),
		regexp.MustCompile(`amount|amt|size$|severity|cost$|^(total)?(claims?|paid|loss(es)?|incurred|charges?)(paid|usd)?$|^total$|groundup`),
	}
	yearHeaders = []*regexp.Regexp{regexp.MustCompile(`^(year|yr)$`), regexp.MustCompile(`year$`), regexp.MustCompile(`date`)}
	totalRow    = regexp.MustCompile(`^(grand|sub)?total`)
)

// ReadClaims reads a claim list. With withYears, every claim must have a year
// or a date.
func ReadClaims(name string, data []byte, picks Picks, withYears bool) (*ClaimList, error) {
	tables, err := intake.Tables(name, data)
	if err != nil {
		return nil, err
	}
	r, err := pickTable(tables, picks)
	if err != nil {
		return nil, err
	}
	if r.amount, err = r.column("amount", picks.Amount, amountHeaders); err != nil {
		return nil, err
	}
	if r.year = -1; withYears {
		if r.year, err = r.column("year", picks.Year, yearHeaders); err != nil {
			return nil, err
		}
	}
	return r.read()
}

type claimReader struct {
	table        *intake.Table
	header       intake.Row
	amount, year int
}

func pickTable(tables []*intake.Table, picks Picks) (*claimReader, error) {
	var likely []*claimReader
	var sheets []string
	for _, table := range tables {
		header, ok := table.Header(func(cell string) bool {
			folded := intake.Fold(cell)
			return len(cell) < 30 && (folded == intake.Fold(picks.Amount) || amountHeaders[1].MatchString(folded) || yearHeaders[1].MatchString(folded))
		})
		// A title can look like a header; the real one is the last row before the figures.
		for _, row := range table.Head() {
			if slices.ContainsFunc(row.Cells, func(cell string) bool { _, err := figure.Number(table.Figure(cell)); return err == nil }) && row.Line >= header.Line {
				if row.Line == header.Line {
					header = intake.Row{Cells: make([]string, len(row.Cells))} // there is none
				}
				break
			} else if row.Line > header.Line && len(row.Cells) >= len(header.Cells) {
				header = row
			}
		}
		if picks.Sheet != "" {
			ok = intake.Fold(table.Sheet) == intake.Fold(picks.Sheet)
		}
		if sheets = append(sheets, table.Sheet); ok || len(tables) == 1 {
			likely = append(likely, &claimReader{table: table, header: header})
		}
	}
	if len(likely) != 1 {
		return nil, &Doubt{"sheet", sheets, fmt.Errorf("%s: cannot tell which sheet holds the claims: %s", tables[0].File, intake.OneOf(sheets))}
	}
	return likely[0], nil
}

func (r *claimReader) column(kind, picked string, headers []*regexp.Regexp) (int, error) {
	var found []int
	var all []string
	for column, cell := range r.header.Cells {
		all = append(all, intake.ColumnName(r.header, column))
		if picked != "" && (intake.Fold(cell) == intake.Fold(picked) || intake.Fold(intake.ColumnName(intake.Row{}, column)) == intake.Fold(picked)) {
			return column, nil
		}
	}
	for _, pattern := range headers {
		for column, cell := range r.header.Cells {
			if pattern.MatchString(intake.Fold(cell)) {
				found = append(found, column)
			}
		}
		if found != nil {
			break
		}
	}
	if picked == "" && len(found) == 1 {
		return found[0], nil
	} else if picked == "" && len(r.header.Cells) == 1 && kind == "amount" {
		return 0, nil
	}
	for _, column := range slices.Backward(found) { // the likely ones come first
		name := intake.ColumnName(r.header, column)
		all = slices.Insert(slices.DeleteFunc(all, func(other string) bool { return other == name }), 0, name)
	}
	return 0, &Doubt{kind, all, r.table.Errorf(r.header, r.header.Line, -1, "cannot tell the %s column; head it %q, or pick from %s", kind, kind, intake.OneOf(all))}
}

func (r *claimReader) read() (*ClaimList, error) {
	const mostErrors = 20
	list := &ClaimList{}
	var errs []error
	var leftOut []int
	for row, err := range r.table.Below(r.header) {
		if err != nil {
			return nil, err
		}
		first := row.Cells[slices.IndexFunc(row.Cells, func(cell string) bool { return cell != "" })]
		amount, err := figure.Amount(r.table.Figure(row.Cell(r.amount)))
		remark := err != nil && len(row.Cells) == 1 && len(r.header.Cells) > 1 && len(first) > 12
		if totalRow.MatchString(intake.Fold(first)) || remark || err == nil && !amount.IsPositive() {
			leftOut = append(leftOut, row.Line)
			continue
		}
		if err == nil && amount.InexactFloat64() > amounts.High {
			err = errors.New("this is too large for a claim; check the digits")
		}
		if err != nil {
			err = r.table.Errorf(r.header, row.Line, r.amount, "%v", err)
		}
		year, yearErr := r.readYear(row)
		if err = cmp.Or(r.table.CheckWidth(r.header, row), err, yearErr); err != nil {
			if errs = append(errs, err); len(errs) == mostErrors {
				break
			}
		}
		if list.Amounts = append(list.Amounts, amount.InexactFloat64()); r.year >= 0 {
			list.Years = append(list.Years, year)
		}
	}
	if errs == nil && len(list.Amounts) == 0 {
		return nil, r.table.Errorf(r.header, r.header.Line, r.amount, "there are no claims below this header; check that this is the right file")
	}
	list.Notes = []string{fmt.Sprintf("%s claims were read from column %s of %s.", figure.Whole(len(list.Amounts)), intake.ColumnName(r.header, r.amount), filepath.Base(r.table.File))}
	if leftOut != nil {
		list.Notes = append(list.Notes, "Left out as totals, notes or amounts of 0 or less: "+intake.Lines(leftOut)+".")
	}
	return list, errors.Join(errs...)
}

func (r *claimReader) readYear(row intake.Row) (int, error) {
	text := row.Cell(r.year)
	if year, err := figure.Count(text, 2200); r.year < 0 || err == nil && year >= 1900 {
		return year, nil
	}
	// The year is the same whichever of day and month comes first.
	for _, dayFirst := range []bool{false, true} {
		if day, ok := (intake.Dates{DayFirst: dayFirst, Serials1904: r.table.Serials1904, LatestYear: 2069}).Day(text); ok && day.Year() >= 1950 {
			return day.Year(), nil
		}
	}
	return 0, r.table.Errorf(r.header, row.Line, r.year, "%s is not a year or a date; write it like 2025", figure.Quoted(text))
}
