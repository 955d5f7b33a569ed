// Package census turns a broker's census into the worksheet's age/sex grid.
// It takes a row per employee, a row per person, or the grid itself.
package census

import (
	"errors"
	"fmt"
	"regexp"
	"slices"
	"strings"
	"sync"

	"example.com/stoploss/ratebook/figure"
	"example.com/stoploss/ratebook/intake"
)

// A Role is what a column is taken for.
type Role int

// The roles. The last three are for a grid.
const (
	Birth Role = iota
	Age
	Sex
	Tier
	Relationship
	ID
	Spouse
	Children
	Band
	Male
	Female
	roleCount
)

// A header is matched whole, or failing that by a part, after intake.Fold.
var roles = [roleCount]struct {
	name        string
	whole, part pattern
}{
	Birth:        {"birth", whole(`dob|birthdate|dateofbirth|birthday|born|bdate`), part(`dob|birth`)},
	Age:          {"age", whole(`age`), part(`^age($|at|as|on|in|last|y)|^(employee|ee|emp|member|current|attained|subscriber)age`)},
	Sex:          {"sex", whole(`sex|gender|mf`), part(`sex|gender`)},
	Tier:         {"tier", whole(`(coverage|cov|medical)?tier|(medical)?coverage(level|type|code)?`), part(`tier|coverage|covlevel|enrollment|election`)},
	Relationship: {"relationship", whole(`relationship|relation|rel`), part(`relation|membertype|relcode`)},
	ID:           {"id", whole(`(employee|emp|ee|subscriber|sub|family|contract)(id|no|number|num|ssn)`), part(`^(id|emp|ee|employee|ssn|memberid)$`)},
	Spouse:       {"spouse", whole(`spouse(yn)?`), part(`spousecover|(cover|covers|has)spouse|spouseenrol`)},
	Children:     {"children", whole(`children|child|kids`), part(`children|(num|numberof|noof)(child|kids|dep)|(child|dependent|dep)count|^dependents$`)},
	Band:         {"band", whole(`age(band|group|range|bracket)?s?|band`), part(`^age`)},
	Male:         {"male", whole(`m|males?|men`), part(`^(numberof|num|noof)?males?(count|lives|employees|ees?)?$`)},
	Female:       {"female", whole(`f|females?|women`), part(`^(numberof|num|noof)?females?(count|lives|employees|ees?)?$`)},
}

// A pattern is compiled when first used, so that these cost nothing at start-up.
type pattern func() *regexp.Regexp

func (p pattern) matches(text string) bool { return p().MatchString(text) }

func whole(expression string) pattern { return part(`^(` + expression + `)$`) }

func part(expression string) pattern {
	return sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(expression) })
}

var (
	// These mark a column about someone or something other than the employee's medical cover.
	aboutAnother = part(`spouse|child|^dep|dental|vision|life|place|country`)
	aboutADate   = part(`date|start|effective|end$|amount|cost|premium`)
)

// Roles lists the roles in order.
func Roles() []Role {
	all := make([]Role, roleCount)
	for i := range all {
		all[i] = Role(i)
	}
	return all
}

func (r Role) String() string { return roles[r].name }

func (r Role) score(header string) int {
	folded := intake.Fold(header)
	switch {
	case roles[r].whole.matches(folded):
		return 2
	case r <= Tier && aboutAnother.matches(folded), r == Tier && aboutADate.matches(folded):
		return 0
	case (r == Spouse || r == Children) && (Birth.matches(folded) || Sex.matches(folded) || strings.HasSuffix(folded, "age")):
		return 0
	case r.matches(folded):
		return 1
	}
	return 0
}

func (r Role) matches(folded string) bool { return roles[r].part.matches(folded) }

// A Layout says which column of a table plays each role.
type Layout struct {
	Table  *intake.Table
	Header intake.Row
	// SkipBadRows leaves out the rows with errors, and says which they were.
	SkipBadRows bool

	columns [roleCount]int
	rivals  [roleCount][]int // columns that fit equally, for the user to pick from
}

// Open reads a census file and guesses the layout of each sheet. Sheets that
// look like a census come first; sure is false if there are several.
func Open(name string, data []byte) (layouts []Layout, sure bool, err error) {
	tables, err := intake.Tables(name, data)
	if err != nil {
		return nil, false, err
	}
	var likely, others []Layout
	for _, table := range tables {
		if l := guess(table); l.IsGrid() || l.mentions(Sex) && (l.mentions(Birth) || l.mentions(Age)) {
			likely = append(likely, l)
		} else {
			others = append(others, l)
		}
	}
	return append(likely, others...), len(likely) == 1 || len(tables) == 1, nil
}

func guess(table *intake.Table) Layout {
	l := Layout{Table: table}
	// A title or a row of data can match a role or two; a header matches more.
	l.Header, _ = table.Header(func(cell string) bool {
		return len(cell) > 1 && len(cell) < 40 && slices.ContainsFunc(Roles(), func(r Role) bool { return r.score(cell) > 0 }) && !isCode(cell)
	})
	for _, row := range table.Head() {
		if row.Line <= l.Header.Line || len(l.Header.Cells) < 2 {
			if best(row, Male) != nil && best(row, Female) != nil {
				l.Header = row
			}
		}
	}
	grid := best(l.Header, Male) != nil && best(l.Header, Female) != nil && best(l.Header, Sex) == nil
	for _, role := range Roles() {
		l.columns[role] = -1
		switch found := best(l.Header, role); {
		case grid != (role >= Band) || found == nil:
		case len(found) == 1 || role == ID:
			l.columns[role] = found[0]
		default:
			l.rivals[role] = found
		}
	}
	if grid && !l.mentions(Band) && min(l.columns[Male], l.columns[Female]) > 0 {
		l.columns[Band] = min(l.columns[Male], l.columns[Female]) - 1
	}
	if !grid {
		l.suspectCodes()
	}
	return l
}

