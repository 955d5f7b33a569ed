package census

import (
	"fmt"
	"slices"
	"strings"

	"example.com/stoploss/ratebook/figure"
	"example.com/stoploss/ratebook/intake"
)

// A Rule is one reason to leave rows out, and the rows that it applies to.
type Rule struct {
	// Name is what Decide takes: a column's letter with any value, as in E=T, or a word
	// such as hidden.
	Name   string
	Reason string // column E (Status) says "T"
	Layout *Layout
	Lines  []int
	// LeavesOut is false if the rows are counted anyway.
	LeavesOut bool
	// Unsure is true if the census leaves the rule in doubt and the user has not decided it.
	Unsure bool
}

// A ruleKey identifies a rule by a column and one of its values. A rule that rests on
// no column has noColumn, its name as the value, and its own explanation.
type ruleKey struct {
	column     int
	value, why string
}

// The rules that rest on no column.
var (
	hiddenRule   = namedRule("hidden", "the row is hidden or filtered out of view")
	exampleRule  = namedRule("example", "the row looks like a template's example")
	sharedIDRule = namedRule("shared-id",
		"the row has the ID of the employee above, as a dependent would")
	noTierRule = namedRule("no-tier",
		"the row has no tier and follows an employee with dependents, as a dependent would")
	adjustmentRule = namedRule("adjustment", "the row is among a bill's adjustments")
	creditRule     = namedRule("credit",
		"the row has a negative amount, as a credit on a bill does")
)

// ruleNames lists the rules that rest on no column.
const ruleNames = "hidden example shared-id no-tier heading adjustment credit"

func namedRule(name, why string) ruleKey {
	return ruleKey{column: noColumn, value: name, why: why}
}

func headingRule(heading string) ruleKey {
	return namedRule("heading", "the row is under "+figure.Quoted(heading))
}

// columnRule is the rule about a column's blanks or its dates.
func columnRule(c *column) ruleKey { return ruleKey{column: c.Index} }

// valueRule is the rule about one value in a column, such as T under "Status".
func valueRule(c *column, value string) ruleKey { return ruleKey{column: c.Index, value: value} }

// folded gives the key under which the user's answer is kept.
func (k ruleKey) folded() ruleKey {
	return ruleKey{column: k.column, value: strings.ToLower(k.value)}
}

// A hit is a rule that applies to a row, and what the rule does unless the user has
// decided otherwise.
type hit struct {
	ruleKey
	leavesOut, unsure bool
}

// excludes gives a hit that leaves the row out, with no question for the user.
func (k ruleKey) excludes() hit { return hit{ruleKey: k, leavesOut: true} }

// likelyExcludes gives a hit that leaves the row out, and asks the user to check.
func (k ruleKey) likelyExcludes() hit { return hit{ruleKey: k, leavesOut: true, unsure: true} }

// mightExclude gives a hit that counts the row, and asks the user to check.
func (k ruleKey) mightExclude() hit { return hit{ruleKey: k, unsure: true} }

// Decide says whether a rule leaves its rows out. Besides a Rule's Name it takes
// any column by its header or letter, with a value: "Division=Sold".
func (l *Layout) Decide(name string, leaveOut bool) error {
	if word := strings.ToLower(name); isOneOf(word, ruleNames) {
		l.answers[ruleKey{column: noColumn, value: word}] = leaveOut
		return nil
	}
	columnName, value, _ := strings.Cut(name, "=")
	column, err := l.named(strings.TrimSpace(columnName))
	if err != nil {
		return err
	}
	c := &l.columns[column]
	value = strings.TrimSpace(value)
	if value != "" && c.lacks(value) {
		return l.errorf(l.Header.Line, column, "no row has %s; %s",
			figure.Quoted(value), intake.Suggest(value, c.Values))
	}
	if c.role == unused || c.role == state {
		c.role = status
		c.unsure = true
	}
	l.answers[valueRule(c, value).folded()] = leaveOut
	return nil
}

// lacks tells whether no row has a value. A column of very many values is not checked,
// because its profile may not hold them all.
func (c *column) lacks(value string) bool {
	const tooManyToCheck = 100
	if len(c.Values) >= tooManyToCheck {
		return false
	}
	for _, cell := range c.Values {
		if strings.EqualFold(c.explain(cell), value) {
			return false
		}
	}
	return true
}

// applyRules tells whether any of a row's hits leaves the row out. It records the first
// hit that is sure to do so. With no such hit it records them all, for the user to review.
func (r *reader) applyRules(line int, hits []hit) (leftOut bool) {
	for i := range hits {
		if leaveOut, answered := r.answers[hits[i].folded()]; answered {
			hits[i].leavesOut = leaveOut
			hits[i].unsure = false
		}
	}
	if first := slices.IndexFunc(hits, hit.isDecisive); first >= 0 {
		hits = hits[first : first+1]
	}
	for _, h := range hits {
		rule := r.ruleFor(h)
		rule.Lines = append(rule.Lines, line)
		leftOut = leftOut || h.leavesOut
	}
	return leftOut
}

func (h hit) isDecisive() bool { return h.leavesOut && !h.unsure }

// ruleFor gives the Rule that collects a hit's rows, and adds the Rule if it is new.
func (r *reader) ruleFor(h hit) *Rule {
	if rule := r.rules[h]; rule != nil {
		return rule
	}
	rule := &Rule{
		Name:      h.name(),
		Reason:    r.reason(h.ruleKey),
		Layout:    r.Layout,
		LeavesOut: h.leavesOut,
		Unsure:    h.unsure,
	}
	r.rules[h] = rule
	r.ruleOrder = append(r.ruleOrder, rule)
	return rule
}

func (k ruleKey) name() string {
	if k.column == noColumn {
		return k.value
	}
	letter := intake.ColumnName(intake.Row{}, k.column)
	return strings.TrimSuffix(letter+"="+k.value, "=")
}

func (r *reader) reason(key ruleKey) string {
	if key.column == noColumn {
		return key.why
	}
	name := "column " + r.columnName(key.column)
	switch role := r.columns[key.column].role; {
	case key.value != "":
		return name + " says " + figure.Quoted(key.value)
	case role == endDate:
		return name + " has an end date before the start"
	case role == beginDate, role == hireDate:
		return name + " has a date after the start"
	case role == period:
		return name + " is for an earlier period than the latest one"
	}
	return name + " is blank"
}

// sentence gives the rule as one of a Census's Notes.
func (rule *Rule) sentence() string {
	lines := intake.Lines(rule.Lines)
	reason := rule.Reason
	switch {
	case rule.Unsure && rule.LeavesOut:
		return fmt.Sprintf("Check %s: %s, so these people are not counted as employees.", lines,
			reason)
	case rule.Unsure:
		return fmt.Sprintf("Check %s: %s, which may mean no coverage. These people are counted.",
			lines, reason)
	case rule.LeavesOut:
		return fmt.Sprintf("Not counted, because %s: %s.", reason, lines)
	}
	return fmt.Sprintf("Counted, although %s: %s.", reason, lines)
}
