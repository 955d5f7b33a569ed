package census

import (
	"fmt"
	"strconv"
	"strings"

	"example.com/stoploss/engine"
	"example.com/stoploss/ratebook"
	tiers "example.com/stoploss/ratebook/tier"
	"example.com/stoploss/worksheet"
)

// HasTiers tells whether the census puts every employee with dependents in a tier.
func (c *Census) HasTiers() bool {
	inTiers := c.Tiers.Spouse + c.Tiers.Children + c.Tiers.Family
	return c.DependentUnits > 0 && inTiers == c.DependentUnits
}

// FillTiers gives a worksheet its enrollment, if the census HasTiers.
func (c *Census) FillTiers(sheet *worksheet.Sheet) {
	if c.HasTiers() {
		sheet.Set(worksheet.Spouses, strconv.Itoa(c.Tiers.Spouse))
		sheet.Set(worksheet.Children, strconv.Itoa(c.Tiers.Children))
		sheet.Set(worksheet.Families, strconv.Itoa(c.Tiers.Family))
	}
}

// HasThreeTiers tells whether the census says, of every employee with dependents,
// whether they have one or more than one.
func (c *Census) HasThreeTiers() bool {
	return c.DependentUnits > 0 && c.ThreeTiers.PlusOne+c.ThreeTiers.PlusTwo == c.DependentUnits
}

var (
	threeTiers, _ = tiers.Of(3)
	fourTiers, _  = tiers.Of(4)
)

// FillEnrollment fills in whichever enrollments the census has and the book can bill, and tells
// whether there was any. Beside four tiers, it fills three only if the worksheet uses them,
// so that nobody has to keep up counts that they did not ask for.
func (c *Census) FillEnrollment(sheet *worksheet.Sheet, book *ratebook.Book) bool {
	hasFour := c.HasTiers() && book.CanBill(fourTiers)
	hasThree := c.HasThreeTiers() && book.CanBill(threeTiers)
	if hasFour {
		c.FillTiers(sheet)
	}
	if hasThree && (!hasFour || sheet.UsesEnrollmentOf(threeTiers)) {
		sheet.Set(worksheet.PlusOne, strconv.Itoa(c.ThreeTiers.PlusOne))
		sheet.Set(worksheet.PlusTwo, strconv.Itoa(c.ThreeTiers.PlusTwo))
	}
	return hasFour || hasThree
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

// Extras are what a census can fill in beyond the grid and the number with dependents.
type Extras struct {
	Tiers bool // the enrollment by tier
	Area  bool // from where the employees live
}

// ExtrasFor says what a worksheet takes from a census unless the user says otherwise.
// A census never brings in a term that the quote has not asked for: an enrollment by
// tier changes the dependent rate, even on a quote that is billed in two tiers.
func ExtrasFor(sheet *worksheet.Sheet, book *ratebook.Book) Extras {
	return Extras{Tiers: sheet.UsesEnrollment(book), Area: sheet.Text(worksheet.Area) == ""}
}

// FillExtras fills in those of the wanted extras that the census has, and says which.
func (c *Census) FillExtras(sheet *worksheet.Sheet, book *ratebook.Book, wanted Extras) Extras {
	areas, placed := c.Areas(book)
	filled := Extras{Area: wanted.Area && placed > 0}
	if wanted.Tiers {
		filled.Tiers = c.FillEnrollment(sheet, book)
	}
	if filled.Area {
		sheet.Change(book, worksheet.Area, areas)
	}
	return filled
}

// Completes tells whether the census has the enrollment that a quote's tiers are
// waiting for. The quote must still have the census's number with dependents.
func (c *Census) Completes(t engine.Terms) bool {
	hasCounts := c.HasTiers()
	if t.Structure().Word == threeTiers.Word {
		hasCounts = c.HasThreeTiers()
	}
	return hasCounts && t.LacksEnrollment(t.Structure()) && t.DependentUnits == c.DependentUnits
}
