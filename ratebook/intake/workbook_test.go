package intake

import (
	"archive/zip"
	"bytes"
	"io"
	"strings"
	"testing"
)

// workbook packs a sheet's XML as it stands, under a name that Excel would not allow.
func workbook(t testing.TB, calc, sheet string) []byte {
	const relations = "http://schemas.openxmlformats.org/officeDocument/2006/relationships"
	const main = `xmlns="http://schemas.openxmlformats.org/spreadsheetml/2006/main"`
	const list = `<Relationships xmlns="http://schemas.openxmlformats.org/package/2006/relationships">`
	var out bytes.Buffer
	archive := zip.NewWriter(&out)
	for name, text := range map[string]string{
		"[Content_Types].xml": `<Types xmlns="http://schemas.openxmlformats.org/package/2006/content-types"/>`,
		"_rels/.rels": list + `<Relationship Id="a" Type="` + relations +
			`/officeDocument" Target="xl/workbook.xml"/></Relationships>`,
		"xl/workbook.xml": `<workbook ` + main + ` xmlns:r="` + relations + `"><sheets>` +
			`<sheet name="R&D staff as of 1/1/2027, all divisions" sheetId="1" r:id="b"/></sheets>` + calc +
			`</workbook>`,
		"xl/_rels/workbook.xml.rels": list + `<Relationship Id="b" Type="` + relations +
			`/worksheet" Target="worksheets/sheet1.xml"/>` +
			`<Relationship Id="c" Type="` + relations + `/sharedStrings" Target="sharedStrings.xml"/></Relationships>`,
		"xl/sharedStrings.xml": `<sst ` + main +
			`><si><t>name</t></si><si><t>rate</t></si><si><t>A&B</t></si></sst>`,
		"xl/worksheets/sheet1.xml": `<worksheet ` + main +
			`><sheetData><row><c t="s"><v>0</v></c><c t="s"><v>1</v></c></row>` + sheet,
	} {
		part, err := archive.Create(name)
		if err != nil {
			t.Fatal(err)
		}
		io.WriteString(part, text)
	}
	archive.Close()
	return out.Bytes()
}

const last, end = `<row><c><v>8</v></c><c><v>9</v></c></row></sheetData>`, `</worksheet>`

func TestASheetIsReadToItsEndOrRefused(t *testing.T) {
	for sheet, want := range map[string]string{
		`<row><c t="inlineStr"><is><t>R&D &amp; ` + "\x0b" + `Q&A</t></is></c></row>` + last + end: "R&D & Q&A/8|9",
		`<row><c s="" t="s"><v>2</v></c></row>` + last + end:                                       "A&B/8|9",
		`<row><c><v>1</v></c><c><f>1+1</f><v></v></c></row>` + last + end:                          "1|#UNSAVED!/8|9",
		`<row><c><v>1</v></c><c t="str"><f>""</f><v></v></c></row>` + last + end:                   "1/8|9",
		`<row><c><v>1</v></c><c><f>1-1</f><v>0</v></c></row>` + last + end:                         "1|0/8|9",
		`<row><c><v>1</v></c><c><v>2</v></c></row><row><c><v>3</v></c></row><row><c><v>7</v></c></row>` + last +
			`<mergeCells><mergeCell ref="B2:B3"/><mergeCell ref="A4:B4"/></mergeCells>` + end: "1|2/3|2/7/8|9",
		`<row><c t="inlineStr"><is><t>a < b</t></is></c></row>` + last + end: "line 2: the workbook is damaged",
		`<row><c t="s"><v>3</v></c></row>` + last + end:                      "line 2: the workbook is damaged",
		`<row><c s="x"><v>3</v></c></row>` + last + end:                      "line 2: the workbook is damaged",
		`<row r="5"/><row r="4"/>` + last + end:                              "line 4: the workbook is damaged",
		`<row><c><v>1</v></c></row>`:                                         "line 2: the workbook is damaged",
	} {
		got, err := flatten(workbook(t, "", sheet))
		if got != want && (err == nil || !strings.Contains(err.Error(),
			"R&D staff as of 1/1/2027, all divisions, "+want)) {
			t.Errorf("%s:\ngot %q, %v; want %q", sheet, got, err, want)
		}
	}
}

func TestAPlaceholderForAFormulasValueIsNoValue(t *testing.T) {
	tables, err := Tables("t", workbook(t, `<calcPr fullCalcOnLoad="1"/>`,
		`<row hidden="1"><c><f>1+1</f><v>0</v></c></row>`+last+end))
	if err != nil {
		t.Fatal(err)
	}
	table := tables[0]
	if err := table.Errorf(Row{}, 2, 0, "no number"); !strings.Contains(err.Error(), "formula but no saved result") ||
		!table.Hidden(2) || table.Hidden(3) {
		t.Errorf("got %v", err)
	}
}

func FuzzSheet(f *testing.F) {
	f.Add(`<row r="2"><c r="B2" t="s"><f/><v>1</v></c></row>` + last + `<mergeCell ref="A1:C9"/>` + end)
	f.Fuzz(func(t *testing.T, sheet string) {
		if text, err := flatten(workbook(t, "", sheet)); err == nil && strings.ContainsAny(text, "\x1b\n\r\x00") {
			t.Errorf("a control character came through: %q", text)
		}
	})
}
