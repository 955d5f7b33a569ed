package intake

import (
	"archive/zip"
	"bytes"
	"errors"
	"fmt"
	"io"
	"path"
	"regexp"
	"strings"
)

// A packedWorkbook is an .xlsx file's parts, with the mistakes that exporting
// programs make repaired. excelize would stop at each mistake and report no error.
type packedWorkbook struct {
	archive *zip.Reader
	changed map[string][]byte // repaired parts, by name
	sheets  []packedSheet
	// uncalculated is true if the writer left the formulas for a spreadsheet to calculate.
	uncalculated  bool
	sharedStrings int // how many the workbook has
}

type packedSheet struct {
	name   string // the name that the user sees
	alias  string // the plain name that excelize is given
	hidden bool
	xml    []byte // nil for a hidden sheet
}

// workbookXML is what is needed from a workbook's main part.
type workbookXML struct {
	Sheets []sheetEntry `xml:"sheets>sheet"`
	Calc   struct {
		OnLoad bool `xml:"fullCalcOnLoad,attr"`
	} `xml:"calcPr"`
}

// A sheetEntry is a sheet as the workbook's main part lists it.
type sheetEntry struct {
	Name  string `xml:"name,attr"`
	State string `xml:"state,attr"`
	ID    string `xml:"id,attr"`
}

// A relationship links one part of a workbook to another.
type relationship struct {
	ID     string `xml:"Id,attr"`
	Type   string `xml:"Type,attr"`
	Target string `xml:"Target,attr"`
}

var errMissingPart = errors.New("a part is missing")

// unpack reads and repairs the main part, the visible sheets and the shared strings.
func unpack(archive *zip.Reader) (*packedWorkbook, error) {
	const root = "" // the archive itself, whose relationships lead to the main part
	p := &packedWorkbook{archive: archive, changed: map[string][]byte{}}
	main, err := p.partOfType(root, "/officeDocument")
	if err != nil {
		return nil, err
	}
	data, err := p.read(main)
	if err != nil {
		return nil, err
	}
	var book workbookXML
	if err := newDecoder(data).Decode(&book); err != nil {
		return nil, err
	}
	p.uncalculated = book.Calc.OnLoad
	for i, entry := range book.Sheets {
		sheet, err := p.unpackSheet(main, entry)
		if err != nil {
			return nil, err
		}
		sheet.alias = sheetAlias(i)
		p.sheets = append(p.sheets, sheet)
	}
	p.changed[main] = withSheetAliases(data)
	if part, err := p.partOfType(main, "/sharedStrings"); err == nil {
		// If the part is missing, the survey reports each cell that needs a string from it.
		shared, _ := p.read(part)
		p.sharedStrings = len(stringItem.FindAllIndex(shared, -1))
	}
	return p, nil
}

// unpackSheet reads a visible sheet's XML. A hidden sheet is not read, so its
// part may be missing.
func (p *packedWorkbook) unpackSheet(main string, entry sheetEntry) (packedSheet, error) {
	hidden := entry.State != "" && entry.State != "visible"
	sheet := packedSheet{name: entry.Name, hidden: hidden}
	part, err := p.partWithID(main, entry.ID)
	if hidden {
		return sheet, nil
	}
	if err != nil {
		return sheet, err
	}
	sheet.xml, err = p.read(part)
	return sheet, err
}

func sheetAlias(index int) string { return fmt.Sprint("S", index) }

// withSheetAliases renames the sheets in a main part to S0, S1 and so on, because
// excelize rejects a name that is too long or has a slash.
func withSheetAliases(data []byte) []byte {
	index := -1
	return sheetName.ReplaceAllFunc(data, func(match []byte) []byte {
		index++
		beforeName := sheetName.FindSubmatch(match)[1]
		return fmt.Appendf(nil, `%s"%s"`, beforeName, sheetAlias(index))
	})
}

