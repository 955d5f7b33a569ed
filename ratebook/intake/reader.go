package intake

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"example.com/stoploss/ratebook/figure"
)

// A Reader takes values from one section of a document. It carries on past
// mistakes so that all are reported at once, and any key that nobody asks for
// is a mistake.
type Reader struct {
	file     string
	path     string
	node     *Node
	asked    []string
	skipped  bool // any key is allowed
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
		return fmt.Errorf("%s: format is missing; if this is the right file, start it with the line: format = %d", r.file, newest)
	}
	switch format, err := figure.Count(node.Text, math.MaxInt32); {
	case err != nil || format < 1:
		return Problem{r.file, node, "format", fmt.Sprintf("%s is not a format; write format = %d", figure.Quoted(node.Text), newest), false}
	case format > newest:
		return Problem{r.file, node, "format", fmt.Sprintf("a newer stoploss wrote this file (format %d; this one reads up to %d); update stoploss to open it", format, newest), false}
	}
	return nil
}

// Node gives the section being read, or nil if the document lacks it.
func (r *Reader) Node() *Node { return r.node }

// Has tells whether a key is given and not blank, and allows it.
func (r *Reader) Has(key string) bool {
	node := r.ask(key)
	return node != nil && (node.kind != quoted || node.Text != "")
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
	if !slices.ContainsFunc(r.problems, func(p Problem) bool { return p.Key == key }) {
		r.problems = append(r.problems, Problem{r.file, node, key, message, false})
	}
}

func (r *Reader) ask(key string) *Node {
	if !slices.Contains(r.asked, key) {
		r.asked = append(r.asked, key)
	}
	return r.node.Get(key)
}

// Value gives a single value, or nil.
func (r *Reader) Value(key string) *Node {
	node := r.ask(key)
	if node != nil && node.kind < quoted {
		r.Failf(key, "give one value here, without brackets")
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
		r.Failf(key, "this is missing; use %s", OneOf(choices))
	} else {
		r.Failf(key, "%s is not known; %s", figure.Quoted(text), Suggest(text, choices))
	}
	return ""
}

// List gives the members of a list of values.
func (r *Reader) List(key string) []*Node {
	node := r.ask(key)
	if node != nil && (node.kind != list || slices.ContainsFunc(node.children, func(n *Node) bool { return n.kind < quoted })) {
		r.Failf(key, "give a list of values, like %s = [1, 2, 3]", key)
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
	if node != nil && (node.kind != list || len(node.children) > 0 && !node.hasHeader()) {
		r.Failf(key, "head each of these with [[%s%s]]", r.path, key)
		return nil
	}
	var readers []*Reader
	for _, item := range node.Items() {
		readers = append(readers, r.enter(item, key))
	}
	return readers
}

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
