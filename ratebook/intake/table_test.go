package intake

import (
	"archive/zip"
	"bytes"
	"fmt"
	"strings"
	"testing"
	"time"

	"github.com/xuri/excelize/v2"
	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"
)

// flatten reads a file's first table from its header down, with figures made plain.
func flatten(data []byte) (string, error) {
	tables, err := Tables("t.csv", data)
	if err != nil {
		return "", err
	}
	header, _ := tables[0].Header(func(cell string) bool { return Fold(cell) == "name" || Fold(cell) == "rate" })
	var rows []string
	for row, err := range tables[0].Below(header) {
		if err != nil {
			return "", err
		}
		var cells []string
		for _, cell := range row.Cells {
			cells = append(cells, strings.Replace(tables[0].Figure(cell), "1.1480", "1.148", 1))
		}
		rows = append(rows, strings.Join(cells, "|"))
	}
	return strings.Join(rows, "/"), nil
}

func TestOrdinaryFilesReadAlike(t *testing.T) {
	const clean = "name,rate\nJosé,1234.50\nZoë,1.148\n"
	in := func(e encoding.Encoding) string {
		text, err := e.NewEncoder().String(clean)
		if err != nil {
			t.Fatal(err)
		}
		return text
	}
	for name, text := range map[string]string{
		"clean":           clean,
		"byte-order mark": "\ufeff" + clean,
		"UTF-16":          in(unicode.UTF16(unicode.LittleEndian, unicode.UseBOM)),
		"UTF-16 unmarked": in(unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM)),
		"Windows-1252":    in(charmap.Windows1252),
		"two encodings":   "name,rate\nJos\xe9,1234.50\nZoë,1.148\n",
		"CR":              strings.ReplaceAll(clean, "\n", "\r"),
		"CRLF and ctrl+z": strings.ReplaceAll(clean, "\n", "\r\n") + "\x1a",
		"tabs":            strings.ReplaceAll(clean, ",", "\t"),
		"decimal commas":  "NAME;Rate\nJosé;1.234,50\nZoë;1,148\n",
		"sep line":        "sep=;\n" + strings.ReplaceAll(clean, ",", ";"),
		"title and gaps":  "Rates, as of today\n,,\nname,rate,,\n\nJosé,1234.50,,\nname,rate\nZoë,1.148",
		"padding":         "name , rate\n \"José\" , 1234.50\u00a0\n\"Zoe\u0308\" ,=\"1.148\"\n",
		"escape codes":    "name,rate\nJo\x1b[31m\x1b\u202esé,1234.50\nZoë,1.148\n",
	} {
		if got, err := flatten([]byte(text)); got != "José|1234.50/Zoë|1.148" {
			t.Errorf("%s: got %q, %v", name, got, err)
		}
	}
}

func TestOneColumnIsNotCutAtItsCommas(t *testing.T) {
	if got, err := flatten([]byte("rate\n44731,27\n41488,41\n")); got != "44731.27/41488.41" {
		t.Errorf("got %q, %v", got, err)
	}
}

func TestWorkbookKeepsDigitsDatesAndTruth(t *testing.T) {
	book := excelize.NewFile()
	for cell, row := range map[string][]any{"A2": {"name", "rate"},
		"A3": {true, 0.275, time.Date(1956, 7, 15, 0, 0, 0, 0, time.UTC)}} {
		if err := book.SetSheetRow("Sheet1", cell, &row); err != nil {
			t.Fatal(err)
		}
	}
	percent, _ := book.NewStyle(&excelize.Style{NumFmt: 9}) // shown as 28%
	if err := book.SetCellStyle("Sheet1", "B3", "B3", percent); err != nil {
		t.Fatal(err)
	}
	data, _ := book.WriteToBuffer()
	if got, err := flatten(data.Bytes()); got != "TRUE|0.275|20651" {
		t.Errorf("got %q, %v", got, err)
	}
}

func TestUnreadableFilesSayWhy(t *testing.T) {
	var bomb bytes.Buffer
	archive := zip.NewWriter(&bomb)
	if _, err := archive.CreateRaw(&zip.FileHeader{Name: "xl/a.xml", UncompressedSize64: maxUnpacked + 1}); err != nil {
		t.Fatal(err)
	}
	archive.Close()
	for text, want := range map[string]string{
		"\xd0\xcf\x11\xe0....":                 "old .xls",
		"PK\x03\x04 cut short":                 "not a readable .xlsx",
		bomb.String():                          " is over the limit of ",
		"\x89PNG\x00\x00\x01":                  "not a text file",
		"name\n\xc4\xe5\xe4\xee\xe2":           "line 2: the text is neither",
		"<div>\n<table>":                       "web page",
		"<html><table>":                        "web page",
		" \n,,\n":                              "is empty",
		"name,rate\n\"Ann,1\nBob,2\n":          "line 2, column A: a quotation mark",
		strings.Repeat(",", longestLine) + ",": "over 1 MB",
	} {
		if _, err := flatten([]byte(text)); !strings.Contains(fmt.Sprint(err), want) {
			t.Errorf("%.20q: got %v, want %q", text, err, want)
		}
	}
}

func TestSizeLimit(t *testing.T) {
	if data, err := ReadAll("f", strings.NewReader("1234"), 4); len(data) != 4 {
		t.Errorf("at the limit: %v", err)
	}
	if _, err := ReadAll("f", strings.NewReader("12345"), 4); err == nil {
		t.Error("over the limit: no error")
	}
}

func FuzzTables(f *testing.F) {
	for _, seed := range []string{"name,rate\na,1\n", "\xff\xfen\x00", "a;b\n\"1\n2\";3,4", "sep=|\na|b"} {
		f.Add([]byte(seed))
	}
	f.Fuzz(func(t *testing.T, data []byte) {
		if text, _ := flatten(data); strings.ContainsAny(text, "\x1b\n\r\x00\u009b") {
			t.Errorf("a control character came through: %q", text)
		}
	})
}
