// Package worksheet holds what people enter: the form's fields, their parsing
// and checks, and the files that carry them.
package worksheet

import (
	"errors"
	"fmt"
	"regexp"
	"slices"
	"strings"
	"time"

	"example.com/stoploss/ratebook"
	"example.com/stoploss/ratebook/intake"
)

// MaxOptions is how many variations a quote can carry.
const MaxOptions = 4

// A Sheet is a worksheet just as it was typed, valid or not. It is a plain
// value: copy it to keep a version, and compare with == to see a change.
type Sheet struct {
	text         entries
	options      [MaxOptions]entries // a blank follows the quote
	optionNames  [MaxOptions]string
	ages         ages
	ownClaimsFor entries
	// expiringPlan is the plan of the contract that this quote renews, in a period's form.
	expiringPlan string
	carried      carried
	// planBefore is the text before a change of plan that the periods have yet to record.
	planBefore entries
}

type entries [fieldCount]string

// New starts a quote for next month.
func New(preparedBy string, today time.Time) Sheet {
	var s Sheet
	s.Set(PreparedBy, preparedBy)
	s.Set(Start, (ratebook.MonthOf(today.Year(), today.Month()) + 1).String())
	return s
}

// Text gives what was typed in a field.
func (s *Sheet) Text(f Field) string { return s.text[f] }

// Set replaces a field's text, and no other. Change also moves what rests on the field.
func (s *Sheet) Set(f Field, text string) {
	old := s.text[f]
	s.text[f] = clean(f, text)
	switch {
	case f == ExpectedClaims:
		s.ownClaimsFor = entries{}
	case f == Underwriting:
		s.carried.underwriting = ""
	case f.InGrid() && s.text[f] != old:
		s.ages = ages{asOf: s.staleAges()}
	}
}

// clearPart blanks every field in a part.
func (s *Sheet) clearPart(p part) {
	for f := range fieldCount {
		if specs[f].part == p {
			s.text[f] = ""
		}
	}
}

// SetKey sets the field with a key. The keys male and female take ten counts,
// and factors.NAME a choice in one of the book's own factors.
// A term of aggregate cover asks for that cover, unless it has been declined.
func (s *Sheet) SetKey(key, text string) error {
	if sex := slices.Index(sexes[:], intake.Fold(key)); sex >= 0 {
		counts := strings.Split(strings.Trim(text, "[] "), ",")
		if len(counts) == 1 {
			counts = strings.Fields(counts[0])
		}
		return s.setColumn(sex, counts)
	}
	if name, ok := factorOf(key); ok {
		s.Set(Factors, RowsOf(s.text[Factors]).WithNamed(name, 1, text).String())
		return nil
	}
	f, err := FieldByKey(key)
	if err != nil {
		return err
	}
	if specs[f].list != nil {
		advice := "enter it in the quote file"
		if f == Factors {
			advice = "name one of them, like factors.industry"
		}
		return fmt.Errorf("%s is a list; %s", f.Key(), advice)
	}
	if f.InAggregate() && s.text[AggregateIncluded] == "" {
		s.Set(AggregateIncluded, "true")
	}
	s.Set(f, text)
	return nil
}

// factorOf reads a key like factors.industry.
func factorOf(key string) (name string, ok bool) {
	match := factorKey.FindStringSubmatch(strings.ToLower(strings.TrimSpace(key)))
	if match == nil {
		return "", false
	}
	return strings.ReplaceAll(match[1], " ", "_"), true
}

var factorKey = regexp.MustCompile(`^factors?[._: ]+(\w.*)$`)

// UseDefaults fills in the book's defaults. Its error lists those that are not a quote's keys.
func (s *Sheet) UseDefaults(book *ratebook.Book) error {
	var errs []error
	// A default for an aggregate term, such as its expenses, must not turn that coverage on.
	included := s.text[AggregateIncluded]
	for _, d := range book.Defaults() {
		if err := s.SetKey(d.Key, d.Text); err != nil {
			errs = append(errs, fmt.Errorf("defaults.%s: %w", d.Key, err))
		} else if intake.Fold(d.Key) == intake.Fold(AggregateIncluded.Key()) {
			included = s.text[AggregateIncluded]
		}
	}
	s.text[AggregateIncluded] = included
	return errors.Join(errs...)
}

func (s *Sheet) setColumn(sex int, counts []string) error {
	if len(counts) != ratebook.Bands {
		return fmt.Errorf(
			"there are %d counts; enter %d counts, one for each age band from <30 to 70+",
			len(counts), ratebook.Bands)
	}
	for band, text := range counts {
		s.Set(gridField(ratebook.Band(band), sex), text)
	}
	s.ConfirmAges()
	return nil
}

// HasOption tells whether option i, from 0, varies anything or has a name.
func (s *Sheet) HasOption(i int) bool { return s.options[i] != entries{} || s.optionNames[i] != "" }

// OptionName gives the heading that was typed for an option's column, or "".
func (s *Sheet) OptionName(i int) string { return s.optionNames[i] }

// NameOption gives an option's column a heading.
func (s *Sheet) NameOption(i int, name string) { s.optionNames[i] = intake.Clean(name) }

// ClearOption removes an option.
func (s *Sheet) ClearOption(i int) {
	s.options[i] = entries{}
	s.optionNames[i] = ""
}

func (s *Sheet) includesAggregate() bool {
	included, _ := yesOrNo.parse(s.orFallback(AggregateIncluded), nil)
	return included
}

// OptionText gives what was typed for a field of an option.
func (s *Sheet) OptionText(i int, f Field) string { return s.options[i][f] }

// SetOption varies a field in an option. A blank makes it follow the quote.
func (s *Sheet) SetOption(i int, f Field, text string) { s.options[i][f] = clean(f, text) }

// WithoutOptions gives the worksheet alone.
func (s *Sheet) WithoutOptions() Sheet {
	alone := *s
	clear(alone.options[:])
	clear(alone.optionNames[:])
	return alone
}

// CheckDefaults says what is wrong with a book's defaults, a line each.
func CheckDefaults(book *ratebook.Book) (warnings []string) {
	var s Sheet
	if err := s.UseDefaults(book); err != nil {
		warnings = strings.Split(err.Error(), "\n")
	}
	s.text[AggregateIncluded] = "true"
	for _, p := range s.Price(book, time.Time{}).Problems {
		if s.text[p.Field] != "" && p.Field != AggregateIncluded {
			warnings = append(warnings, "defaults."+p.Error())
		} else if !p.Missing && !p.Field.InAggregate() {
			warnings = append(warnings, "a new worksheet would start with an error, so add a "+
				"value in [defaults] for "+p.Error())
		}
	}
	for i := range warnings {
		warnings[i] = "book.toml: " + warnings[i]
	}
	return warnings
}