// isCode tells a cell of data, such as Male or Spouse, from a heading.
func isCode(cell string) bool {
	_, sex := parseSex(cell)
	_, relationship := parseRelationship(cell)
	return sex || relationship
}

func best(header intake.Row, role Role) (columns []int) {
	top := 1
	for column, cell := range header.Cells {
		if score := role.score(cell); score > top {
			top, columns = score, []int{column}
		} else if score == top {
			columns = append(columns, column)
		}
	}
	return columns
}

// suspectCodes raises a doubt over a column of relationships or tiers under a
// heading that we do not know. Ignored, it would count children as employees.
func (l *Layout) suspectCodes() {
	for column := range l.Header.Cells {
		if slices.Contains(l.columns[:], column) || aboutAnother.matches(intake.Fold(l.Header.Cell(column))) {
			continue
		}
		var cells int
		var relationships, tiers [coverKinds]int
		for _, row := range l.Table.Head() {
			if cell := row.Cell(column); row.Line > l.Header.Line && cell != "" {
				cells++
				if kind, ok := parseRelationship(cell); ok {
					relationships[min(kind, spouse)]++
				}
				if kind, ok := parseTier(cell); ok && len(cell) > 1 {
					tiers[min(kind, withDependents)]++
				}
			}
		}
		mostly := func(n [coverKinds]int) bool { return n[0] > 0 && n[1] > 0 && 10*(n[0]+n[1]) >= 8*cells }
		switch {
		case mostly(relationships) && !l.mentions(Relationship):
			l.rivals[Relationship] = []int{column}
		case mostly(tiers) && !l.mentions(Tier) && !l.mentions(Relationship):
			l.rivals[Tier] = []int{column}
		}
	}
}

func (l *Layout) mentions(role Role) bool { return l.has(role) || l.rivals[role] != nil }

func (l *Layout) has(role Role) bool { return l.columns[role] >= 0 }

// IsGrid tells whether the table is the grid itself rather than a list of people.
func (l *Layout) IsGrid() bool { return l.mentions(Male) || l.mentions(Female) }

// Column gives the column that plays a role, or -1.
func (l *Layout) Column(role Role) int { return l.columns[role] }

// InDoubt tells whether the user has yet to pick a role's column.
func (l *Layout) InDoubt(role Role) bool { return l.rivals[role] != nil }

// pick gives a role to a column, or with -1 to none.
func (l *Layout) pick(role Role, column int) {
	for other := range l.columns {
		if l.columns[other] == column {
			l.columns[other] = -1
		}
	}
	l.columns[role], l.rivals[role] = column, nil
}

// Step moves a role to the next or previous column that has no other role,
// with none between the last and the first. One in doubt goes to a likely one.
func (l *Layout) Step(role Role, by int) {
	if rivals := l.rivals[role]; rivals != nil {
		l.pick(role, rivals[0])
		return
	}
	places := len(l.Header.Cells) + 1
	column := l.columns[role]
	for taken := true; taken; taken = column >= 0 && slices.Contains(l.columns[:], column) {
		column = (column+1+by+places)%places - 1
	}
	l.pick(role, column)
}

// PickByName gives a role to the column with a header or a letter, or to "none".
func (l *Layout) PickByName(roleName, columnName string) error {
	var roleNames []string
	for _, role := range Roles() {
		roleNames = append(roleNames, role.String())
	}
	role := slices.Index(roleNames, strings.ToLower(roleName))
	if role < 0 {
		return fmt.Errorf("%s is not a kind of column; %s", figure.Quoted(roleName), intake.Suggest(roleName, roleNames))
	}
	column := slices.IndexFunc(l.Header.Cells, func(cell string) bool { return intake.Fold(cell) == intake.Fold(columnName) })
	for i := range l.Header.Cells {
		if column < 0 && strings.EqualFold(intake.ColumnName(intake.Row{}, i), columnName) {
			column = i
		}
	}
	if column < 0 && !strings.EqualFold(columnName, "none") {
		return l.errorf(l.Header.Line, -1, "there is no column %s; %s", figure.Quoted(columnName), intake.Suggest(columnName, l.Header.Cells))
	}
	l.pick(Role(role), column)
	return nil
}

// ErrPick marks an error that picking a column would mend.
var ErrPick = errors.New("pick the column")

func (l *Layout) check() error {
	var errs []error
	for _, role := range Roles() {
		var names []string
		for _, column := range l.rivals[role] {
			names = append(names, intake.ColumnName(l.Header, column))
		}
		if names != nil {
			errs = append(errs, l.errorf(l.Header.Line, -1, "the %s column may be %s; %w", role, intake.OneOf(names), ErrPick))
		}
	}
	need := func(what string, oneOf ...Role) {
		if !slices.ContainsFunc(oneOf, l.mentions) {
			errs = append(errs, l.errorf(l.Header.Line, -1, "no column is headed %s; add the header, or %w", what, ErrPick))
		}
	}
	if l.IsGrid() {
		need("age", Band)
		need("male", Male)
		need("female", Female)
	} else {
		need("date of birth or age", Birth, Age)
		need("sex or gender", Sex)
	}
	return errors.Join(errs...)
}

func (l *Layout) errorf(line, column int, format string, args ...any) error {
	return l.Table.Errorf(l.Header, line, column, format, args...)
}

// Taken says which column was taken for what: "birth: C (DOB)".
func (l *Layout) Taken() (taken []string) {
	for _, role := range Roles() {
		if l.has(role) {
			taken = append(taken, role.String()+": "+intake.ColumnName(l.Header, l.columns[role]))
		}
	}
	return taken
}
