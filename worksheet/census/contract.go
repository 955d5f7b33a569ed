package census

import (
	"fmt"
	"strconv"
	"strings"

	"example.com/stoploss/ratebook"
	"example.com/stoploss/worksheet"
)

// HasTiers tells whether the census puts every employee with dependents in a tier.
func (c *Census) HasTiers() bool {
	return c.DependentUnits > 0 && c.Tiers.Spouse+c.Tiers.Children+c.Tiers.Family == c.DependentUnits
}

// FillTiers gives a worksheet its enrollment, if the census HasTiers.
func (c *Census) FillTiers(sheet *worksheet.Sheet) {
	if c.HasTiers() {
		sheet.Set(worksheet.Spouses, strconv.Itoa(c.Tiers.Spouse))
		sheet.Set(worksheet.Children, strconv.Itoa(c.Tiers.Children))
		sheet.Set(worksheet.Families, strconv.Itoa(c.Tiers.Family))
	}
}

// Areas gives where the employees live as a worksheet's area takes it, and how
// many that places. It names a state wherever the state alone gives the area.
func (c *Census) Areas(book *ratebook.Book) (text string, placed int) {
	counts := map[Place]int{}
	for _, p := range c.Places {
		area, state := worksheet.Place(book, p.ZIP)
		if state == "" { // it was no ZIP code of the book's
			area, state = worksheet.Place(book, p.State)
		}
		if ofState, _ := worksheet.Place(book, state); area != "" && ofState == area {
			area = state
		}
		if area != "" && state != "" {
			counts[Place{State: area}] += p.Employees
			placed += p.Employees
		}
	}
	var parts []string
	for _, p := range mostFirst(counts) {
		text = p.State
		parts = append(parts, fmt.Sprintf("%s: %d", p.State, p.Employees))
	}
	if len(parts) > 1 {
		text = strings.Join(parts, ", ")
	}
	return text, placed
}
