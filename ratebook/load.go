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

// mostRows limits a table's size, and so also the search for its missing rows.
const mostRows = 2_000_000

// Load reads the book in a folder. Its error lists every problem, a line each.
func Load(dir string) (*Book, error) {
	if strings.EqualFold(filepath.Base(dir), settingsFile) {
		dir = filepath.Dir(dir)
	}
	if info, err := os.Stat(dir); err != nil || !info.IsDir() {
		return nil, fmt.Errorf("there is no folder %s; name the rate book's folder, which holds "+
			"%s and the tables", dir, settingsFile)
	}
	return load(os.DirFS(dir), dir)
}

// A loader reads a book's folder, and collects every error along the way.
type loader struct {
	files  fs.FS
	dir    string
	book   *Book
	errs   []error
	sheets []*intake.Table // the sheets of WorkbookFile
	// trusted is true of a book that is known to have no mistakes.
	trusted bool
}

func load(files fs.FS, dir string) (*Book, error) {
	l := loader{files: files, dir: dir, book: &Book{}}
	return l.load()
}

// builtInFingerprint saves a tenth of the time to the first frame. A test checks it.
const builtInFingerprint = "dc1e1ffb"

// loadBuiltIn skips the search for mistakes, which a test does once for every user.
func loadBuiltIn() (*Book, error) {
	l := loader{files: EmbeddedFiles(), book: &Book{}, trusted: true}
	l.book.fingerprint = func() string { return builtInFingerprint }
	return l.load()
}

func (l *loader) load() (*Book, error) {
	data, name, err := l.read(settingsFile)
	if err != nil {
		return nil, err
	}
	settings, err := intake.OpenDocument(name, data, bookFormat)
	if err != nil {
		return nil, err
	}
	l.book.readSettings(settings)
	// A loader of its own does not keep the workbook in memory.
	l.book.logo = sync.OnceValues((&loader{files: l.files, dir: l.dir, book: l.book}).readLogo)
	l.readTables()
	if !l.trusted {
		l.findUnread()
		for in := range Table(len(l.book.tables)) {
			l.findMissingRows(in)
		}
		l.book.checkAreaCosts(settings)
	}
	if err := errors.Join(append([]error{settings.Err()}, l.errs...)...); err != nil {
		return nil, err
	}
	if !l.trusted {
		l.book.doubtAdjustments()
		l.book.markSpikes()
		l.book.fingerprint = sync.OnceValue(l.book.digest)
		go l.book.fingerprint() // start now, because the first page needs the result
	}
	return l.book, nil
}

func (l *loader) readTables() {
	b := l.book
	b.tables = b.emptyTables()
	l.openWorkbook()
	// The tables are read concurrently, because the worksheet waits for them.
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
	l.errs = append(l.errs, l.readZIPTable())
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
	source, doubts, err := l.find(t.name, t.role, t.isColumn)
	if source == nil {
		return nil, err
	}
	reader, err := l.book.newTableReader(in, source)
	if err != nil {
		return nil, err
	}
	err = reader.readRows()
	*t = reader.table
	return doubts, err
}

// readZIPTable reads the ZIP codes, if the book has them and has areas to put them in.
func (l *loader) readZIPTable() error {
	b := l.book
	source, doubts, err := l.find(zipTable, optionalTable, isZIPColumn)
	if source == nil || b.choices.Areas == nil {
		return err
	}
	b.doubts = append(b.doubts, doubts...)
	return b.readZIPs(source)
}

// The terms that the base rates of Appendix I assume.
const (
	standardOutOfPocket Amount = 1200
	standardMaxBenefit  Amount = 1_000_000
)

// fillDropped gives each required table that the book does without one row, which leaves a rate
// unchanged. With no table of adjustments, the book sells only the terms that its base rates
// assume: those in [defaults], or else those of Appendix I.
func (b *Book) fillDropped() {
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
			t.columns = []dimension{byOutOfPocket}
			key = b.defaultOr(byOutOfPocket, Key{OutOfPocket: standardOutOfPocket})
		case in == MaxBenefit:
			t.columns = []dimension{byMaxBenefit}
			key = b.defaultOr(byMaxBenefit, Key{MaxBenefit: standardMaxBenefit})
		case t.kind == factor:
			row.Values = [2]decimal.Decimal{one, one}
		}
		t.rows = map[Key]Row{key: row}
	}
}

// defaultOr gives the book's default for a dimension, or fallback if it has no valid one.
func (b *Book) defaultOr(d dimension, fallback Key) Key {
	for _, given := range b.defaults {
		key := fallback
		if given.Key == d.String() && d.parse(given.Text, &key) == nil {
			return key
		}
	}
	return fallback
}

// read reads the first of the named files that exists, ignoring upper and lower case.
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
	return nil, "", missingFile(filepath.Join(l.dir, names[0]))
}

func missingFile(path string) error {
	return fmt.Errorf(
		"%s is missing; run `stoploss book export DIR` to get a complete rate book that you can "+
			"copy from", path)
}

func (l *loader) failf(format string, args ...any) {
	l.errs = append(l.errs, fmt.Errorf(format, args...))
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
		l.failf("%s, line 2: there are no usable rows; add them below the header", t.file)
		return
	case size > mostRows:
		l.failf("%s: the table would need more than %d rows to cover every combination of values "+
			"in its key columns; check that the columns are under the right headers", t.file,
			mostRows)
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
			l.failf("%s, after line %d: the row for %s is missing; add it",
				t.file, line, describe(t.columns, key))
		}
	}
	if missing > mostListed {
		l.failf("%s: %d more rows are missing; look for a typo in a key column, because a "+
			"mistyped value counts as a new value that needs its own rows", t.file,
			missing-mostListed)
	}
}
