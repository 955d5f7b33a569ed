package record

import (
	"cmp"
	"crypto/sha256"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"example.com/stoploss/ratebook/figure"
	"example.com/stoploss/worksheet"
)

// A Change is one difference between two revisions.
type Change struct {
	What, From, To string
}

// Changes lists what differs between two revisions: the book, the terms, and then the premiums.
func Changes(from, to Revision) ([]Change, error) {
	before, err := from.Inputs()
	if err != nil {
		return nil, err
	}
	after, err := to.Inputs()
	if err != nil {
		return nil, err
	}
	changes := []Change{{"Rate book", from.bookName(), to.bookName()}}
	var grids [2]int
	gridDiffers := false
	for _, f := range worksheet.Fields() {
		if f.InGrid() {
			grids[0] += countIn(before.Text(f))
			grids[1] += countIn(after.Text(f))
			gridDiffers = gridDiffers || before.Text(f) != after.Text(f)
		} else if f != worksheet.PreparedOn {
			changes = append(changes,
				Change{nameOf(f), shown(f, before.Text(f)), shown(f, after.Text(f))})
		}
	}
	if gridDiffers {
		changes = append(changes, Change{"Age/sex grid",
			figure.Plural(grids[0], "employee"), figure.Plural(grids[1], "employee") +
				" in a new grid"})
	}
	for option := range worksheet.MaxOptions {
		changes = append(changes, Change{
			What: fmt.Sprintf("Option %d, name", option+1),
			From: cmp.Or(before.OptionName(option), "blank"),
			To:   cmp.Or(after.OptionName(option), "blank"),
		})
		for _, f := range worksheet.Fields() {
			changes = append(changes, Change{
				What: fmt.Sprintf("Option %d, %s", option+1, strings.ToLower(nameOf(f))),
				From: shown(f, before.OptionText(option, f)),
				To:   shown(f, after.OptionText(option, f)),
			})
		}
	}
	for option := range 1 + worksheet.MaxOptions {
		was, _ := from.Column(option)
		is, _ := to.Column(option)
		what := cmp.Or(is.Name, was.Name) + ", specific premium"
		changes = append(changes, Change{what, was.shownPremium(), is.shownPremium()})
	}
	return slices.DeleteFunc(changes, func(c Change) bool { return c.From == c.To }), nil
}

func (r Revision) bookName() string { return r.Book + " (" + r.Fingerprint + ")" }

func (c Column) shownPremium() string {
	if c.Name == "" {
		return "not offered"
	}
	return "$" + figure.Money(c.Premium)
}

func countIn(text string) int {
	count, _ := strconv.Atoi(text)
	return count
}

// nameOf tells apart the fields that have the same label on different parts of the form.
func nameOf(f worksheet.Field) string {
	section, _, isNested := strings.Cut(f.Key(), ".")
	if isNested && section != "enrollment" {
		return f.Label() + " (" + section + ")"
	}
	return f.Label()
}

// listColumns are the columns of a period whose one cell holds a whole list.
var listColumns = []string{"large", "plan"}

// shown puts a field's text on one line. Of each period of experience it gives the first figures.
func shown(f worksheet.Field, text string) string {
	columns, _ := f.Columns()
	if columns == nil || text == "" {
		return cmp.Or(text, "blank")
	}
	const longestCell = 30
	var rows []string
	for _, row := range worksheet.RowsOf(text) {
		for i, cell := range row {
			holdsList := i < len(columns) && slices.Contains(listColumns, columns[i].Key)
			if holdsList && len(cell) > longestCell {
				row[i] = fmt.Sprintf("(list %.2x)", sha256.Sum256([]byte(cell)))
			}
		}
		rows = append(rows, strings.Join(strings.Fields(strings.Join(row, " ")), " "))
	}
	return strings.Join(rows, "; ")
}
