package files

import (
	"example.com/stoploss/ratebook/intake"
	"example.com/stoploss/ui/internal/dialog"
	"example.com/stoploss/ui/internal/store"
)

// OfferDrafts lists what earlier runs left unsaved. It calls otherwise if the user
// chooses to leave the drafts for later.
func (c Clerk) OfferDrafts(otherwise func()) {
	drafts := c.desk.Abandoned()
	if len(drafts) == 0 {
		c.host.Say("There is no unsaved work from an earlier run.")
		return
	}
	var choices []dialog.Item
	for _, draft := range drafts {
		choices = append(choices, draftItem("Restore", draft, func() { c.restore(draft) }))
	}
	choices = append(choices,
		dialog.Answer("Not now (you will be asked again)", otherwise),
		dialog.Answer("Discard...", func() { c.askWhichToDiscard(drafts, otherwise) }),
	)
	const explanation = "This work was not saved when stoploss last stopped."
	c.host.Open(dialog.Ask("Unsaved work", explanation, choices...))
}

func draftItem(verb string, draft store.Draft, run func()) dialog.Item {
	return dialog.Item{
		Label: verb + " " + intake.Clean(draft.Title),
		Note:  draft.Written.Format("Jan 2, 3:04 pm"),
		Run:   run,
	}
}

func (c Clerk) askWhichToDiscard(drafts []store.Draft, otherwise func()) {
	choices := []dialog.Item{dialog.GoBack}
	for _, draft := range drafts {
		discard := func() { c.discard(draft, otherwise) }
		choices = append(choices, draftItem("Discard", draft, discard))
	}
	c.host.Open(dialog.Ask("Discard unsaved work", "You cannot undo this.", choices...))
}

// discard deletes a draft, and then offers the rest again.
func (c Clerk) discard(draft store.Draft, otherwise func()) {
	if err := draft.Discard(); err != nil {
		c.host.Open(dialog.Failure("Not discarded", err))
		return
	}
	c.OfferDrafts(otherwise)
}

func (c Clerk) restore(draft store.Draft) {
	doc := c.desk.DocumentOf(draft)
	c.BeforeLeaving(doc, func() {
		if err := c.desk.Restore(draft); err != nil {
			c.host.Open(dialog.Failure("The unsaved work could not be restored", err))
			return
		}
		c.host.Say("Your work on %s has been restored. It is not saved yet.", doc.Title())
	})
}
