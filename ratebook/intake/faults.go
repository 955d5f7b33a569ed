package intake

import (
	"errors"
	"fmt"

	"example.com/stoploss/ratebook/figure"
)

// Faults gathers what is wrong in a table by kind, so that one unknown code on
// a thousand rows is one message. The zero value is ready to use.
type Faults struct {
	kinds []faultKind
	lines map[faultKind][]int
}

type faultKind struct {
	column  int
	message string
}

// Add records a fault. A negative column means the whole line.
func (f *Faults) Add(line, column int, format string, args ...any) {
	kind := faultKind{column, fmt.Sprintf(format, args...)}
	if f.lines == nil {
		f.lines = map[faultKind][]int{}
	}
	if f.lines[kind] == nil {
		f.kinds = append(f.kinds, kind)
	}
	f.lines[kind] = append(f.lines[kind], line)
}

// Lines gives the lines that have a fault, in no order.
func (f *Faults) Lines() (all []int) {
	for _, lines := range f.lines {
		all = append(all, lines...)
	}
	return all
}

// Err gives the faults as one error, a line for each kind, or nil.
func (f *Faults) Err(t *Table, header Row) error {
	var errs []error
	for _, kind := range f.kinds[:min(len(f.kinds), mostProblems)] {
		lines := f.lines[kind]
		message := kind.message
		if len(lines) > 1 {
			message += " (also " + Lines(lines[1:]) + ")"
		}
		errs = append(errs, t.Errorf(header, lines[0], kind.column, "%s", message))
	}
	if more := len(f.kinds) - mostProblems; more > 0 {
		errs = append(errs, t.Errorf(header, noLine, noColumn,
			"there are %s more problems; check that the columns are under the right headers",
			figure.Whole(more)))
	}
	return errors.Join(errs...)
}
