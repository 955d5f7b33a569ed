package intake

import (
	"cmp"
	"strings"
)

// A Node is part of a TOML document: a value, a list or a section. Values
// keep their text and their line, so that money never passes through a float,
// a half-typed entry can be saved, and an error can name its place.
//
// A nil *Node stands for a key that is absent, and its methods still work.
type Node struct {
	Key      string
	Text     string // a value's text; empty for a list or a section
	lines    string // Text with its line breaks, if it had any
	line     int
	kind     nodeKind
	children []*Node
}

type nodeKind int

const (
	section nodeKind = iota // the zero Node is an empty section
	list
	quoted  // a TOML string
	literal // a number, a date, true or false
)

// Lines is a value's text with its line breaks kept. It is "" for a nil Node.
func (n *Node) Lines() string {
	if n == nil {
		return ""
	}
	return cmp.Or(n.lines, n.Text)
}

// isValue tells a single value from a list or a section.
func (n *Node) isValue() bool { return n.kind == quoted || n.kind == literal }

// isValueList tells whether the node is a list that holds only single values.
func (n *Node) isValueList() bool {
	if n.kind != list {
		return false
	}
	for _, item := range n.children {
		if !item.isValue() {
			return false
		}
	}
	return true
}

// isSectionList tells whether the node is a list that holds only sections.
func (n *Node) isSectionList() bool {
	return n.kind == list && n.holdsOnlySections()
}

// holdsOnlySections is also true of a node that holds nothing.
func (n *Node) holdsOnlySections() bool {
	for _, child := range n.children {
		if child.kind != section {
			return false
		}
	}
	return true
}

// Get finds a key in a section, in upper or lower case.
func (n *Node) Get(key string) *Node {
	if n == nil || n.kind != section {
		return nil
	}
	for _, child := range n.children {
		if strings.EqualFold(child.Key, key) {
			return child
		}
	}
	return nil
}

// Value gives a key's text, or "" if it has none.
func (n *Node) Value(key string) string {
	if child := n.Get(key); child != nil {
		return child.Text
	}
	return ""
}

// Items gives a list's members or a section's keys.
func (n *Node) Items() []*Node {
	if n == nil {
		return nil
	}
	return n.children
}
