package offer

import (
	"encoding/json"
	"fmt"

	"example.com/stoploss/ratebook"
	"example.com/stoploss/worksheet/proposal"
	"example.com/stoploss/worksheet/record"
)

// A revision holds an Offer as JSON. So the fields of an Offer, and the numbers of its Kinds,
// can be added to but never changed.

// Print gives the client's copy in the form that a revision keeps, which has no logo.
func Print(p *proposal.Proposal) (record.Printed, error) {
	o := New(p)
	model, err := json.Marshal(o)
	return record.Printed{Text: string(o.Page().Text()), Model: model}, err
}

// Of gives the offer that a revision was issued as. Its text is the revision's, byte for byte.
func Of(revision record.Revision) (*Offer, error) {
	content, err := revision.Content()
	if err != nil {
		return nil, err
	}
	o := &Offer{issuedText: content.Text}
	if err := json.Unmarshal(content.Model, o); err != nil {
		return nil, fmt.Errorf("revision %d cannot be printed: %w", revision.Number, err)
	}
	return o, nil
}

// UseLogoOf gives the offer a book's logo, if the book is the same carrier's.
func (o *Offer) UseLogoOf(book *ratebook.Book) {
	if book.ProposalText().Carrier == o.Carrier {
		o.logo = book.Logo
	}
}

// File makes the offer in the format of a file's ending, and says which characters its font lacked.
func (o *Offer) File(ending string) (data []byte, lacking string, err error) {
	switch {
	case ending == ".pdf":
		return o.PDF()
	case ending == ".xlsx":
		data, err = o.Workbook()
		return data, "", err
	case o.issuedText != "":
		return []byte(o.issuedText), "", nil
	}
	return o.Page().Text(), "", nil
}
