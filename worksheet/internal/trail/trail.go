// Package trail parts a quote file into the quote and the record of its revisions.
// It goes by lines, so that a damaged revision cannot keep the rest from being read.
package trail

import (
	"bytes"
	"regexp"
	"slices"
)

// A Block is one section of the record: a revision, or the outcome.
type Block struct {
	Line int // the first
	Text []byte
}

var (
	header       = regexp.MustCompile(`^\s*\[\[?[\w."' -]*\]?\]?\s*(#.*)?$`)
	startsRecord = regexp.MustCompile(`^\s*\[\[?\s*(revision|outcome)\s*\]?\]?\s*(#.*)?$`)
	insideRecord = regexp.MustCompile(`^\s*\[\[?\s*(revision|outcome)\.`)
)

// firstKey starts every revision, and so finds one whose header has been lost.
var firstKey = []byte("revision_number")

// Split gives the quote, with a blank line in place of each of the record's, and the record.
// The text must have been decoded.
func Split(text []byte) (quote []byte, blocks []Block) {
	if !bytes.Contains(text, []byte("revision")) && !bytes.Contains(text, []byte("outcome")) {
		return text, nil
	}
	lines := slices.Collect(bytes.Lines(text))
	quote = make([]byte, 0, len(text))
	inRecord := false
	numbered := false // the block has had its first key
	offset := 0
	start := 0
	for i, line := range lines {
		isHeader := isHeaderLine(line)
		isFirstKey := bytes.HasPrefix(line, firstKey)
		precedesFirstKey := isHeader && i+1 < len(lines) && bytes.HasPrefix(lines[i+1], firstKey)
		lacksHeader := isFirstKey && (!inRecord || numbered)
		switch {
		case isHeader && startsRecord.Match(trimmed(line)), precedesFirstKey, lacksHeader:
			blocks = append(blocks, Block{Line: i + 1})
			start = offset
			inRecord = true
			numbered = false
		case isHeader:
			inRecord = inRecord && insideRecord.Match(line)
		}
		numbered = numbered || isFirstKey
		offset += len(line)
		if inRecord {
			blocks[len(blocks)-1].Text = text[start:offset:offset]
			quote = append(quote, '\n')
		} else {
			quote = append(quote, line...)
		}
	}
	return quote, blocks
}

func trimmed(line []byte) []byte { return bytes.TrimRight(line, "\n") }

func isHeaderLine(line []byte) bool {
	return bytes.HasPrefix(bytes.TrimLeft(line, " \t"), []byte("[")) && header.Match(trimmed(line))
}

// Without gives the quote alone, with no lines in place of the record's.
func Without(text []byte) []byte {
	_, blocks := Split(text)
	var quote []byte
	for _, b := range blocks {
		before, after, _ := bytes.Cut(text, b.Text)
		quote = append(quote, before...)
		text = after
	}
	return append(quote, text...)
}
