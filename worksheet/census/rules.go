package census

import (
	"fmt"
	"slices"
	"strings"

	"example.com/stoploss/ratebook/figure"
	"example.com/stoploss/ratebook/intake"
)

// A Rule is one reason to leave rows out, and the rows that it bears on.
type Rule struct {
	// Name is what Decide takes: a column's letter with any value, as in E=T, or a word such as hidden.
	Name   string
	Reason string // column E (Status) says "T"
	Layout *Layout
	Lines  []int
	// LeavesOut is false if the rows are counted all the same.
	LeavesOut bool
	// Unsure is true until the user has decided a rule that could not be settled.
	Unsure bool
}

// A ruleKey is a column and one of its values, or with column -1, the name of some other rule.
type ruleKey struct {
	column     int
	value, why string
}

func (k ruleKey) folded() ruleKey {
	return ruleKey{column: k.column, value: strings.ToLower(k.value)}
}

// The rules that rest on no column.
var (
	hiddenRule   = ruleKey{-1, "hidden", "the row is hidden or filtered out of view"}
	exampleRule  = ruleKey{-1, "example", "the row looks like a template's example"}
	noTierRule   = ruleKey{-1, "no-tier", "the row has no tier and follows an employee with dependents, as a dependent would"}
	sharedIDRule = ruleKey{-1, "shared-id", "the row has the ID of the employee above, as a dependent would"}
)

func headingRule(heading string) ruleKey {
	return ruleKey{-1, "heading", "the row is under " + figure.Quoted(heading)}
}

// A hit is a rule that bears on a row, and what it does unless the user has decided otherwise.
type hit struct {
	ruleKey
	leavesOut, unsure bool
}

// Decide says whether a rule leaves its rows out. Besides a Rule's Name it takes
// any column by its header or letter, with a value: "Division=Sold".
func (l *Layout) Decide(name string, leaveOut bool) error {
	if word := strings.ToLower(name); isOneOf(word, "hidden example shared-id no-tier heading") {
		l.answers[ruleKey{column: -1, value: word}] = leaveOut
		return nil
	}
	columnName, value, _ := strings.Cut(name, "=")
	column, err := l.named(strings.TrimSpace(columnName))
	if err != nil {
		return err
	}
	c := &l.columns[column]
	value = strings.TrimSpace(value)
	if value != "" && len(c.Values) < 100 && !c.Any(func(cell string) bool {
		return strings.EqualFold(c.explain(cell),
			value)
	}) {
		return l.errorf(l.Header.Line, column, "no row has %s; %s", figure.Quoted(value),
			intake.Suggest(value, c.Values))
	}
	if c.role == unused || c.role == state {
		c.role = status
		c.unsure = true
	}
	l.answers[ruleKey{column: column, value: value}.folded()] = leaveOut
	return nil
}

// applyRules tells whether any of a row's hits leaves it out. It records the first
// that does, or else all of them, since each is then a question.
func (r *reader) applyRules(line int, hits []hit) (out bool) {
	for i := range hits {
		if leaveOut, answered := r.answers[hits[i].folded()]; answered {
			hits[i].leavesOut = leaveOut
			hits[i].unsure = false
		}
	}
	first := slices.IndexFunc(hits, func(h hit) bool { return h.leavesOut && !h.unsure })
	if first >= 0 {
		hits = hits[first : first+1]
	}
	for _, h := range hits {
		rule := r.rules[h]
		if rule == nil {
			rule = &Rule{Name: h.name(), Reason: r.reason(h.ruleKey), Layout: r.Layout, LeavesOut: h.leavesOut,
				Unsure: h.unsure}
			r.rules[h], r.ruleOrder = rule, append(r.ruleOrder, rule)
		}
		rule.Lines = append(rule.Lines, line)
		out = out || h.leavesOut
	}
	return out
}

func (k ruleKey) name() string {
	if k.column < 0 {
		return k.value
	}
	return strings.TrimSuffix(intake.ColumnName(intake.Row{}, k.column)+"="+k.value, "=")
}

func (r *reader) reason(key ruleKey) string {
	if key.column < 0 {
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
		return name + " has another period than the latest"
	}
	return name + " is blank"
}

func (rule *Rule) sentence() string {
	lines := intake.Lines(rule.Lines)
	switch {
	case rule.Unsure && rule.LeavesOut:
		return fmt.Sprintf("Check %s: %s, so they are not counted as employees.", lines, rule.Reason)
	case rule.Unsure:
		return fmt.Sprintf("Check %s: %s, which may mean no coverage. They are counted.", lines, rule.Reason)
	case rule.LeavesOut:
		return fmt.Sprintf("Not counted, as %s: %s.", rule.Reason, lines)
	}
	return fmt.Sprintf("Counted, although %s: %s.", rule.Reason, lines)
}
