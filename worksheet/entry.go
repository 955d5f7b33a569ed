package worksheet

import (
	"errors"
	"fmt"
	"strconv"
	"strings"
	"time"
	"unicode/utf8"

	"example.com/stoploss/ratebook"
	"example.com/stoploss/ratebook/figure"
	"example.com/stoploss/ratebook/intake"
	"github.com/shopspring/decimal"
)

// A parser reads typed text as a value.
type parser[T any] func(text string, book *ratebook.Book) (T, error)

// A kind is a type of value: how it is typed, shown and saved.
type kind[T any] struct {
	parse parser[T]
	show  func(T) string
	save  func(T) string // text that parse reads back
	// The rest are optional.
	offer    func(*ratebook.Book) []T
	describe func(T, *ratebook.Book) string
	textual  bool // saved in quotes even if it looks like a number
	prose    bool
}

// An entry is a kind bound to its place in a Quote.
type entry struct {
	read                    func(text string, book *ratebook.Book, q *Quote) error
	shown, saved            func(*Quote) string
	choices                 func(*ratebook.Book) []Choice
	textual, prose, numeric bool
}

func bind[T any](k kind[T], place func(*Quote) *T) entry {
	return entry{
		read: func(text string, book *ratebook.Book, q *Quote) (err error) {
			*place(q), err = k.parse(text, book)
			return err
		},
		shown:   func(q *Quote) string { return k.show(*place(q)) },
		saved:   func(q *Quote) string { return k.save(*place(q)) },
		choices: k.choices,
		textual: k.textual,
		prose:   k.prose,
		numeric: isNumeric[T](),
	}
}

// isNumeric is true of the types that a limit can be set on.
func isNumeric[T any]() bool {
	switch any(*new(T)).(type) {
	case int, ratebook.Amount, decimal.Decimal, decimal.NullDecimal:
		return true
	}
	return false
}

func (k kind[T]) choices(book *ratebook.Book) (choices []Choice) {
	if k.offer == nil {
		return nil
	}
	for _, value := range k.offer(book) {
		choice := Choice{Text: k.save(value), Shown: k.show(value)}
		if k.describe != nil {
			choice.Note = k.describe(value, book)
		}
		choices = append(choices, choice)
	}
	return choices
}

// anyBook adapts a parser that does not need the book.
func anyBook[T any](parse func(string) (T, error)) parser[T] {
	return func(text string, _ *ratebook.Book) (T, error) { return parse(text) }
}

func asIs(text string) string { return text }

// Limits far above real use, which keep a page to its size.
const (
	longestName = 200
	mostInACell = 10_000_000
)

var mostDollars = decimal.New(1, 12)

var freeText = kind[string]{
	parse: anyBook(func(text string) (string, error) {
		if utf8.RuneCountInString(text) > longestName {
			return "", fmt.Errorf("the text is too long; shorten it to %d characters", longestName)
		}
		return text, nil
	}),
	show: asIs, save: asIs, textual: true, prose: true,
}

var provision = kind[ratebook.Provision]{
	parse: anyBook(ratebook.ParseProvision),
	show: func(p ratebook.Provision) string {
		return ifElse(p == ratebook.Waived, "Waived", "In effect")
	},
	save:  ratebook.Provision.String,
	offer: func(book *ratebook.Book) []ratebook.Provision { return book.Choices().Provisions },
	describe: func(p ratebook.Provision, _ *ratebook.Book) string {
		return fmt.Sprintf("code %d", p)
	},
}

var period = kind[ratebook.Period]{
	parse: anyBook(ratebook.ParsePeriod),
	show:  ratebook.Period.String,
	save:  ratebook.Period.String,
	offer: func(book *ratebook.Book) []ratebook.Period { return book.Choices().Periods },
	describe: func(p ratebook.Period, _ *ratebook.Book) string {
		incurred, paid, _ := strings.Cut(p.String(), "/")
		switch p {
		case ratebook.PaidIn12:
			return "code 2: paid in the 12 months, whenever incurred"
		case ratebook.Incurred12Unlimited:
			return "code 6: incurred in 12 months, paid at any time"
		}
		note := fmt.Sprintf("incurred in %s months, paid in %s", incurred, paid)
		return ifElse(p.HasCode(), fmt.Sprintf("code %d: %s", p, note), note)
	},
}

const asSpecific = "as specific"

// aggregatePeriod has zero for the contract basis of the specific coverage.
var aggregatePeriod = kind[ratebook.Period]{
	parse: anyBook(func(text string) (ratebook.Period, error) {
		text = strings.ToLower(text)
		if strings.HasPrefix(asSpecific, text) || strings.HasPrefix("same", text) {
			return 0, nil
		}
		return ratebook.ParsePeriod(text)
	}),
	show: func(p ratebook.Period) string { return ifElse(p == 0, "As specific", p.String()) },
	save: func(p ratebook.Period) string { return ifElse(p == 0, asSpecific, p.String()) },
	offer: func(book *ratebook.Book) []ratebook.Period {
		return append([]ratebook.Period{0}, book.AggregatePeriods()...)
	},
}

var (
	deductible = amount(func(book *ratebook.Book) []ratebook.Amount {
		return book.Choices().Deductibles
	})
	maxBenefit = amount(func(book *ratebook.Book) []ratebook.Amount {
		return book.Choices().MaxBenefits
	})
)

func amount(offer func(*ratebook.Book) []ratebook.Amount) kind[ratebook.Amount] {
	return kind[ratebook.Amount]{
		parse: anyBook(ratebook.ParseAmount),
		show:  ratebook.Amount.Dollars,
		save:  ratebook.Amount.String,
		offer: offer,
	}
}

