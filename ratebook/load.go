package ratebook

import (
	"cmp"
	"errors"
	"fmt"
	"io/fs"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"sync"

	"example.com/stoploss/ratebook/intake"
)

// mostRows bounds a table, and so the list of rows that one might lack.
const mostRows = 2_000_000

// Load reads the book in a folder. Its error lists every problem, a line each.
func Load(dir string) (*Book, error) {
	if strings.EqualFold(filepath.Base(dir), settingsFile) {
		dir = filepath.Dir(dir)
	}
	if info, err := os.Stat(dir); err != nil || !info.IsDir() {
		return nil, fmt.Errorf("there is no folder %s; a rate book is a folder with %s and its tables in it", dir, settingsFile)
	}
	return load(os.DirFS(dir), dir)
}

type loader struct {
	files fs.FS
	dir   string
	book  *Book
	errs  []error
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
	// The tables are read side by side, since the worksheet waits for them.
	var reading sync.WaitGroup
	var errs [tableCount]error
	for in := range tableCount {
		reading.Go(func() { l.book.tables[in], errs[in] = l.readTable(in) })
	}
	reading.Wait()
	l.errs = errs[:]
	l.book.gatherChoices()
	l.findShadowed()
	l.book.checkAreaCosts(settings)
	for in := range tableCount {
		l.findMissingRows(in)
	}
	if err := errors.Join(append([]error{settings.Err()}, l.errs...)...); err != nil {
		return nil, err
	}
	l.book.fingerprint = sync.OnceValue(l.book.digest)
	go l.book.fingerprint() // the first page will want it
	return l.book, nil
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
	return nil, "", fmt.Errorf("%s is missing; `stoploss book export DIR` writes a whole book to copy from", filepath.Join(l.dir, names[0]))
}

func (l *loader) readTable(in Table) (table, error) {
	name := schemas[in].name
	data, path, err := l.read(name+".csv", name+".tsv", name+".xlsx")
	var sheets []*intake.Table
	if err == nil {
		sheets, err = intake.Tables(path, data)
	}
	if err != nil {
		return table{}, err
	}
	reader, err := newTableReader(in, sheets, l.book.inDollars)
	if err != nil {
		return table{}, err
	}
	err = reader.readRows()
	return reader.table, err
}

func (l *loader) findShadowed() {
	entries, _ := fs.ReadDir(l.files, ".") // if this fails, so has all else
	for in, schema := range schemas {
		for _, entry := range entries {
			name := strings.ToLower(entry.Name())
			if (name == schema.name+".xlsx" || name == schema.name+".tsv") && entry.Name() != filepath.Base(l.book.tables[in].file) {
				l.book.shadowed = append(l.book.shadowed, filepath.Join(l.dir, entry.Name()))
			}
		}
	}
}

// gatherChoices makes the form's choices from whatever the tables have.
func (b *Book) gatherChoices() {
	b.sold = map[contract]bool{}
	for key := range b.tables[BaseRates].rows {
		b.sold[contract{key.Provision, key.Period}] = true
	}
	c := &b.choices
	c.Areas = distinct(b.tables[BaseRates], func(k Key) string { return k.Area })
	// Area 2 comes before area 10.
	slices.SortStableFunc(c.Areas, func(x, y string) int {
		return cmp.Compare(len(x)-len(strings.TrimLeft(x, "0123456789")), len(y)-len(strings.TrimLeft(y, "0123456789")))
	})
	c.Provisions = distinct(b.tables[BaseRates], func(k Key) Provision { return k.Provision })
	c.Deductibles = distinct(b.tables[BaseRates], func(k Key) Amount { return k.Deductible })
	c.Periods = distinct(b.tables[BaseRates], func(k Key) Period { return k.Period })
	if slices.Contains(c.Periods, Incurred12Paid15) {
		c.Periods = append(c.Periods, distinct(b.tables[PaymentPeriod], func(k Key) Period { return k.Period })...)
	}
	c.OutOfPockets = distinct(b.tables[OutOfPocket], func(k Key) Amount { return k.OutOfPocket })
	c.MaxBenefits = distinct(b.tables[MaxBenefit], func(k Key) Amount { return k.MaxBenefit })
}

func distinct[T cmp.Ordered](t table, part func(Key) T) []T {
	seen := map[T]bool{}
	for key := range t.rows {
		seen[part(key)] = true
	}
	return slices.Sorted(maps.Keys(seen))
}

func (l *loader) findMissingRows(in Table) {
	const mostListed = 50
	t := l.book.tables[in]
	if t.rows == nil || t.badKeys {
		return // the file itself has been reported
	}
	size := 1
	for _, d := range t.keys {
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
	missing, line := 0, 1
	for _, key := range l.book.everyKey(in, t.keys) {
		if row, ok := t.rows[key]; ok {
			line = row.Line
		} else if missing++; missing <= mostListed {
			l.errs = append(l.errs, fmt.Errorf("%s, after line %d: the row for %s is missing; add it", t.file, line, describe(t.keys, key)))
		}
	}
	if missing > mostListed {
		l.errs = append(l.errs, fmt.Errorf("%s: %d more rows are missing; look for a mistyped key, which calls for a full set of rows of its own", t.file, missing-mostListed))
	}
}
