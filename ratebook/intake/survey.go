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

// A cellRange is a rectangle of cells, from its top left to its bottom right.
type cellRange struct{ first, last place }

// A survey holds the facts about a sheet that excelize's row cursor does not give.
// That cursor stops at damage as if the sheet had ended, and reads a formula
// without a saved value as a blank.
type survey struct {
	lastLine int            // the last line on which a cell has a value
	hidden   map[int]bool   // lines
	unsaved  map[place]bool // formulas without a saved value
	merged   []cellRange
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

var errDamaged = errors.New(
	"the workbook is damaged here, so the rest of the sheet cannot be read; " +
		"open it in a spreadsheet and save it again, or ask for a new copy")

// A surveyor walks a sheet's XML.
type surveyor struct {
	survey
	book    *packedWorkbook
	at      place
	cell    sheetCell // the cell being read
	inValue bool      // the walk is inside the element that holds the cell's value
}

// A sheetCell is a cell as a sheet's XML gives it.
type sheetCell struct {
	kind       string // the t attribute
	value      string
	hasFormula bool
	hasValue   bool // there is an element for the value, even an empty one
}

// The kinds of cell that the survey treats specially.
const (
	sharedStringCell = "s" // the value is an index into the workbook's shared strings
	textFormulaCell  = "str"
)

// surveySheet surveys a sheet's XML. If the sheet is damaged, line says where.
func surveySheet(book *packedWorkbook, data []byte) (s survey, line int, err error) {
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

// take records a token. Like the methods that it calls, it returns false at damage.
func (w *surveyor) take(token xml.Token) bool {
	switch token := token.(type) {
	case xml.StartElement:
		return w.start(token)
	case xml.CharData:
		if w.inValue {
			w.cell.value += strings.TrimSpace(string(token))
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
		return w.startRow(element)
	case "c":
		return w.startCell(element)
	case "f":
		w.cell.hasFormula = true
	case "v", "t": // a value, or inline text
		w.cell.hasValue = true
		w.inValue = true
	case "mergeCell":
		w.addMerged(attribute(element, "ref"))
	}
	return true
}

// startRow moves to a row, which must be below the previous one.
func (w *surveyor) startRow(element xml.StartElement) bool {
	previous := w.at.line
	w.at = place{line: previous + 1, column: -1} // before the first cell
	if number := attribute(element, "r"); number != "" {
		w.at.line, _ = strconv.Atoi(number)
	}
	if hidden, _ := strconv.ParseBool(attribute(element, "hidden")); hidden {
		w.hidden[w.at.line] = true
	}
	return w.at.line > previous
}

// startCell moves to a cell, which must be to the right of the previous one.
// The cell's style, if it has one, must be a number.
func (w *surveyor) startCell(element xml.StartElement) bool {
	previous := w.at.column
	w.at.column++
	if named, ok := parsePlace(attribute(element, "r")); ok {
		w.at.column = named.column
	}
	w.cell = sheetCell{kind: attribute(element, "t")}
	styleIsDigits := strings.Trim(attribute(element, "s"), "0123456789") == ""
	return w.at.column > previous && styleIsDigits
}

// addMerged records a merged range like A1:C2, and ignores one that cannot be read.
func (w *surveyor) addMerged(reference string) {
	from, to, _ := strings.Cut(reference, ":")
	first, okFirst := parsePlace(from)
	last, okLast := parsePlace(to)
	if okFirst && okLast {
		w.merged = append(w.merged, cellRange{first, last})
	}
}

// endCell records a finished cell. Any shared string that the cell uses must exist.
func (w *surveyor) endCell() bool {
	if w.cell.hasFormula && !w.hasSavedResult() {
		w.unsaved[w.at] = true
	}
	if w.cell.value == "" {
		return true
	}
	w.lastLine = w.at.line
	if w.cell.kind != sharedStringCell {
		return true
	}
	index, err := strconv.Atoi(w.cell.value)
	if err != nil {
		return false
	}
	return index >= 0 && index < w.book.sharedStrings
}

// hasSavedResult tells whether the current cell holds the result of its formula.
func (w *surveyor) hasSavedResult() bool {
	switch w.cell.value {
	case "":
		// A formula for text may result in empty text.
		return w.cell.hasValue && w.cell.kind == textFormulaCell
	case "0":
		// Some writers put 0 for a value that they have not calculated.
		return !w.book.uncalculated
	}
	return true
}

// parsePlace reads a cell's name, like B7.
func parsePlace(name string) (place, bool) {
	column, line, err := excelize.CellNameToCoordinates(name)
	return place{line, column - 1}, err == nil
}