var outOfPocket = kind[decimal.Decimal]{
	parse: dollarsBy(figure.Amount), show: figure.Dollars, save: decimal.Decimal.String,
	offer: func(book *ratebook.Book) (rows []decimal.Decimal) {
		for _, row := range book.Choices().OutOfPockets {
			rows = append(rows, decimal.NewFromInt(int64(row)))
		}
		return rows
	},
}

// cents is for small sums, in which 2.500 is two and a half dollars.
var cents = kind[decimal.Decimal]{
	parse: dollarsBy(func(text string) (decimal.Decimal, error) {
		if strings.Contains(text, "%") {
			return figure.Amount(text) // for its refusal
		}
		return figure.Number(text)
	}),
	show: func(d decimal.Decimal) string { return "$" + figure.Money(d) },
	save: func(d decimal.Decimal) string { return d.StringFixed(2) },
}

// dollarsBy adapts a parser so that it rounds to cents and rejects an absurdly large amount.
func dollarsBy(parse func(string) (decimal.Decimal, error)) parser[decimal.Decimal] {
	return func(text string, _ *ratebook.Book) (decimal.Decimal, error) {
		value, err := parse(text)
		if err == nil && value.Abs().GreaterThanOrEqual(mostDollars) {
			return decimal.Zero, fmt.Errorf("%s is too large; check the digits",
				figure.Quoted(text))
		}
		return value.Round(2), err
	}
}

var share = kind[decimal.Decimal]{
	parse: anyBook(func(text string) (decimal.Decimal, error) {
		value, err := figure.Share(text)
		// Beyond this is a spreadsheet's binary noise, as in 0.30000000000000004.
		return value.Round(12), err
	}),
	show: figure.Percent,
	save: func(d decimal.Decimal) string {
		return ifElse(d.LessThan(decimal.NewFromInt(1)), d.String(), figure.Percent(d))
	},
}

// multiple is a percentage that is near 100: 125%, 1.25 and 125 are the same.
var multiple = kind[decimal.Decimal]{
	parse: anyBook(func(text string) (decimal.Decimal, error) {
		value, err := figure.Ratio(text)
		if !strings.Contains(text, "%") && value.GreaterThan(decimal.NewFromInt(5)) {
			value = value.Shift(-2)
		}
		return value.Round(12), err
	}),
	show: figure.Percent,
	// The comma in 1,000% would be read back as a decimal mark.
	save: func(d decimal.Decimal) string { return strings.ReplaceAll(figure.Percent(d), ",", "") },
}

var ownClaims = kind[decimal.Decimal]{
	parse: dollarsBy(figure.Amount), save: decimal.Decimal.String,
	show: func(d decimal.Decimal) string {
		return ifElse(d.IsZero(), "rate book's", figure.Dollars(d))
	},
}

var count = kind[int]{
	parse: func(text string, _ *ratebook.Book) (int, error) {
		if text == "-" { // a spreadsheet's way of showing 0
			return 0, nil
		}
		return figure.Count(text, mostInACell)
	},
	show: figure.Whole, save: strconv.Itoa,
}

var month = kind[ratebook.Month]{
	parse: anyBook(ratebook.ParseMonth),
	show:  ratebook.Month.Name,
	save:  ratebook.Month.String,
}

var yesOrNo = kind[bool]{
	parse: anyBook(func(text string) (bool, error) {
		switch strings.ToLower(text) {
		case "y", "ye", "yes", "true", "t", "1":
			return true, nil
		case "n", "no", "false", "f", "0":
			return false, nil
		}
		return false, fmt.Errorf("%s is not yes or no; enter Y or N", figure.Quoted(text))
	}),
	show:  func(yes bool) string { return ifElse(yes, "Yes", "No") },
	save:  strconv.FormatBool,
	offer: func(*ratebook.Book) []bool { return []bool{false, true} },
}

// In plan, t and 1 mean traditional, where a yes-or-no field has them for true.
var plan = kind[bool]{
	parse: anyBook(func(text string) (bool, error) {
		switch folded := intake.Fold(text); {
		case folded == "":
		case text == "1", folded == "1traditional", strings.HasPrefix("traditionalplan", folded):
			return false, nil
		case text == "2", folded == "2managedcare", strings.HasPrefix("managedcareplan", folded):
			return true, nil
		case text != "0":
			if yes, err := yesOrNo.parse(text, nil); err == nil {
				return yes, nil
			}
		}
		return false, fmt.Errorf("%s is not a plan; use traditional (1) or managed care (2)",
			figure.Quoted(text))
	}),
	show:  func(managed bool) string { return ifElse(managed, "Managed care", "Traditional") },
	save:  strconv.FormatBool,
	offer: yesOrNo.offer,
	describe: func(managed bool, _ *ratebook.Book) string {
		return ifElse(managed, "code 2", "code 1")
	},
}

var date = kind[time.Time]{
	parse: anyBook(func(text string) (time.Time, error) {
		day, ok := intake.Dates{LatestYear: 2079}.Day(text)
		if !ok || day.Year() < 1980 {
			return day, errors.New("this is not a date; write it like 2027-01-31 or 1/31/2027")
		}
		return day, nil
	}),
	show: func(day time.Time) string { return day.Format("January 2, 2006") },
	save: func(day time.Time) string { return day.Format(time.DateOnly) },
}

// ifElse returns yes if the condition holds, and otherwise no. Both are always evaluated.
func ifElse(condition bool, yes, no string) string {
	if condition {
		return yes
	}
	return no
}
