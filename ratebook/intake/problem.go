package intake

import (
	"errors"
	"fmt"
	"slices"
	"strings"
)

// A Problem is something wrong at one place in a document.
type Problem struct {
	File    string
	Node    *Node // the value, or the section that lacks it
	Key     string
	Message string
	// Unknown is true of a key that does not belong.
	Unknown bool
}

func (p Problem) Error() string {
	place := p.File
	if p.Node != nil && p.Node.line > 0 {
		place += fmt.Sprintf(", line %d", p.Node.line)
	}
	if p.Key == "" {
		return place + ": " + p.Message
	}
	return place + ": " + p.Key + ": " + p.Message
}

// Problems lists what was wrong, unknown keys included.
func (r *Reader) Problems() []Problem {
	problems := append(r.unknownKeys(), r.problems...)
	for _, inner := range r.inner {
		problems = append(problems, inner.Problems()...)
	}
	return problems
}

func (r *Reader) unknownKeys() (problems []Problem) {
	if r.skipped {
		return nil
	}
	for _, child := range r.node.Items() {
		isChild := func(key string) bool { return strings.EqualFold(key, child.Key) }
		if slices.ContainsFunc(r.asked, isChild) {
			continue
		}
		message := "unknown key; " + Suggest(child.Key, r.asked)
		problems = append(problems, Problem{r.file, child, r.path + child.Key, message, true})
		if len(problems) > mostProblems {
			break
		}
	}
	return problems
}

// mostProblems is as many as are worth listing. With more, the file is the wrong one.
const mostProblems = 200

// Err joins the problems into one error, a line each.
func (r *Reader) Err() error {
	var errs []error
	problems := r.Problems()
	for _, problem := range problems[:min(len(problems), mostProblems)] {
		errs = append(errs, problem)
	}
	if len(problems) > mostProblems {
		errs = append(errs, fmt.Errorf("%s: there are more problems; check that this is the right file", r.file))
	}
	return errors.Join(errs...)
}
