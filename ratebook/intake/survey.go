package intake

import (
	"bytes"
	"encoding/xml"
	"errors"
	"io"
	"strconv"
	"strings"

	"github.com/xuri/excelize/v2"
	"golang.org/x/text/encoding/ianaindex"
)

// A place is a cell: its line from 1, and its column from 0.
type place struct{ line, column int }

// A survey is what excelize's row cursor does not tell of a sheet. That cursor
// stops at damage as if at the end, and gives a formula without a value as blank.
type survey struct {
	lastLine int // with a cell that holds something
	hidden   map[int]bool
	unsaved  map[place]bool // formulas
	merged   [][2]place     // the first and last cell of each range
}

func newDecoder(data []byte) *xml.Decoder {
	decoder := xml.NewDecoder(bytes.NewReader(data))
	decoder.CharsetReader = func(label string, input io.Reader) (io.Reader, error) {
		from, err := ianaindex.IANA.Encoding(label)
		if err != nil || from == nil {
			return nil, errors.New("unknown encoding")
		}
		return from.NewDecoder().Reader(input), nil
	}
	return decoder
}

var errDamaged = errors.New("the workbook is damaged here, so the rest of the sheet cannot be read; " +
	"open it in a spreadsheet and save it again, or ask for a new copy")

// A surveyor walks a sheet's XML.
type surveyor struct {
	survey
	book *packed
	at   place
	// The cell being read.
	kind, value                string
	formula, hasValue, inValue bool
}

// surveySheet gives the line at which any damage was met.
func surveySheet(book *packed, data []byte) (s survey, line int, err error) {
	w := surveyor{survey: survey{hidden: map[int]bool{}, unsaved: map[place]bool{}}, book: book}
	decoder := newDecoder(data)
	for {
		token, err := decoder.Token()
		if err == io.EOF {
			return w.survey, 0, nil
		}
		if err != nil || !w.take(token) {
			return s, w.at.line, errDamaged
		}
	}
}

func attribute(element xml.StartElement, name string) string {
	for _, a := range element.Attr {
		if a.Name.Local == name {
			return a.Value
		}
	}
	return ""
}

// take tells whether the token made sense.
func (w *surveyor) take(token xml.Token) bool {
	switch token := token.(type) {
	case xml.StartElement:
		return w.start(token)
	case xml.CharData:
		if w.inValue {
			w.value += strings.TrimSpace(string(token))
		}
	case xml.EndElement:
		w.inValue = false
		if token.Name.Local == "c" {
			return w.endCell()
		}
	}
	return true
}

func (w *surveyor) start(element xml.StartElement) bool {
	switch element.Name.Local {
	case "row":
		before := w.at.line
		w.at = place{before + 1, -1}
		if number := attribute(element, "r"); number != "" {
			w.at.line, _ = strconv.Atoi(number)
		}
		if hidden, _ := strconv.ParseBool(attribute(element, "hidden")); hidden {
			w.hidden[w.at.line] = true
		}
		return w.at.line > before
	case "c":
		before := w.at.column
		w.at.column++
		if cell, ok := parsePlace(attribute(element, "r")); ok {
			w.at.column = cell.column
		}
		w.kind = attribute(element, "t")
		w.value = ""
		w.formula = false
		w.hasValue = false
		style := attribute(element, "s")
		return w.at.column > before && strings.Trim(style, "0123456789") == ""
	case "f":
		w.formula = true
	case "v", "t":
		w.hasValue = true
		w.inValue = true
	case "mergeCell":
		from, to, _ := strings.Cut(attribute(element, "ref"), ":")
		first, okFirst := parsePlace(from)
		last, okLast := parsePlace(to)
		if okFirst && okLast {
			w.merged = append(w.merged, [2]place{first, last})
		}
	}
	return true
}

func (w *surveyor) endCell() bool {
	// A formula for text may come to nothing. Some writers put 0 for a value that they have not worked out.
	worked := w.value != "" && (w.value != "0" || !w.book.uncalculated) || w.hasValue && w.value == "" &&
		w.kind == "str"
	if w.formula && !worked {
		w.unsaved[w.at] = true
	}
	if w.value != "" {
		w.lastLine = w.at.line
	}
	if w.kind != "s" || w.value == "" {
		return true
	}
	index, err := strconv.Atoi(w.value)
	return err == nil && index >= 0 && index < w.book.strings
}

func parsePlace(name string) (place, bool) {
	column, line, err := excelize.CellNameToCoordinates(name)
	return place{line, column - 1}, err == nil
}
