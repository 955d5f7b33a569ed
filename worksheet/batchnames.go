package worksheet

import (
	"regexp"
	"slices"
	"strings"
	"sync"

	"example.com/stoploss/ratebook"
	"example.com/stoploss/ratebook/intake"
	"example.com/stoploss/worksheet/internal/columns"
)

// A batch's header may name a field by its key, by its label on the screens, or as the trade does.

// A naming is how a header names its field. Where two headers name one field, the lower wins.
type naming int

const (
	byKey naming = iota
	byLabel
	byTradeName
)

// A heading is what a header stands for.
type heading struct {
	field  Field
	factor string // its name, if the field is Factors
	naming naming
}

// key gives the header that would need no guess.
func (h heading) key() string {
	if h.factor != "" {
		return Factors.Key() + "." + h.factor
	}
	return h.field.Key()
}

// tradeNames has only names with one likely meaning. "Lifetime maximum" and "Expenses" are
// left out for that reason, and draw a warning instead.
var tradeNames = map[Field][]string{
	Client: {"Group", "Group name", "Employer", "Employer name", "Account name", "Prospect",
		"Company", "Company name", "Policyholder"},
	Area:      {"Rating area", "Rate area", "ZIP", "ZIP code"},
	Provision: {"AAW", "Actively at work provision", "Active at work"},
	Deductible: {"Spec deductible", "Spec ded", "Specific ded", "Specific", "Spec", "ISL",
		"ISL deductible", "Individual stop loss", "Stop loss deductible", "Specific retention",
		"Specific level", "Spec level"},
	Period: {"Contract basis", "Contract", "Contract type", "Basis", "Claims basis",
		"Incurred/paid", "Specific contract", "Spec contract", "Specific contract basis"},
	OutOfPocket: {"OOP", "OOP max", "OOP maximum", "OOPM", "MOOP", "Max OOP", "OOP limit",
		"Out of pocket", "Out of pocket limit", "Maximum out of pocket", "Max out of pocket"},
	MaxBenefit: {"Annual maximum", "Annual max", "Specific maximum", "Specific max", "Spec max",
		"Benefit maximum", "Benefit max", "Policy maximum", "Annual limit"},
	ExtendedBenefits: {"Extension of benefits", "Ext benefits"},
	DependentUnits: {"Employees with dependents", "EEs with dependents", "With deps",
		"w/ dependents", "Dep units"},
	Start: {"Effective date", "Effective", "Eff date", "Effective month", "Start date",
		"Start month", "Inception date"},
	PartialYear:     {"Partial year", "Short year", "Short plan year"},
	FixedExpenses:   {"Fixed expense"},
	PremiumExpenses: {"Premium expense", "Expense load"},
	Tiers:           {"Tier structure", "Rating tiers"},
	Spouses:         {"EE + spouse", "EE + SP"},
	Children:        {"EE + children", "EE + CH"},
	Families:        {"EE + family", "EE + FAM"},
	PlusOne:         {"EE + 1", "Employee + one", "Two party"},
	PlusTwo:         {"EE + 2", "EE + 2 or more", "Employee + 2"},
	Commission:      {"Commissions", "Broker commission", "Commission rate", "Comm"},
	AggregatingDeductible: {"Aggregating specific", "Aggregating specific deductible",
		"Aggregating spec", "Agg spec", "Agg spec deductible", "ASD"},
	Underwriting:       {"Underwriting factor", "UW factor"},
	UnderwritingReason: {"UW reason"},
}

// headings gives the heading for each folded label and trade name.
var headings = sync.OnceValue(func() map[string]heading {
	all := map[string]heading{}
	for f, names := range tradeNames {
		for _, name := range names {
			all[intake.Fold(name)] = heading{field: f, naming: byTradeName}
		}
	}
	for _, f := range Fields() {
		// Folding loses the < of "Male <30", so gridHeading reads those labels.
		if f.inBatch() && !f.InGrid() {
			all[intake.Fold(f.Label())] = heading{field: f, naming: byLabel}
		}
	}
	return all
})

