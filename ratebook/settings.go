package ratebook

import (
	"slices"
	"strings"

	"example.com/stoploss/ratebook/figure"
	"example.com/stoploss/ratebook/intake"
	"example.com/stoploss/ratebook/internal/claims"
)

const (
	settingsFile = "book.toml"
	bookFormat   = 3
)

var (
	wholeNumber = intake.Range{High: 1e9, Whole: true}
	// shareOfClaims is the range of an attachment point, as a share of expected claims.
	shareOfClaims = intake.Range{High: 5, Percent: true}
	// variationRange is that of a known claimant's standard deviation, as a share of the mean.
	variationRange = intake.Range{High: 2, Percent: true}
)

// readSettings reads the keys of book.toml, which an assumptions file has too. It returns the
// [[factor]] sections, because an assumptions file also lists each factor's choices there.
func (b *Book) readSettings(r *intake.Reader) (factors []*intake.Reader) {
	b.name = r.Text("name")
	if b.name == "" {
		r.Failf("name", "this value is missing; enter the rate book's name as it should be "+
			"printed, like name = \"2027 manual\"")
	}
	b.illustrative = r.Choice("illustrative", "true", "false") == "true"
	b.inDollars = r.Choice("adjustments", "share", "dollars") == "dollars"
	baseMonth, err := ParseMonth(r.Text("base_month"))
	if err != nil {
		r.Failf("base_month", "%v", err)
	}
	b.baseMonth = baseMonth
	b.minimums = readMinimums(r.Section("minimums"))
	if section := r.Section("claims"); section.Node() != nil {
		b.claims = claims.Read(section)
		b.claimsIllustrative = areBuiltInSizes(b.claims.Sizes)
	}
	b.format = int(r.NumberOr("format", 1, intake.Positive))
	b.interpolates = readSwitch(r, "interpolate_deductibles")
	b.interpolatesMax = readSwitch(r, "interpolate_max_benefits")
	b.readWithout(r)
	factors = r.Sections("factor")
	b.readFactors(factors)
	b.experience = readExperienceRules(r.Section("experience"))
	b.variation = r.Section("claimants").NumberOr("variation", 0, variationRange)
	b.proposal = readProposal(r.Section("proposal"))
	b.states = readStateRules(r)
	b.defaults = readDefaults(r.Section("defaults"), "")
	b.limits = readLimits(r.Section("limits"), "")
	b.readPromises(r.Sections("promise"))
	b.readAreas(r.Sections("area"))
	return factors
}

// readAreas reads each area's description, and its cost if the book has a claim distribution.
func (b *Book) readAreas(sections []*intake.Reader) {
	b.areaNotes = map[string]string{}
	for _, area := range sections {
		name := strings.ToLower(area.Text("name"))
		if _, twice := b.areaNotes[name]; twice || name == "" {
			area.Failf("name", "give each area a name of its own")
		}
		b.areaNotes[name] = area.Text("description")
		if cost := area.NumberOr("cost", 0, claims.Relative); b.claims != nil && cost > 0 {
			b.claims.Areas[name] = cost
		}
	}
}

func readMinimums(r *intake.Reader) Minimums {
	return Minimums{
		Source:          r.Text("source"),
		Deductible:      Amount(r.NumberOr("deductible", 0, wholeNumber)),
		SmallGroup:      int(r.NumberOr("small_group", 0, wholeNumber)),
		PerMember:       Amount(r.NumberOr("per_member", 0, wholeNumber)),
		SmallGroupShare: r.NumberOr("small_group_share", 0, shareOfClaims),
		Attachment:      Amount(r.NumberOr("attachment", 0, wholeNumber)),
		LargeGroupShare: r.NumberOr("large_group_share", 0, shareOfClaims),
	}
}

// checkAreaCosts keeps aggregate coverage from being priced at a guessed cost.
func (b *Book) checkAreaCosts(r *intake.Reader) {
	if b.claims == nil {
		return
	}
	for _, area := range b.choices.Areas {
		if b.claims.Areas[strings.ToLower(area)] == 0 {
			r.Failf("claims", "area %s has base rates but no cost; "+
				"add an [[area]] with its name and cost, "+
				"or remove [claims] to quote specific coverage only", area)
		}
	}
}

// readSwitch reads true or false. A missing key is false.
func readSwitch(r *intake.Reader, key string) bool {
	return r.Has(key) && r.Choice(key, "true", "false") == "true"
}

// readWithout reads the tables that the book does without, which can be any but the base rates.
func (b *Book) readWithout(r *intake.Reader) {
	var names []string
	for in, s := range schemas {
		if Table(in) != BaseRates {
			names = append(names, s.name)
		}
	}
	names = append(names, zipTable)
	for _, item := range r.List("without") {
		if i := slices.IndexFunc(names, sameWord(item.Text)); i >= 0 {
			b.without = append(b.without, names[i])
		} else {
			r.Failf("without", `%s cannot be listed in the "without" setting; %s`,
				figure.Quoted(item.Text), intake.Suggest(item.Text, names))
		}
	}
	slices.Sort(b.without)
}

// ExperienceRules say how a group's own claims are trended, and how far those
// claims can move the group's rates.
type ExperienceRules struct {
	AnnualTrend, Floor, Cap float64
}

// Experience gives the book's rules, if it has all that experience rating needs.
func (b *Book) Experience() (rules ExperienceRules, ok bool) {
	if b.experience == nil || !b.Has(Credibility) {
		return rules, false
	}
	return *b.experience, true
}

func readExperienceRules(r *intake.Reader) *ExperienceRules {
	if r.Node() == nil {
		return nil
	}
	trendRange := intake.Range{Low: -0.5, High: 0.5, Percent: true}
	return &ExperienceRules{
		AnnualTrend: r.Number("annual_trend", trendRange),
		Floor:       r.Number("floor", intake.Range{Low: 0.01, High: 1, Percent: true}),
		Cap:         r.Number("cap", intake.Range{Low: 1, High: 20, Percent: true}),
	}
}

// ClaimantVariation is the standard deviation of a known claimant's claims, as a share
// of their expected claims, unless the quote gives another. At 0 the claims are certain.
func (b *Book) ClaimantVariation() float64 { return b.variation }

// A Default is a quote's key, and the text with which a new worksheet starts.
type Default struct {
	Key, Text string
}

// Defaults lists the book's defaults. The slice is the book's own: do not change it.
func (b *Book) Defaults() []Default { return b.defaults }

// readDefaults flattens nested sections into keys with dots.
func readDefaults(r *intake.Reader, prefix string) (defaults []Default) {
	for _, item := range r.Node().Items() {
		if len(item.Items()) > 0 {
			defaults = append(defaults, readDefaults(r.Section(item.Key), prefix+item.Key+".")...)
		} else {
			defaults = append(defaults, Default{prefix + item.Key, r.Text(item.Key)})
		}
	}
	return defaults
}
