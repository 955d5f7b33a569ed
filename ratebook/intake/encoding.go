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

// Decode turns a text file into UTF-8 with LF line ends.
func Decode(name string, data []byte) ([]byte, error) {
	if from := wideEncoding(data); from != nil {
		var err error
		data, err = from.NewDecoder().Bytes(data)
		if err != nil {
			return nil, fmt.Errorf("%s is damaged; save it again as UTF-8", name)
		}
	}
	data = bytes.TrimLeft(data, "\ufeff")    // byte-order marks
	data = bytes.TrimRight(data, "\x00\x1a") // padding, and the Ctrl+Z that ends a DOS file
	if bytes.IndexByte(data, 0) >= 0 || bytes.HasPrefix(data, []byte("%PDF")) {
		return nil, fmt.Errorf("%s is not a text file; save it as CSV or plain text", name)
	}
	if !utf8.Valid(data) {
		var foreignLine int
		data, foreignLine = fromWindows1252(data)
		if foreignLine > 0 {
			return nil, fmt.Errorf("%s, line %d: the text is neither Unicode nor Windows-1252; "+
				"save the file again as UTF-8", name, foreignLine)
		}
	}
	if bytes.IndexByte(data, '\r') >= 0 {
		data = bytes.ReplaceAll(data, []byte("\r\n"), []byte("\n"))
		data = bytes.ReplaceAll(data, []byte("\r"), []byte("\n"))
	}
	return data, nil
}

// Byte-order marks.
var (
	utf32LittleMark = []byte("\xff\xfe\x00\x00")
	utf32BigMark    = []byte("\x00\x00\xfe\xff")
	utf16LittleMark = []byte("\xff\xfe")
	utf16BigMark    = []byte("\xfe\xff")
)

// wideEncoding recognizes UTF-16 and UTF-32. It gives nil for any other text.
func wideEncoding(data []byte) encoding.Encoding {
	switch {
	case bytes.HasPrefix(data, utf32LittleMark), bytes.HasPrefix(data, utf32BigMark):
		return utf32.UTF32(utf32.LittleEndian, utf32.UseBOM)
	case bytes.HasPrefix(data, utf16LittleMark), bytes.HasPrefix(data, utf16BigMark):
		return utf16.UTF16(utf16.LittleEndian, utf16.UseBOM)
	}
	return unmarkedUTF16(data)
}

// unmarkedUTF16 recognizes UTF-16 that has no byte-order mark, or gives nil. One of
// the two bytes of each ASCII character is zero, and which one gives the byte order.
func unmarkedUTF16(data []byte) encoding.Encoding {
	const sample = 200 // bytes
	head := data[:min(len(data), sample)]
	var evenZeros, oddZeros int
	for i, b := range head {
		if b != 0 {
			continue
		}
		if i%2 == 0 {
			evenZeros++
		} else {
			oddZeros++
		}
	}
	switch {
	case oddZeros > len(head)/3 && evenZeros == 0:
		return utf16.UTF16(utf16.LittleEndian, utf16.IgnoreBOM)
	case evenZeros > len(head)/3 && oddZeros == 0:
		return utf16.UTF16(utf16.BigEndian, utf16.IgnoreBOM)
	}
	return nil
}

// fromWindows1252 converts each byte that is not part of UTF-8, since rows get
// pasted together from files in both encodings. Western text has few such bytes
// in a row. A longer run means another code page, and foreignLine is then the
// line of that run.
func fromWindows1252(data []byte) (text []byte, foreignLine int) {
	const longestWesternRun = 4
	const noBreakSpace = '\u00a0'
	text = make([]byte, 0, len(data)+len(data)/8)
	line := 1
	run := 0       // bytes since the last ASCII character
	converted := 0 // how many of those bytes were not UTF-8
	for len(data) > 0 {
		r, size := utf8.DecodeRune(data)
		run += size
		if r < utf8.RuneSelf {
			run = 0
			converted = 0
		} else if size == 1 {
			r = charmap.Windows1252.DecodeByte(data[0])
			converted++
		}
		looksForeign := run > longestWesternRun && converted > 1 && r != noBreakSpace
		if looksForeign {
			return nil, line
		}
		if r == '\n' {
			line++
		}
		text = utf8.AppendRune(text, r)
		data = data[size:]
	}
	return text, 0
}
