package intake

import (
	"bytes"
	"errors"
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/pelletier/go-toml/v2"
	"github.com/pelletier/go-toml/v2/unstable"
)

// Limits on a document's shape, so that a wrong file is refused quickly.
const (
	// mostDepth limits nested brackets, and the dots in a key.
	mostDepth = 16
	// mostKeys is for one section. The TOML library's time grows with the square
	// of the number of keys.
	mostKeys = 20_000
)

// ParseDocument reads a TOML file in any of the usual encodings.
func ParseDocument(name string, data []byte) (*Node, error) {
	text, err := Decode(name, data)
	if err != nil {
		return nil, err
	}
	// Email programs and word processors put in no-break spaces.
	text = bytes.ReplaceAll(text, []byte("\u00a0"), []byte(" "))
	b := builder{name: name, lineStarts: lineStarts(text), made: map[member]*Node{}}
	root := &Node{}
	current := root
	b.parser.Reset(text)
	for b.err == nil && b.parser.NextExpression() {
		switch expression := b.parser.Expression(); expression.Kind {
		case unstable.KeyValue:
			b.keyValue(current, expression, 0)
		case unstable.Table, unstable.ArrayTable:
			current = b.header(root, expression)
		}
	}
	if b.err != nil {
		return nil, b.err
	}
	// The parser above gives positions, but only the decoder checks all of TOML's rules.
	if err := toml.Unmarshal(text, &struct{}{}); err != nil {
		return nil, syntaxError(name, text, err)
	}
	return root, nil
}

// lineStarts gives the offset of each line's first byte.
func lineStarts(text []byte) (starts []int) {
	offset := 0
	for line := range bytes.Lines(text) {
		starts = append(starts, offset)
		offset += len(line)
	}
	return starts
}

// A builder turns the TOML parser's expressions into Nodes.
type builder struct {
	name       string
	parser     unstable.Parser
	lineStarts []int
	made       map[member]*Node
	err        error
}

// A member is a key of a section, in lower case.
type member struct {
	section *Node
	key     string
}

// failf records an error on a line, in place of any earlier error.
func (b *builder) failf(line int, format string, args ...any) {
	b.err = fmt.Errorf("%s, line %d: %s", b.name, line, fmt.Sprintf(format, args...))
}

// section finds or adds a key as Node.Section does, but through a map, so that
// the time does not grow with the number of keys.
func (b *builder) section(parent *Node, key string) *Node {
	at := member{parent, strings.ToLower(key)}
	if b.made[at] == nil {
		b.made[at] = parent.add(key)
	}
	return b.made[at]
}

func (b *builder) line(node *unstable.Node) int {
	line, _ := slices.BinarySearch(b.lineStarts, int(node.Raw.Offset)+1)
	return line
}

// walk follows a dotted key, adding the sections that are missing. At a list,
// the key continues in the last member.
func (b *builder) walk(from *Node, keys unstable.Iterator) (node *Node, line int) {
	node = from
	for depth := 0; keys.Next(); depth++ {
		line = b.line(keys.Node())
		if node.kind == list && len(node.children) > 0 {
			node = node.children[len(node.children)-1]
		}
		if len(node.children) > mostKeys || depth > mostDepth {
			b.failf(line, "this section has too many keys; check that you chose the right file")
			break
		}
		node = b.section(node, Clean(string(keys.Node().Data)))
		if node.line == 0 {
			node.line = line
		}
	}
	return node, line
}

// header gives the section that a [key] or [[key]] line starts.
func (b *builder) header(root *Node, expression *unstable.Node) *Node {
	node, line := b.walk(root, expression.Key())
	if expression.Kind == unstable.Table {
		return node
	}
	item := &Node{line: line}
	node.kind = list
	node.children = append(node.children, item)
	return item
}

func (b *builder) keyValue(parent *Node, expression *unstable.Node, depth int) {
	node, line := b.walk(parent, expression.Key())
	if node.kind != section {
		b.failf(line, "%s is already given on line %d; remove one of them", node.Key, node.line)
	}
	b.value(node, expression.Value(), depth)
}

func (b *builder) value(node *Node, value *unstable.Node, depth int) {
	if depth > mostDepth {
		b.failf(node.line,
			"the brackets are nested too deeply; check that you chose the right file")
		return
	}
	switch value.Kind {
	case unstable.Array:
		node.kind = list
		for items := value.Children(); items.Next(); {
			item := &Node{line: max(node.line, b.line(items.Node()))}
			b.value(item, items.Node(), depth+1)
			node.children = append(node.children, item)
		}
	case unstable.InlineTable:
		for pairs := value.Children(); b.err == nil && pairs.Next(); {
			b.keyValue(node, pairs.Node(), depth+1)
		}
	case unstable.String:
		node.SetLines(string(value.Data))
	default:
		node.kind = literal
		node.Text = strings.ReplaceAll(string(value.Data), "_", "")
	}
}

// unquotedValue matches a line like start = jul 2027, and captures the key and the value.
var unquotedValue = regexp.MustCompile(`^\s*([\w.-]+)\s*=\s*([^"'\[{#\s][^#]*?)\s*(#.*)?$`)

// syntaxError rewrites the TOML decoder's error with its place and a suggested fix.
func syntaxError(name string, text []byte, err error) error {
	reason := Clean(strings.TrimPrefix(err.Error(), "toml: "))
	place, ok := errors.AsType[*toml.DecodeError](err)
	if !ok {
		return fmt.Errorf("%s: %s; fix it in a text editor", name, reason)
	}
	row, column := place.Position()
	lines := strings.SplitN(string(text), "\n", row+1)
	line := Clean(lines[min(row, len(lines))-1])
	return fmt.Errorf("%s, line %d, column %d: %s; %s", name, row, column, reason, suggestFix(line))
}

// suggestFix says how to correct a line that is not valid TOML.
func suggestFix(line string) string {
	const tooLongToRepeat = 100 // bytes
	if strings.ContainsAny(line, "“”‘’") {
		return `change the curly quotes to straight ones (")`
	}
	match := unquotedValue.FindStringSubmatch(line)
	if match == nil || len(line) >= tooLongToRepeat {
		return `write each line like key = "text" or key = 1200`
	}
	key := match[1]
	value := match[2]
	return fmt.Sprintf("try %s = %s", key, strconv.Quote(value))
}
