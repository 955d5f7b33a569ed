package intake

import (
	"regexp"
	"slices"
	"strconv"
	"strings"
)

// Section finds a key, adding it as an empty section if it is absent.
func (n *Node) Section(key string) *Node {
	if child := n.Get(key); child != nil {
		return child
	}
	return n.add(key)
}

func (n *Node) add(key string) *Node {
	child := &Node{Key: key}
	n.children = append(n.children, child)
	return child
}

// Append adds a member to the list under key, and returns it.
func (n *Node) Append(key string) *Node {
	parent := n.Section(key)
	item := &Node{}
	parent.kind = list
	parent.children = append(parent.children, item)
	return item
}

// Clone gives a copy that can be changed on its own.
func (n *Node) Clone() *Node {
	copied := *n
	copied.children = make([]*Node, len(n.children))
	for i, child := range n.children {
		copied.children[i] = child.Clone()
	}
	return &copied
}

// Remove takes a key out of a section or a member out of a list.
func (n *Node) Remove(child *Node) {
	n.children = slices.DeleteFunc(n.children, func(c *Node) bool { return c == child })
}

// SetText makes the node a string.
func (n *Node) SetText(text string) {
	n.kind = quoted
	n.Text = Clean(text)
	n.lines = ""
	n.children = nil
}

// SetLines is SetText, but keeps the line breaks.
func (n *Node) SetLines(text string) {
	n.SetText(text)
	if !strings.Contains(text, "\n") {
		return
	}
	var lines []string
	for line := range strings.Lines(text) {
		lines = append(lines, Clean(line))
	}
	n.lines = strings.TrimSpace(strings.Join(lines, "\n"))
}

var plainLiteral = regexp.MustCompile(`^(-?(0|[1-9]\d{0,14})(\.\d+)?|true|false)$`)

// Set makes the node a number or a truth value where the text is plainly one,
// and otherwise a string.
func (n *Node) Set(text string) {
	n.SetText(text)
	if plainLiteral.MatchString(n.Text) {
		n.kind = literal
	}
}

// String writes the document as TOML.
func (n *Node) String() string {
	var out strings.Builder
	n.writeSection(&out, "")
	return out.String()
}

// writeSection writes a section's values before its inner sections, since in TOML
// a value belongs to the last header above it.
func (n *Node) writeSection(out *strings.Builder, path string) {
	for _, child := range n.children {
		if !child.hasHeader() {
			out.WriteString(keyText(child.Key) + " = " + child.inline() + "\n")
		}
	}
	for _, child := range n.children {
		name := path + keyText(child.Key)
		if child.kind == section {
			out.WriteString("\n[" + name + "]\n")
			child.writeSection(out, name+".")
		} else if child.hasHeader() {
			for _, item := range child.children {
				out.WriteString("\n[[" + name + "]]\n")
				item.writeSection(out, name+".")
			}
		}
	}
}

// hasHeader is true of a section and of a list of one or more sections.
func (n *Node) hasHeader() bool {
	if n.kind == section {
		return true
	}
	return len(n.children) > 0 && n.holdsOnlySections()
}

// inline writes the node as the right side of key = value.
func (n *Node) inline() string {
	var parts []string
	switch n.kind {
	case literal:
		return n.Text
	case quoted:
		return quote(n.Lines())
	case list:
		for _, item := range n.children {
			parts = append(parts, item.inline())
		}
		return "[" + strings.Join(parts, ", ") + "]"
	}
	for _, child := range n.children {
		parts = append(parts, keyText(child.Key)+" = "+child.inline())
	}
	return "{" + strings.Join(parts, ", ") + "}"
}

// quote writes a TOML string. For cleaned text, Go's syntax is the same as TOML's.
func quote(text string) string { return strconv.QuoteToGraphic(text) }

var bareKey = regexp.MustCompile(`^[\w-]+$`)

func keyText(key string) string {
	if bareKey.MatchString(key) {
		return key
	}
	return quote(key)
}
