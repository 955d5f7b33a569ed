package report

import (
	"bytes"
	"encoding/csv"
	"encoding/json"
	"fmt"
	"strconv"
	"strings"
	"text/tabwriter"

	"example.com/stoploss/ratebook/figure"
	"example.com/stoploss/ratebook/intake"
	"example.com/stoploss/ui/internal/page"
	"example.com/stoploss/worksheet/record"
)

// ListingColumns heads the figures of ListingNote.
var ListingColumns = fmt.Sprintf(listingFormat, "Broker", "Start", "Status", "Rev", "Premium")

const (
	listingFormat = "%s %-8s %-8s %3s %10s"
	brokerWidth   = 10
)

// ListingNote is a quote's line in a list, after its client and file.
func ListingNote(l record.Listing) string {
	var start, revision, premium string
	if l.Start != 0 {
		start = l.Start.First().Format("Jan 2006")
	}
	if l.Revision > 0 {
		revision = strconv.Itoa(l.Revision)
	}
	if l.Premium.Valid {
		premium = wholeDollars(l.Premium.Decimal)
	}
	return fmt.Sprintf(listingFormat, fitted(l.Broker, brokerWidth), start, l.Standing(), revision,
		premium)
}

// fitted cuts or pads some text to a width.
func fitted(text string, width int) string {
	runes := []rune(text)
	for page.Measure(string(runes)) > width {
		runes = append(runes[:len(runes)-2], '…')
	}
	return string(runes) + strings.Repeat(" ", width-page.Measure(string(runes)))
}

// ListingTotals gives the totals on one line.
func ListingTotals(t record.Totals) string {
	tally := func(name string, t record.Tally) string {
		return fmt.Sprintf("%s %s, $%s", name, figure.Whole(t.Quotes), wholeDollars(t.Premium))
	}
	return tally("Quoted", t.Quoted) + "   " + tally("Sold", t.Sold) + "   " + tally("Lost", t.Lost)
}

// ListingsText is a table that is as wide as its names need.
func ListingsText(listings []record.Listing, totals record.Totals) []byte {
	var out bytes.Buffer
	table := tabwriter.NewWriter(&out, 0, 0, 2, ' ', 0)
	fmt.Fprintf(table, "Client\tBroker\tStart\tStatus\tRevision\t%12s\tFile\n", "Premium")
	for _, l := range listings {
		cells := listingCells(l)
		status := string(l.Status)
		if l.Standing() != status {
			status += ", " + l.Standing()
		}
		if l.Premium.Valid {
			cells.Premium = figure.Money(l.Premium.Decimal)
		}
		fmt.Fprintf(table, "%s\t%s\t%s\t%s\t%d\t%12s\t%s\n",
			l.Client, l.Broker, cells.Start, status, l.Revision, cells.Premium,
			intake.Clean(l.File))
	}
	_ = table.Flush() // into memory, which cannot fail
	return fmt.Appendf(out.Bytes(), "\n%s\nThe totals do not include drafts.\n",
		ListingTotals(totals))
}

type listingTexts struct{ Start, Premium string }

func listingCells(l record.Listing) (cells listingTexts) {
	if l.Start != 0 {
		cells.Start = l.Start.String()
	}
	if l.Premium.Valid {
		cells.Premium = l.Premium.Decimal.StringFixed(2)
	}
	return cells
}

// ListingsCSV has the columns of the JSON.
func ListingsCSV(listings []record.Listing) ([]byte, error) {
	rows := [][]string{{"file", "client", "broker", "start", "status", "revision", "premium",
		"expired", "renews_soon"}}
	for _, l := range listings {
		cells := listingCells(l)
		rows = append(rows, []string{
			intake.Inert(intake.Clean(l.File)), intake.Inert(l.Client),
			intake.Inert(l.Broker), cells.Start,
			string(l.Status), strconv.Itoa(l.Revision), cells.Premium,
			strconv.FormatBool(l.Expired), strconv.FormatBool(l.RenewsSoon),
		})
	}
	var out bytes.Buffer
	err := csv.NewWriter(&out).WriteAll(rows)
	return out.Bytes(), err
}

type listingJSON struct {
	File       string        `json:"file"`
	Client     string        `json:"client"`
	Broker     string        `json:"broker"`
	Start      string        `json:"start"`
	Status     record.Status `json:"status"`
	Revision   int           `json:"revision"`
	Premium    *json.Number  `json:"premium"` // null if none was saved
	Expired    bool          `json:"expired"`
	RenewsSoon bool          `json:"renews_soon"`
}

type tallyJSON struct {
	Quotes  int         `json:"quotes"`
	Premium json.Number `json:"premium"`
}

// ListingsJSON gives the quotes, their totals, and the files that could not be read.
func ListingsJSON(
	listings []record.Listing, totals record.Totals, unreadable []string,
) ([]byte, error) {
	tally := func(t record.Tally) tallyJSON { return tallyJSON{t.Quotes, moneyJSON(t.Premium)} }
	out := struct {
		Quotes     []listingJSON `json:"quotes"`
		Quoted     tallyJSON     `json:"quoted"`
		Sold       tallyJSON     `json:"sold"`
		Lost       tallyJSON     `json:"lost"`
		Unreadable []string      `json:"unreadable,omitempty"`
	}{[]listingJSON{}, tally(totals.Quoted), tally(totals.Sold), tally(totals.Lost), unreadable}
	for _, l := range listings {
		quote := listingJSON{l.File, l.Client, l.Broker, listingCells(l).Start, l.Status,
			l.Revision, nil, l.Expired, l.RenewsSoon}
		if l.Premium.Valid {
			quote.Premium = new(moneyJSON(l.Premium.Decimal))
		}
		out.Quotes = append(out.Quotes, quote)
	}
	return JSON(out)
}
