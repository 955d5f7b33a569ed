package report

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"example.com/stoploss/ratebook"
	"example.com/stoploss/ratebook/figure"
	"example.com/stoploss/ui/internal/page"
	"example.com/stoploss/worksheet/census"
)

// CensusAccount says what became of every row of a census, and what an underwriter asks next.
func CensusAccount(parts []*census.Layout, c *census.Census) page.Page {
	var p page.Page
	p.Say(page.Total, "%s: %s.", figure.Plural(c.Rows, "row"), rowCounts(parts, c))
	if c.StatesUnits {
		tiers := listed("Tiers",
			counted{"employee only", c.Employees - c.DependentUnits},
			counted{"with spouse", c.Tiers.Spouse},
			counted{"with children", c.Tiers.Children},
			counted{"family", c.Tiers.Family},
			counted{"with dependents whose tier is not stated", c.Tiers.Unsplit},
		)
		p.Say(page.Body, "Employees with dependents: %s. %s", figure.Whole(c.DependentUnits), tiers)
		if c.HasThreeTiers() {
			p.Say(page.Body, "Of the employees with dependents, %s cover one dependent and %s "+
				"cover two or more.",
				figure.Whole(c.ThreeTiers.PlusOne), figure.Whole(c.ThreeTiers.PlusTwo))
		}
	}
	notActive := listed("Among the employees",
		counted{"on COBRA", c.COBRA},
		counted{"retired under 65", c.RetireesUnder65},
		counted{"retired at 65 or over", c.Retirees65AndOver},
	)
	for _, text := range []string{places(c), notActive} {
		if text != "" {
			p.Say(page.Body, "%s", text)
		}
	}
	for _, note := range c.Notes {
		p.Say(page.Notice, "%s", note)
	}
	return p
}

// rowCounts says how many rows were of each kind. For a grid, it counts only the employees.
func rowCounts(parts []*census.Layout, c *census.Census) string {
	employees := figure.Plural(c.Employees, "employee")
	if slices.ContainsFunc(parts, (*census.Layout).IsGrid) {
		return employees
	}
	counts := []string{
		employees,
		figure.Plural(c.Dependents, "dependent"),
		figure.Whole(c.Waivers) + " not covered",
	}
	if c.Repeats > 0 {
		counts = append(counts, figure.Plural(c.Repeats, "repeat"))
	}
	if others := c.Rows - c.Employees - c.Dependents - c.Waivers - c.Repeats; others > 0 {
		counts = append(counts, figure.Whole(others)+" skipped")
	}
	return strings.Join(counts, ", ")
}

type counted struct {
	label string
	n     int
}

// listed writes counts as a sentence, such as "Tiers: 5 employee only, 3 family." It leaves out
// the zeros, and returns "" if every count is zero.
func listed(title string, counts ...counted) string {
	var parts []string
	for _, c := range counts {
		if c.n > 0 {
			parts = append(parts, figure.Whole(c.n)+" "+c.label)
		}
	}
	if parts == nil {
		return ""
	}
	return title + ": " + strings.Join(parts, ", ") + "."
}

func places(c *census.Census) string {
	const mostNamed = 12
	title := "By state"
	all := c.States()
	if all == nil {
		title = "By ZIP code"
		all = c.Places
	}
	var counts []counted
	rest := 0
	unstated := c.Employees
	for i, place := range all {
		unstated -= place.Employees
		if i < mostNamed {
			name := cmp.Or(place.State, place.ZIP)
			counts = append(counts, counted{"in " + name, place.Employees})
		} else {
			rest += place.Employees
		}
	}
	if counts == nil {
		return ""
	}
	counts = append(counts, counted{"elsewhere", rest}, counted{"not stated", unstated})
	return listed(title, counts...)
}

