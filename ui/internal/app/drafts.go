package app

import (
	"example.com/stoploss/ratebook/intake"
	"example.com/stoploss/ui/internal/store"
)

// keepDraft is called on every change, since a killed process gets no warning.
func (m *model) keepDraft(d *document) {
	var draft *store.Draft
	if d.changed() {
		draft = &store.Draft{Title: d.title(), Path: d.path, Seen: d.seen, Content: string(d.encode(true))}
	}
	m.drafts.Put(d.kind, draft)
	failing := m.draftErr != nil
	m.background(func() finished {
		err := m.drafts.Flush()
		if err == nil && !failing {
			return nil
		}
		return func() { m.draftErr = err }
	})
}

// offerDrafts lists what earlier runs left unsaved.
func (m *model) offerDrafts(otherwise func()) {
	drafts := m.drafts.Abandoned()
	if len(drafts) == 0 {
		m.say("There are no drafts from earlier runs.")
		return
	}
	var restore, discard []item
	for _, draft := range drafts {
		name, when := intake.Clean(draft.Title), draft.Written.Format("Jan 2, 3:04 pm")
		restore = append(restore, item{"Restore " + name, when, func() { m.restore(draft) }})
		discard = append(discard, item{"Discard " + name, when, func() {
			if err := draft.Discard(); err != nil {
				m.fail("Not discarded", err)
			} else {
				m.offerDrafts(otherwise)
			}
		}})
	}
	m.ask("Unsaved work", "This was not saved when stoploss last stopped.", append(restore,
		item{label: "Not now (it will be offered again)", run: otherwise},
		item{label: "Discard...", run: func() { m.ask("Discard a draft", "This cannot be undone.", append([]item{goBack}, discard...)...) }})...)
}

func (m *model) restore(draft store.Draft) {
	for _, d := range m.documents {
		if d.kind != draft.Kind {
			continue
		}
		m.settle(d, func() {
			if err := d.load(draft.Path, []byte(draft.Content), false); err != nil {
				m.fail("The draft could not be restored", err)
				return
			}
			d.path, d.seen = draft.Path, draft.Seen
			// The old copy goes only once ours is on disk.
			if m.keepDraft(d); m.drafts.Flush() == nil {
				_ = draft.Discard() // at worst it is offered again
			}
			m.say("Restored the draft of %s. It is not saved yet.", d.title())
		})
	}
}
