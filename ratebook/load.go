package ratebook

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"sync"

	"example.com/stoploss/ratebook/intake"
	"github.com/shopspring/decimal"
)

// mostRows bounds a table, and so the list of rows that one might lack.
const mostRows = 2_000_000

// Load reads the book in a folder. Its error lists every problem, a line each.
func Load(dir string) (*Book, error) {
	if strings.EqualFold(filepath.Base(dir), settingsFile) {
		dir = filepath.Dir(dir)
	}
	if info, err := os.Stat(dir); err != nil || !info.IsDir() {
		return nil, fmt.Errorf("there is no folder %s; a rate book is a folder with %s and its tables in it", dir,
			settingsFile)
	}
	return load(os.DirFS(dir), dir)
}

type loader struct {
	files  fs.FS
	dir    string
	book   *Book
	errs   []error
	sheets []*intake.Table // of the one workbook
}

func load(files fs.FS, dir string) (*Book, error) {
	l := loader{files: files, dir: dir, book: &Book{}}
	data, name, err := l.read(settingsFile)
	if err != nil {
		return nil, err
	}
	settings, err := intake.OpenDocument(name, data, bookFormat)
	if err != nil {
		return nil, err
	}
	l.book.readSettings(settings)
	l.readLogo(settings)
	l.readTables()
	l.book.checkAreaCosts(settings)
	if err := errors.Join(append([]error{settings.Err()}, l.errs...)...); err != nil {
		return nil, err
	}
	l.book.doubtFactorsForShares()
	l.book.markSpikes()
	l.book.fingerprint = sync.OnceValue(l.book.digest)
	go l.book.fingerprint() // the first page will want it
	return l.book, nil
}

func (l *loader) readTables() {
	b := l.book
	b.tables = b.emptyTables()
	l.openWorkbook()
	// The tables are read side by side, since the worksheet waits for them.
	var reading sync.WaitGroup
	errs := make([]error, len(b.tables))
	doubts := make([][]string, len(b.tables))
	for in := range Table(len(b.tables)) {
		reading.Go(func() { doubts[in], errs[in] = l.readTable(in) })
	}
	reading.Wait()
	l.errs = append(l.errs, errs...)
	b.doubts = slices.Concat(doubts...)
	b.fillDropped()
	b.gatherChoices()
	if source, doubts, err := l.find(zipTable, true, isZIPColumn); source != nil && b.choices.Areas != nil {
		l.errs = append(l.errs, b.readZIPs(source))
		b.doubts = append(b.doubts, doubts...)
	} else {
		l.errs = append(l.errs, err)
	}
	l.findUnread()
	for in := range Table(len(b.tables)) {
		l.findMissingRows(in)
	}
}

func (b *Book) emptyTables() (tables []table) {
	for _, s := range schemas {
		tables = append(tables, table{schema: s})
	}
	for _, f := range b.factors {
		tables = append(tables, table{schema: factorSchema(f)})
	}
	return tables
}

func (l *loader) readTable(in Table) (doubts []string, err error) {
	t := &l.book.tables[in]
	source, doubts, err := l.find(t.name, t.role == optionalTable, t.isColumn)
	if source == nil {
		return nil, err
	}
	reader, err := newTableReader(in, t.schema, source, l.book.inDollars)
	if err != nil {
		return nil, err
	}
	err = reader.readRows()
	*t = reader.table
	return doubts, err
}

// fillDropped gives each table that the book does without one row that changes
// nothing. The base rates are then for the default, or else Appendix I's.
func (b *Book) fillDropped() {
	basis := func(d dimension, key Key) Key {
		for _, given := range b.defaults {
			if typed := key; given.Key == d.String() && d.parse(given.Text, &typed) == nil {
				return typed
			}
		}
		return key
	}
	for in := range tableCount {
		t := &b.tables[in]
		isDropped := t.role == requiredTable && slices.Contains(b.without, t.name)
		if !isDropped || in == PaymentPeriod {
			continue
		}
		var key Key
		var row Row
		switch {
		case in == OutOfPocket:
			t.columns, key = []dimension{byOutOfPocket}, basis(byOutOfPocket, Key{OutOfPocket: 1200})
		case in == MaxBenefit:
			t.columns, key = []dimension{byMaxBenefit}, basis(byMaxBenefit, Key{MaxBenefit: 1_000_000})
		case t.kind == factor:
			row.Values = [2]decimal.Decimal{one, one}
		}
		t.rows = map[Key]Row{key: row}
	}
}

// read reads the first of the names that exists, in any case.
func (l *loader) read(names ...string) (data []byte, path string, err error) {
	entries, _ := fs.ReadDir(l.files, ".") // if this fails, the file is reported missing
	for _, name := range names {
		for _, entry := range entries {
			if !strings.EqualFold(entry.Name(), name) {
				continue
			}
			path = filepath.Join(l.dir, entry.Name())
			file, err := l.files.Open(entry.Name())
			if err != nil {
				return nil, path, fmt.Errorf("cannot read %s: %w", path, errors.Unwrap(err))
			}
			defer file.Close()
			data, err = intake.ReadAll(path, file, intake.MaxTable)
			return data, path, err
		}
	}
	return nil, "", fmt.Errorf("%s is missing; `stoploss book export DIR` writes a whole book to copy from",
		filepath.Join(l.dir, names[0]))
}

func (l *loader) findMissingRows(in Table) {
	const mostListed = 50
	t := l.book.tables[in]
	if t.file == "" || t.badKeys {
		return // the file itself has been reported
	}
	size := 1
	for _, d := range t.columns {
		size = min(size*len(l.book.steps(in, d)), mostRows+1)
	}
	switch {
	case len(t.rows) == 0 && in != PaymentPeriod:
		l.errs = append(l.errs, fmt.Errorf("%s, line 2: there are no usable rows; add them below the header", t.file))
		return
	case size > mostRows:
		l.errs = append(l.errs, fmt.Errorf("%s: its keys call for over %d rows; check that the columns are under the right headers", t.file, mostRows))
		return
	}
	missing := 0
	line := 1
	for _, key := range l.book.everyKey(in, t.columns) {
		if row, ok := t.rows[key]; ok {
			line = row.Line
			continue
		}
		missing++
		if missing <= mostListed {
			l.errs = append(l.errs, fmt.Errorf("%s, after line %d: the row for %s is missing; add it", t.file, line,
				describe(t.columns, key)))
		}
	}
	if missing > mostListed {
		l.errs = append(l.errs, fmt.Errorf("%s: %d more rows are missing; look for a mistyped key, which calls for a full set of rows of its own", t.file, missing-mostListed))
	}
}
