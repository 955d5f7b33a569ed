package proposal

import (
	"cmp"
	"fmt"
	"regexp"
	"slices"
	"strings"

	"example.com/stoploss/ratebook"
	"example.com/stoploss/ratebook/figure"
)

// Exclusions says which claims each column does not cover, if the columns differ in that.
// Without these sentences, a thinner contract would look like a saving. A proposal with
// aggregate coverage in every column needs none, since it shows their uncovered claims.
func (p *Proposal) Exclusions() (sentences []string) {
	if !slices.ContainsFunc(p.Columns, func(c Column) bool { return !c.WithAggregate }) {
		return nil
	}
	var bases exclusions
	if current := p.Quoted().Proposal.Current; current.Known() && current.Period != 0 {
		bases.add("Current", outsideBasis(current.Period))
	}
	priced := slices.DeleteFunc(slices.Clone(p.Columns), func(c Column) bool { return !c.Priced() })
	for _, c := range priced {
		bases.add(c.Name(), outsideBasis(c.Terms.Period))
	}
	sentences = bases.sentences()
	for i, f := range p.Book.Factors() {
		var carveOuts exclusions
		for _, c := range priced {
			carveOuts.add(c.Name(), c.carvedOut(p.Book, f, i))
		}
		sentences = append(sentences, carveOuts.sentences()...)
	}
	return sentences
}

// An exclusion is claims that some columns do not cover, in words. It may be no claims at all.
type exclusion struct {
	claims  string
	columns []string
}

type exclusions []exclusion

func (all *exclusions) add(column, claims string) {
	at := slices.IndexFunc(*all, func(e exclusion) bool { return e.claims == claims })
	if at < 0 {
		at = len(*all)
		*all = append(*all, exclusion{claims: claims})
	}
	(*all)[at].columns = append((*all)[at].columns, column)
}

// sentences gives none if every column has the same exclusion.
func (all exclusions) sentences() (sentences []string) {
	for _, e := range all {
		if len(all) > 1 && e.claims != "" {
			sentences = append(sentences, fmt.Sprintf("Not covered under %s: %s.",
				strings.Join(e.columns, " or "), e.claims))
		}
	}
	return sentences
}

// outsideBasis describes the claims that a contract basis does not count.
func outsideBasis(basis ratebook.Period) string {
	var claims []string
	switch months, limited := basis.RunIn(); {
	case !limited:
	case months == 0:
		claims = append(claims, "care given before the contract starts")
	default:
		claims = append(claims,
			"care given more than "+figure.Plural(months, "month")+" before the contract starts")
	}
	switch months, limited := basis.RunOut(); {
	case !limited:
	case months == 0:
		claims = append(claims, "claims paid after the contract ends")
	default:
		claims = append(claims,
			"claims paid more than "+figure.Plural(months, "month")+" after the contract ends")
	}
	return strings.Join(claims, ", and ")
}

// carvedOut describes what the column's choice leaves out, in the book's factor number i.
func (c Column) carvedOut(book *ratebook.Book, f ratebook.Factor, i int) string {
	isThinner := c.Terms.ClaimsFactor(book, f) < 1 || c.Rates.Employee.Factors[i].LessThan(one)
	if !f.CarveOut || !isThinner {
		return ""
	}
	choice, _ := c.Terms.Choice(f)
	return fmt.Sprintf("%s (%s). The employer still pays those claims",
		strings.ToLower(f.Label), choice.Name)
}

var (
	aboutDrugs = regexp.MustCompile(`(?i)drug|prescription|pharmac|(^|[^a-z])rx($|[^a-z])`)
	leftOut    = regexp.MustCompile(
		`(?i)left out|exclu|carve|not (covered|included)|medical only|^no$`)
)

// CoveredBenefits names the kinds of claim that count. Drugs count unless the column's choice in
// one of the book's factors leaves them out. A book with no factor for drugs may say otherwise.
func (c Column) CoveredBenefits(book *ratebook.Book) string {
	for i, f := range book.Factors() {
		choice, _ := c.Terms.Choice(f)
		if !aboutDrugs.MatchString(f.Name + " " + f.Label) {
			continue
		}
		saysLeftOut := leftOut.MatchString(choice.Name)
		if leftOut.MatchString(f.Label) { // as in "Drugs excluded: yes"
			saysLeftOut = c.Rates.Employee.Factors[i].LessThan(one)
		}
		if saysLeftOut || c.carvedOut(book, f, i) != "" {
			return "Medical only"
		}
	}
	return cmp.Or(book.ProposalText().CoveredBenefits, "Medical, Rx")
}
