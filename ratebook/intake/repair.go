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

// A packed workbook is an .xlsx file's parts, with the slips that exporting
// programs make put right. excelize would stop at each without a word.
type packed struct {
	archive *zip.Reader
	changed map[string][]byte // by part name
	sheets  []packedSheet
	// uncalculated is true if the writer left the formulas for a spreadsheet to work out.
	uncalculated bool
	strings      int // how many are shared
}

type packedSheet struct {
	name   string // as the user knows it
	alias  string // as excelize does
	hidden bool
	xml    []byte
}

func unpack(archive *zip.Reader) (*packed, error) {
	p := &packed{archive: archive, changed: map[string][]byte{}}
	main, err := p.target("", "/officeDocument", "")
	if err != nil {
		return nil, err
	}
	data, err := p.read(main)
	if err != nil {
		return nil, err
	}
	var book struct {
		Sheets []struct {
			Name  string `xml:"name,attr"`
			State string `xml:"state,attr"`
			ID    string `xml:"id,attr"`
		} `xml:"sheets>sheet"`
		Calc struct {
			OnLoad bool `xml:"fullCalcOnLoad,attr"`
		} `xml:"calcPr"`
	}
	if err := newDecoder(data).Decode(&book); err != nil {
		return nil, err
	}
	p.uncalculated = book.Calc.OnLoad
	for i, sheet := range book.Sheets {
		part, err := p.target(main, "", sheet.ID)
		s := packedSheet{name: sheet.Name, alias: fmt.Sprint("S", i), hidden: sheet.State != "" &&
			sheet.State != "visible"}
		if err == nil && !s.hidden {
			s.xml, err = p.read(part)
		}
		if err != nil && !s.hidden {
			return nil, err
		}
		p.sheets = append(p.sheets, s)
	}
	// excelize refuses a name that is too long or has a slash, so each sheet gets a plain one.
	count := -1
	p.changed[main] = sheetName.ReplaceAllFunc(data, func(match []byte) []byte {
		count++
		return fmt.Appendf(nil, `%s"S%d"`, sheetName.FindSubmatch(match)[1], count)
	})
	if part, err := p.target(main, "/sharedStrings", ""); err == nil {
		shared, _ := p.read(part) // if it is missing, so is each string that a cell asks for
		p.strings = len(stringItem.FindAllIndex(shared, -1))
	}
	return p, nil
}

var (
	sheetName  = regexp.MustCompile(`(<(?:\w+:)?sheet\s(?:[^>]*?\s)?name=)(?:"[^"]*"|'[^']*')`)
	stringItem = regexp.MustCompile(`<(\w+:)?si[ />]`)
	entity     = regexp.MustCompile(`^&(amp|lt|gt|quot|apos|#\d+|#x[\da-fA-F]+);`)
)

// target follows a part's relationship, which is known by its type or its ID.
func (p *packed) target(from, kind, id string) (string, error) {
	folder, name := path.Split(from)
	data, err := p.read(folder + "_rels/" + name + ".rels")
	if err != nil {
		return "", err
	}
	var list struct {
		All []struct {
			ID     string `xml:"Id,attr"`
			Type   string `xml:"Type,attr"`
			Target string `xml:"Target,attr"`
		} `xml:"Relationship"`
	}
	if err := newDecoder(data).Decode(&list); err != nil {
		return "", err
	}
	for _, r := range list.All {
		if kind == "" && r.ID != id || !strings.HasSuffix(r.Type, kind) {
			continue
		}
		target := strings.ReplaceAll(r.Target, `\`, "/")
		if absolute, ok := strings.CutPrefix(target, "/"); ok {
			return absolute, nil
		}
		return path.Join(folder, target), nil
	}
	return "", errors.New("a part is missing")
}

func partName(file *zip.File) string { return strings.ReplaceAll(file.Name, `\`, "/") }

func (p *packed) read(name string) ([]byte, error) {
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
	return nil, errors.New("a part is missing")
}

// repairXML escapes a bare ampersand, and drops control characters and empty style numbers.
func repairXML(data []byte) []byte {
	if wideEncoding(data) != nil {
		return data
	}
	data = bytes.ReplaceAll(data, []byte(` s=""`), nil)
	repaired := make([]byte, 0, len(data))
	for i, b := range data {
		switch {
		case b == '&' && !entity.Match(data[i:min(i+12, len(data))]):
			repaired = append(repaired, "&amp;"...)
		case b >= ' ' || b == '\t' || b == '\n' || b == '\r':
			repaired = append(repaired, b)
		}
	}
	return repaired
}

// repack gives the workbook for excelize to read.
func (p *packed) repack() (io.Reader, error) {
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
	if err == nil {
		_, err = part.Write(data)
	}
	return err
}
