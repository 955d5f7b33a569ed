package intake

import (
	"bytes"
	"fmt"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	utf16 "golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"
)

// decode turns a text file into UTF-8 with LF line ends.
func decode(name string, data []byte) ([]byte, error) {
	if from := wideEncoding(data); from != nil {
		var err error
		data, err = from.NewDecoder().Bytes(data)
		if err != nil {
			return nil, fmt.Errorf("%s is damaged; save it again as UTF-8", name)
		}
	}
	data = bytes.TrimRight(bytes.TrimLeft(data, "\ufeff"), "\x00\x1a")
	if bytes.IndexByte(data, 0) >= 0 || bytes.HasPrefix(data, []byte("%PDF")) {
		return nil, fmt.Errorf("%s is not a text file; save it as CSV or plain text", name)
	}
	if !utf8.Valid(data) {
		var foreign int
		data, foreign = fromWindows1252(data)
		if foreign > 0 {
			return nil, fmt.Errorf("%s, line %d: the text is neither Unicode nor Windows-1252; save the file again as UTF-8", name, foreign)
		}
	}
	if bytes.IndexByte(data, '\r') >= 0 {
		data = bytes.ReplaceAll(data, []byte("\r\n"), []byte("\n"))
		data = bytes.ReplaceAll(data, []byte("\r"), []byte("\n"))
	}
	return data, nil
}

// wideEncoding knows UTF-16 and UTF-32 by their byte-order mark, and UTF-16
// without one by the zero half of its ASCII characters.
func wideEncoding(data []byte) encoding.Encoding {
	starts := func(prefix string) bool { return bytes.HasPrefix(data, []byte(prefix)) }
	switch {
	case starts("\xff\xfe\x00\x00"), starts("\x00\x00\xfe\xff"):
		return utf32.UTF32(utf32.LittleEndian, utf32.UseBOM)
	case starts("\xff\xfe"), starts("\xfe\xff"):
		return utf16.UTF16(utf16.LittleEndian, utf16.UseBOM)
	}
	var zeros [2]int
	head := data[:min(len(data), 200)]
	for i, b := range head {
		if b == 0 {
			zeros[i%2]++
		}
	}
	switch {
	case zeros[1] > len(head)/3 && zeros[0] == 0:
		return utf16.UTF16(utf16.LittleEndian, utf16.IgnoreBOM)
	case zeros[0] > len(head)/3 && zeros[1] == 0:
		return utf16.UTF16(utf16.BigEndian, utf16.IgnoreBOM)
	}
	return nil
}

// fromWindows1252 converts each byte that is not part of UTF-8, since rows get
// pasted together from files in both. Western text has few such bytes in a row;
// a longer run is another code page, and foreign is then its line.
func fromWindows1252(data []byte) (text []byte, foreign int) {
	text = make([]byte, 0, len(data)+len(data)/8)
	line := 1
	run := 0
	converted := 0
	for len(data) > 0 {
		r, size := utf8.DecodeRune(data)
		run += size
		if r < utf8.RuneSelf {
			run = 0
			converted = 0
		} else if size == 1 {
			r = charmap.Windows1252.DecodeByte(data[0])
			converted = converted + 1
		}
		if r == '\n' {
			line++
		} else if run > 4 && converted > 1 && r != '\u00a0' {
			return nil, line
		}
		text = utf8.AppendRune(text, r)
		data = data[size:]
	}
	return text, 0
}
