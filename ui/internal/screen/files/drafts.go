package files

import (
	"example.com/stoploss/ratebook/intake"
	"example.com/stoploss/ui/internal/dialog"
	"example.com/stoploss/ui/internal/store"
)

// OfferDrafts lists what earlier runs left unsaved.
func (c Clerk) OfferDrafts(otherwise func()) {
	drafts := c.desk.Abandoned()
	if len(drafts) == 0 {
		c.host.Say("There are no drafts from earlier runs.")
		return
	}
	var restore []dialog.Item
	discard := []dialog.Item{dialog.GoBack}
	for _, draft := range drafts {
		name := intake.Clean(draft.Title)
		when := draft.Written.Format("Jan 2, 3:04 pm")
		restore = append(restore, dialog.Item{Label: "Restore " + name, Note: when, Run: func() { c.restore(draft) }})
		discard = append(discard, dialog.Item{Label: "Discard " + name, Note: when, Run: func() {
			if err := draft.Discard(); err != nil {
				c.host.Open(dialog.Failure("Not discarded", err))
			} else {
				c.OfferDrafts(otherwise)
			}
		}})
	}
	chooseOne := func() { c.host.Open(dialog.Ask("Discard a draft", "This cannot be undone.", discard...)) }
	c.host.Open(dialog.Ask("Unsaved work", "This was not saved when stoploss last stopped.", append(restore,
		dialog.Answer("Not now (it will be offered again)", otherwise),
		dialog.Answer("Discard...", chooseOne))...))
}

func (c Clerk) restore(draft store.Draft) {
	doc := c.desk.DocumentOf(draft)
	c.BeforeLeaving(doc, func() {
		if err := c.desk.Restore(draft); err != nil {
			c.host.Open(dialog.Failure("The draft could not be restored", err))
			return
		}
		c.host.Say("Restored the draft of %s. It is not saved yet.", doc.Title())
	})
}
