package worksheet

import (
	"errors"
	"slices"
	"time"

	"example.com/stoploss/ratebook"
	"example.com/stoploss/ratebook/intake"
)

// Price prices one row. The error names the line and column of each problem;
// the quote has its client even then. It is safe for concurrent use.
func (b *Batch) Price(row intake.Row, book *ratebook.Book, today time.Time) (*Quote, error) {
	p := rowPricer{Batch: b, row: row, book: book, today: today}
	q, _, err := p.price()
	return q, err
}

// A rowPricer prices one row of a batch.
type rowPricer struct {
	*Batch
	row   intake.Row
	book  *ratebook.Book
	today time.Time
}

// price also gives the tentative columns that it had to leave out in order to price the row.
func (p rowPricer) price() (q *Quote, leftOut []int, err error) {
	q, err = p.priceWithout(nil)
	if err == nil {
		return q, nil, nil
	}
	var tentative, blamed []int
	for _, c := range p.named {
		if !c.tentative || p.row.Cell(c.index) == "" {
			continue
		}
		tentative = append(tentative, c.index)
		if slices.ContainsFunc(q.Problems, c.causes) {
			blamed = append(blamed, c.index)
		}
	}
	if tentative == nil {
		return q, nil, err
	}
	q, err = p.priceWithout(blamed)
	if err == nil {
		return q, blamed, nil
	}
	// A problem may show on another field, as when an underwriter's factor lacks its reason.
	if _, errWithNone := p.priceWithout(tentative); errWithNone != nil {
		return q, nil, err
	}
	leftOut = p.putBack(tentative)
	q, err = p.priceWithout(leftOut)
	return q, leftOut, err
}

func (c namedColumn) causes(problem Problem) bool { return problem.Key == c.key() }

// putBack tries each column that was left out, and gives those that still stop the quote.
func (p rowPricer) putBack(leftOut []int) (stillOut []int) {
	for i, column := range leftOut {
		if _, err := p.priceWithout(slices.Concat(stillOut, leftOut[i+1:])); err != nil {
			stillOut = append(stillOut, column)
		}
	}
	return stillOut
}

func (p rowPricer) priceWithout(leftOut []int) (*Quote, error) {
	row := p.row
	if leftOut != nil {
		row.Cells = slices.Clone(row.Cells)
		for _, column := range leftOut {
			row.Cells[column] = ""
		}
	}
	sheet, errs := p.sheetOf(row)
	q := sheet.Price(p.book, p.today)
	if err := p.table.CheckWidth(p.header, row); err != nil {
		return q, err
	}
	for _, problem := range q.Problems {
		column := p.columns[problem.Field]
		if column >= 0 && problem.Key == problem.Field.Key() {
			errs = append(errs, p.table.Errorf(p.header, row.Line, column, "%s", problem.Message))
		} else {
			errs = append(errs, p.table.Errorf(p.header, row.Line, noColumn, "%v", problem))
		}
	}
	return q, errors.Join(errs...)
}

// sheetOf types a row into a worksheet.
func (b *Batch) sheetOf(row intake.Row) (sheet Sheet, errs []error) {
	for f, column := range b.columns {
		sheet.text[f] = row.Cell(column)
		if column >= 0 && !specs[f].entry.textual {
			sheet.text[f] = b.table.Figure(sheet.text[f])
		}
	}
	dates := intake.Dates{Serials1904: true, LatestYear: 2099}
	if first, ok := dates.Month(ifElse(b.table.Serials1904, sheet.text[Start], "")); ok {
		sheet.text[Start] = first.Format("2006-01")
	}
	for _, column := range b.factors {
		_ = sheet.SetKey(b.header.Cells[column], row.Cell(column)) // any such key is taken
	}
	for _, c := range b.named {
		if c.field == Factors && row.Cell(c.index) != "" {
			_ = sheet.SetKey(c.key(), row.Cell(c.index))
		}
	}
	for sex, column := range b.lists {
		if column < 0 {
			continue
		}
		if err := sheet.SetKey(sexes[sex], row.Cell(column)); err != nil {
			errs = append(errs, b.table.Errorf(b.header, row.Line, column, "%v", err))
		}
	}
	return sheet, errs
}
