package intake

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"example.com/stoploss/ratebook/figure"
)

// A Reader takes values from one section of a document. It continues after a
// mistake, so that all mistakes are reported at once. Any key that the caller
// never asks for is a mistake.
type Reader struct {
	file     string
	path     string // the section's dotted key and a final dot; empty at the top
	node     *Node
	asked    []string // the keys that are allowed
	skipped  bool     // any key is allowed
	inner    []*Reader
	problems []Problem
}

// NewReader starts at the top of a document.
func NewReader(file string, root *Node) *Reader {
	return &Reader{file: file, node: root}
}

// OpenDocument parses a document and checks its format number.
func OpenDocument(file string, data []byte, newest int) (*Reader, error) {
	root, err := ParseDocument(file, data)
	if err != nil {
		return nil, err
	}
	r := NewReader(file, root)
	return r, r.Format(newest)
}

// Format refuses a document without a format number, or from a newer program.
func (r *Reader) Format(newest int) error {
	node := r.Value("format")
	if node == nil {
		return fmt.Errorf("%s: the format line is missing; if this is the right file, start it "+
			"with the line: format = %d", r.file, newest)
	}
	problem := Problem{File: r.file, Node: node, Key: "format"}
	format, err := figure.Count(node.Text, math.MaxInt32)
	if err != nil || format < 1 {
		problem.Message = fmt.Sprintf("%s is not a valid format number; write format = %d",
			figure.Quoted(node.Text), newest)
		return problem
	}
	if format > newest {
		problem.Message = fmt.Sprintf("a newer version of stoploss wrote this file (format %d, "+
			"but your version reads only up to format %d); update stoploss to open the file",
			format, newest)
		return problem
	}
	return nil
}

// Node gives the section being read, or nil if the document lacks it.
func (r *Reader) Node() *Node { return r.node }

// Has tells whether a key is given and not blank. Asking also allows the key.
func (r *Reader) Has(key string) bool {
	node := r.ask(key)
	if node == nil {
		return false
	}
	blank := node.kind == quoted && node.Text == ""
	return !blank
}

// Failf records a problem with a key, or with the section if key is "".
// Only the first problem with each key is kept.
func (r *Reader) Failf(key, format string, args ...any) {
	node := r.node.Get(key)
	if node == nil {
		node = r.node
	}
	r.fail(node, key, fmt.Sprintf(format, args...))
}

func (r *Reader) fail(node *Node, key, message string) {
	key = strings.TrimSuffix(r.path+key, ".")
	for _, problem := range r.problems {
		if problem.Key == key {
			return
		}
	}
	r.problems = append(r.problems, Problem{File: r.file, Node: node, Key: key, Message: message})
}

// ask allows a key and gives its node, or nil.
func (r *Reader) ask(key string) *Node {
	if !slices.Contains(r.asked, key) {
		r.asked = append(r.asked, key)
	}
	return r.node.Get(key)
}

// Value gives a single value, or nil.
func (r *Reader) Value(key string) *Node {
	node := r.ask(key)
	if node != nil && !node.isValue() {
		r.Failf(key, "enter one value here, without brackets")
		return nil
	}
	return node
}

// Text gives a value's text, or "".
func (r *Reader) Text(key string) string {
	if node := r.Value(key); node != nil {
		return node.Text
	}
	return ""
}

// Choice gives the one of choices that a required key names, or "".
func (r *Reader) Choice(key string, choices ...string) string {
	text := r.Text(key)
	for _, choice := range choices {
		if Fold(choice) == Fold(text) {
			return choice
		}
	}
	if text == "" {
		r.Failf(key, "this value is missing; use %s", OneOf(choices))
	} else {
		r.Failf(key, "%s is not one of the choices; %s", figure.Quoted(text),
			Suggest(text, choices))
	}
	return ""
}

// List gives the members of a list of values.
func (r *Reader) List(key string) []*Node {
	node := r.ask(key)
	if node != nil && !node.isValueList() {
		r.Failf(key, "enter a list of values, like %s = [1, 2, 3]", key)
		return nil
	}
	return node.Items()
}

// Section gives a reader for [key]. Its Node is nil if there is none.
func (r *Reader) Section(key string) *Reader {
	node := r.ask(key)
	if node != nil && node.kind != section {
		r.Failf(key, "this should be a section, headed [%s%s]", r.path, key)
		node = nil
	}
	return r.enter(node, key)
}

// Sections gives a reader for each [[key]].
func (r *Reader) Sections(key string) []*Reader {
	node := r.ask(key)
	if node != nil && !node.isSectionList() {
		r.Failf(key, "head each of these with [[%s%s]]", r.path, key)
		return nil
	}
	var readers []*Reader
	for _, item := range node.Items() {
		readers = append(readers, r.enter(item, key))
	}
	return readers
}

// enter gives a reader for an inner section, whose problems r will also report.
func (r *Reader) enter(node *Node, key string) *Reader {
	inner := &Reader{file: r.file, path: r.path + key + ".", node: node}
	r.inner = append(r.inner, inner)
	return inner
}

// Skip allows the rest of the section, when an earlier mistake leaves it
// unknown which keys belong.
func (r *Reader) Skip() {
	r.skipped = true
}
