package report

import (
	"fmt"
	"strings"

	"example.com/stoploss/ratebook"
	"example.com/stoploss/ratebook/figure"
	"example.com/stoploss/ui/internal/page"
	"example.com/stoploss/worksheet/census"
)

// CensusAccount says what became of every row of a census.
func CensusAccount(layout *census.Layout, c *census.Census) page.Page {
	var p page.Page
	if layout.IsGrid() {
		p.Say(page.Total, "%s: %s.", Plural(c.Rows, "row"), Plural(c.Employees, "employee"))
	} else {
		parts := []string{Plural(c.Employees, "employee"), Plural(c.Dependents, "dependent"), Plural(c.Waivers, "waiver")}
		if others := c.Rows - c.Employees - c.Dependents - c.Waivers; others > 0 {
			parts = append(parts, fmt.Sprintf("%d passed over", others))
		}
		p.Say(page.Total, "%s: %s.", Plural(c.Rows, "row"), strings.Join(parts, ", "))
	}
	if c.StatesUnits {
		p.Say(page.Body, "Employees with dependents: %s.", figure.Whole(c.DependentUnits))
	}
	for _, note := range c.Notes {
		p.Say(page.Notice, "%s", note)
	}
	return p
}

// CensusSource says which sheet and columns were taken.
func CensusSource(layout *census.Layout) page.Page {
	var p page.Page
	source := layout.Table.File
	if layout.Table.Sheet != "" {
		source += ", sheet " + layout.Table.Sheet
	}
	p.Say(page.Body, "Census %s, with its header on line %d.", source, layout.Header.Line)
	p.Say(page.Body, "Columns taken: %s.", strings.Join(layout.Taken(), "; "))
	return p
}

// CensusGrid is the age/sex grid, laid on its side to be short.
func CensusGrid(c *census.Census, start ratebook.Month) page.Page {
	male, female := c.Grid(start)
	lines := []page.Line{page.Header(""), page.Row("M"), page.Row("F")}
	for band := range ratebook.Band(ratebook.Bands) {
		for i, cell := range []string{band.String(), figure.Whole(male[band]), figure.Whole(female[band])} {
			lines[i].Cells = append(lines[i].Cells, cell)
		}
	}
	p := page.Page{page.Header("Employees by age on " + start.First().Format("January 2, 2006"))}
	return append(p, page.Align(lines, 0)...)
}

// CensusJSON gives the grid; dependent_units is null if the census does not state it.
func CensusJSON(c *census.Census, start ratebook.Month) ([]byte, error) {
	var out struct {
		Male           [ratebook.Bands]int `json:"male"`
		Female         [ratebook.Bands]int `json:"female"`
		DependentUnits *int                `json:"dependent_units"`
	}
	if out.Male, out.Female = c.Grid(start); c.StatesUnits {
		out.DependentUnits = &c.DependentUnits
	}
	return JSON(out)
}