// inBatch tells whether a batch can have a column for the field.
func (f Field) inBatch() bool {
	return !f.InProposal() && !f.InAggregate() && specs[f].list == nil
}

// unitHint matches the end of "Extended benefits (Y/N)".
var unitHint = regexp.MustCompile(`(?i)\((y/n|yes/no|usd|dollars|percent|optional)\)$`)

// headingOf reads a header that is not a key.
func headingOf(header string, books []*ratebook.Book) (heading, bool) {
	header = unitHint.ReplaceAllString(header, "")
	if h, ok := factorHeading(header, books); ok {
		return h, true
	}
	if f, err := FieldByKey(header); err == nil && f.inBatch() {
		return heading{field: f, naming: byLabel}, true
	}
	if h, ok := headings()[intake.Fold(header)]; ok {
		return h, true
	}
	return gridHeading(header)
}

// factorHeading reads the name or the label of one of a book's own factors.
func factorHeading(header string, books []*ratebook.Book) (heading, bool) {
	folded := intake.Fold(header)
	subject := strings.TrimSuffix(folded, "code")
	for _, book := range books {
		for _, f := range book.AllFactors() {
			names := []string{intake.Fold(f.Name), intake.Fold(f.Label)}
			switch {
			case slices.Contains(names, folded):
				return heading{field: Factors, factor: f.Name, naming: byLabel}, true
			case slices.Contains(names, subject), namesCodes(f, subject):
				return heading{field: Factors, factor: f.Name, naming: byTradeName}, true
			}
		}
	}
	return heading{}, false
}

// namesCodes tells whether a factor's help calls its codes by a word, as in "its SIC code".
func namesCodes(f ratebook.Factor, word string) bool {
	return word != "" && strings.Contains(f.Help, " "+strings.ToUpper(word)+" code")
}

// These match a sex before some ages, as in "M 30-34", and after them, as in "70+ Female".
var (
	sexThenAges = regexp.MustCompile(
		`^(?P<sex>m|males?|men|f|females?|women)[ _,:/-]*(?:aged?s? )?(?P<ages>(?:[<\d]|under).*)$`)
	agesThenSex = regexp.MustCompile(
		`^(?:ages? )?(?P<ages>(?:[<\d]|under).*?)[ _,:/-]+(?P<sex>m|males?|men|f|females?|women)$`)
)

// splitGridHeader gives the sex and the ages of a header that has both.
func splitGridHeader(header string) (sex int, ages string, ok bool) {
	for _, pattern := range []*regexp.Regexp{sexThenAges, agesThenSex} {
		match := pattern.FindStringSubmatch(strings.ToLower(header))
		if match == nil {
			continue
		}
		sex = femaleColumn
		if strings.HasPrefix(match[pattern.SubexpIndex("sex")], "m") {
			sex = maleColumn
		}
		return sex, match[pattern.SubexpIndex("ages")], true
	}
	return 0, "", false
}

func gridHeading(header string) (heading, bool) {
	sex, ages, ok := splitGridHeader(header)
	if !ok {
		return heading{}, false
	}
	band, err := ratebook.ParseBand(ages)
	return heading{field: gridField(band, sex), naming: byLabel}, err == nil
}

// ofTerm is the meaning of a word that the names of terms have.
const ofTerm columns.Meaning = 1

var termWords = columns.NewVocabulary(map[columns.Meaning]string{
	ofTerm: "deductible ded spec specific isl retention attachment corridor agg aggregate " +
		"aggregating contract basis runin runout incurred paid oop pocket coinsurance max " +
		"maximum limit lifetime benefit extension aaw actively waived managed plan ppo hmo " +
		"network expense load loading fee margin tax commission comm factor discount " +
		"adjustment surcharge tier dependent dep spouse child children family single male " +
		"female men women industry sic naics rx drug pharmacy prescription laser nnl " +
		"claimant experience terminal tlo liability cap transplant carve carveout partial",
})

// mayBeTerm tells whether a header that was not understood may still be meant to move the price.
func mayBeTerm(header string) bool {
	_, _, isCount := splitGridHeader(header)
	return isCount || termWords.ReadAll(header).Has(ofTerm)
}
