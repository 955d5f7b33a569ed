package app

import (
	"example.com/stoploss/ui/internal/explain"
	"example.com/stoploss/ui/internal/page"
)

func (d *quoteDesk) subject() explain.Subject {
	return explain.Subject{Book: d.m.book, Sheet: d.now.sheet, Today: d.m.now()}
}

// explain opens the explanation of a field or a line.
func (m *model) explain(subject explain.Subject, key string) {
	title, p, err := subject.Key(key)
	if err != nil {
		m.fail("Explain", err)
		return
	}
	m.show(title, func(int) page.Page { return p })
}

func (d *quoteDesk) showMoves() { d.m.show("What moves this quote", d.subject().Moves) }

func (m *model) showGlossary() { m.show("Glossary", func(int) page.Page { return explain.Glossary() }) }