// CensusSource says which sheets and columns were taken, and which were not.
func CensusSource(parts []*census.Layout, otherSheets []string) page.Page {
	var p page.Page
	for _, layout := range parts {
		source := layout.Table.File
		header := "with no header"
		if layout.Table.Sheet != "" {
			source += ", sheet " + layout.Table.Sheet
		}
		if layout.Header.Line > 0 {
			header = fmt.Sprintf("with its header on line %d", layout.Header.Line)
		}
		p.Say(page.Body, "Census %s, %s.", source, header)
		p.Say(page.Body, "Columns used: %s.", strings.Join(layout.Taken(), "; "))
		if unused := layout.Unused(); unused != nil {
			p.Say(page.Body, "Columns not used: %s.", strings.Join(unused, ", "))
		}
	}
	if otherSheets != nil {
		p.Say(page.Body, "Sheets not read: %s.", strings.Join(otherSheets, ", "))
	}
	return p
}

// SheetsLeft names a file's sheets that are not among the parts of a census.
func SheetsLeft(layouts []census.Layout, parts []*census.Layout) (names []string) {
	for i := range layouts {
		if !slices.Contains(parts, &layouts[i]) {
			names = append(names, layouts[i].Table.Sheet)
		}
	}
	for _, name := range layouts[0].Table.HiddenSheets {
		names = append(names, name+" (hidden)")
	}
	return names
}

// CensusGrid is the age/sex grid, with a column for each age band so that it takes few lines.
func CensusGrid(c *census.Census, start ratebook.Month) page.Page {
	male, female := c.Grid(start)
	lines := []page.Line{page.Header(""), page.Row("M"), page.Row("F")}
	for band := range ratebook.Band(ratebook.Bands) {
		appendColumn(lines, band.String(), figure.Whole(male[band]), figure.Whole(female[band]))
	}
	p := page.Page{page.Header("Employees by age on " + start.First().Format("January 2, 2006"))}
	return append(p, page.Align(lines, 0)...)
}

type censusJSON struct {
	Male              [ratebook.Bands]int `json:"male"`
	Female            [ratebook.Bands]int `json:"female"`
	DependentUnits    *int                `json:"dependent_units"`
	Tiers             *censusTiersJSON    `json:"tiers"`
	ThreeTiers        *threeTiersJSON     `json:"three_tiers,omitempty"`
	COBRA             int                 `json:"cobra"`
	RetireesUnder65   int                 `json:"retirees_under_65"`
	Retirees65AndOver int                 `json:"retirees_65_and_over"`
	Places            []placeJSON         `json:"places"`
	Notes             []string            `json:"notes"`
}

type threeTiersJSON struct {
	PlusOne int `json:"plus_one"`
	PlusTwo int `json:"plus_two"`
}

type censusTiersJSON struct {
	Employee int `json:"employee"`
	Spouse   int `json:"spouse"`
	Children int `json:"children"`
	Family   int `json:"family"`
	Unsplit  int `json:"unsplit"`
}

type placeJSON struct {
	State     string `json:"state"`
	ZIP       string `json:"zip"`
	Employees int    `json:"employees"`
}

// CensusJSON gives the counts. The keys dependent_units and tiers are null if the census
// does not state them.
func CensusJSON(c *census.Census, start ratebook.Month) ([]byte, error) {
	out := censusJSON{
		COBRA:             c.COBRA,
		RetireesUnder65:   c.RetireesUnder65,
		Retirees65AndOver: c.Retirees65AndOver,
		Places:            []placeJSON{},
		Notes:             append([]string{}, c.Notes...),
	}
	out.Male, out.Female = c.Grid(start)
	if c.StatesUnits {
		out.DependentUnits = &c.DependentUnits
		if c.HasThreeTiers() {
			out.ThreeTiers = new(threeTiersJSON(c.ThreeTiers))
		}
		out.Tiers = &censusTiersJSON{
			Employee: c.Employees - c.DependentUnits,
			Spouse:   c.Tiers.Spouse,
			Children: c.Tiers.Children,
			Family:   c.Tiers.Family,
			Unsplit:  c.Tiers.Unsplit,
		}
	}
	for _, place := range c.Places {
		out.Places = append(out.Places, placeJSON(place))
	}
	return JSON(out)
}
