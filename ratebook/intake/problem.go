package intake

import (
	"errors"
	"fmt"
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
		if r.wasAsked(child.Key) {
			continue
		}
		problems = append(problems, Problem{
			File:    r.file,
			Node:    child,
			Key:     r.path + child.Key,
			Message: "unknown key; " + Suggest(child.Key, r.asked),
			Unknown: true,
		})
		if len(problems) > mostProblems {
			break
		}
	}
	return problems
}

func (r *Reader) wasAsked(key string) bool {
	for _, asked := range r.asked {
		if strings.EqualFold(asked, key) {
			return true
		}
	}
	return false
}

// mostProblems is the most that are listed. A file with more is probably the wrong file.
const mostProblems = 200

// Err joins the problems into one error, a line each.
func (r *Reader) Err() error {
	var errs []error
	problems := r.Problems()
	for _, problem := range problems[:min(len(problems), mostProblems)] {
		errs = append(errs, problem)
	}
	if len(problems) > mostProblems {
		const more = "there are more problems; check that this is the right file"
		errs = append(errs, fmt.Errorf("%s: %s", r.file, more))
	}
	return errors.Join(errs...)
}