var (
	sheetName  = regexp.MustCompile(`(<(?:\w+:)?sheet\s(?:[^>]*?\s)?name=)(?:"[^"]*"|'[^']*')`)
	stringItem = regexp.MustCompile(`<(\w+:)?si[ />]`)
	entity     = regexp.MustCompile(`^&(amp|lt|gt|quot|apos|#\d+|#x[\da-fA-F]+);`)
)

// partOfType names the part that from links to with a type that ends in suffix.
func (p *packedWorkbook) partOfType(from, suffix string) (string, error) {
	links, err := p.relationships(from)
	if err != nil {
		return "", err
	}
	for _, link := range links {
		if strings.HasSuffix(link.Type, suffix) {
			return link.resolve(from), nil
		}
	}
	return "", errMissingPart
}

// partWithID names the part that from links to with an ID.
func (p *packedWorkbook) partWithID(from, id string) (string, error) {
	links, err := p.relationships(from)
	if err != nil {
		return "", err
	}
	for _, link := range links {
		if link.ID == id {
			return link.resolve(from), nil
		}
	}
	return "", errMissingPart
}

// relationships reads a part's links to other parts.
func (p *packedWorkbook) relationships(part string) ([]relationship, error) {
	folder, name := path.Split(part)
	data, err := p.read(folder + "_rels/" + name + ".rels")
	if err != nil {
		return nil, err
	}
	var links struct {
		All []relationship `xml:"Relationship"`
	}
	err = newDecoder(data).Decode(&links)
	return links.All, err
}

// resolve gives the target's name in the archive. from is the part that has the link.
func (r relationship) resolve(from string) string {
	target := strings.ReplaceAll(r.Target, `\`, "/")
	if absolute, ok := strings.CutPrefix(target, "/"); ok {
		return absolute
	}
	folder, _ := path.Split(from)
	return path.Join(folder, target)
}

func partName(file *zip.File) string { return strings.ReplaceAll(file.Name, `\`, "/") }

// read gives a part's repaired XML, and keeps any repair for repack.
func (p *packedWorkbook) read(name string) ([]byte, error) {
	for _, file := range p.archive.File {
		if !strings.EqualFold(partName(file), name) {
			continue
		}
		stream, err := file.Open()
		if err != nil {
			return nil, err
		}
		defer stream.Close()
		data, err := io.ReadAll(stream)
		if repaired := repairXML(data); !bytes.Equal(repaired, data) {
			data = repaired
			p.changed[name] = repaired
		}
		return data, err
	}
	return nil, errMissingPart
}

// repairXML escapes a bare ampersand, and drops control characters and empty style numbers.
func repairXML(data []byte) []byte {
	const longestEntity = 12 // bytes
	if wideEncoding(data) != nil {
		return data
	}
	data = bytes.ReplaceAll(data, []byte(` s=""`), nil)
	repaired := make([]byte, 0, len(data))
	for i, b := range data {
		switch {
		case b == '&' && !entity.Match(data[i:min(i+longestEntity, len(data))]):
			repaired = append(repaired, "&amp;"...)
		case allowedInXML(b):
			repaired = append(repaired, b)
		}
	}
	return repaired
}

func allowedInXML(b byte) bool { return b >= ' ' || b == '\t' || b == '\n' || b == '\r' }

// repack gives the repaired workbook for excelize to read.
func (p *packedWorkbook) repack() (io.Reader, error) {
	var out bytes.Buffer
	archive := zip.NewWriter(&out)
	for _, file := range p.archive.File {
		var data []byte
		for name, changed := range p.changed {
			if strings.EqualFold(name, partName(file)) {
				data = changed
			}
		}
		if err := putPart(archive, file, data); err != nil {
			return nil, err
		}
	}
	return &out, archive.Close()
}

// putPart copies a part as it was, unless there is new data for it.
func putPart(archive *zip.Writer, file *zip.File, data []byte) error {
	if data == nil {
		return archive.Copy(file)
	}
	part, err := archive.CreateHeader(&zip.FileHeader{Name: file.Name})
	if err != nil {
		return err
	}
	_, err = part.Write(data)
	return err
}
