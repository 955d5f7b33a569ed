package command

import (
	"cmp"
	"errors"
	"fmt"

	"example.com/stoploss/ratebook"
	"example.com/stoploss/ratebook/intake"
	"example.com/stoploss/ui/internal/desk"
	"example.com/stoploss/ui/internal/offer"
	"example.com/stoploss/ui/internal/store"
	"example.com/stoploss/worksheet"
	"example.com/stoploss/worksheet/proposal"
	"example.com/stoploss/worksheet/record"
	"github.com/spf13/cobra"
)

func (w World) issue() *cobra.Command {
	command := &cobra.Command{
		Use:   "issue FILE",
		Short: "Print a quote's proposal, and record it as the next revision",
		Example: `  stoploss issue acme.toml -o acme-proposal.pdf
  stoploss issue acme.toml --approved-by "Chief underwriter" --reason "Renewal at risk"`,
		Args: cobra.ExactArgs(1),
	}
	c := &issueCommand{World: w, bookDir: bookFlag(command)}
	c.out = w.outputFlags(command, "text", "pdf", "xlsx")
	command.Flags().StringVar(&c.approvedBy, "approved-by", "",
		"record that `NAME` approved the values that are outside the rate book's limits")
	command.Flags().StringVar(&c.reason, "reason", "",
		"record `TEXT` as the reason for that approval")
	command.RunE = c.run
	return command
}

// An issueCommand holds the flags of `stoploss issue`.
type issueCommand struct {
	World
	bookDir            *bookDir
	out                *output
	approvedBy, reason string
}

func (c *issueCommand) run(_ *cobra.Command, args []string) error {
	path := args[0]
	if err := cmp.Or(c.out.refuseToOverwrite(path), c.out.checkOffer()); err != nil {
		return err
	}
	book, err := desk.LoadBook(c.bookDir.path())
	if err != nil {
		return err
	}
	var revision record.Revision
	isNew := false
	err = c.updateRecord(path, func(r *record.Record, data []byte) error {
		request, err := c.request(book, r, path, data)
		if err == nil {
			revision, isNew, err = r.Issue(request)
		}
		return err
	})
	if _, ok := errors.AsType[record.NeedsApproval](err); ok {
		return fmt.Errorf("%w\nnothing was issued; to record an approval, add --approved-by NAME "+
			"and --reason TEXT", err)
	}
	if err != nil {
		return err
	}
	if isNew {
		c.tell(fmt.Sprintf("revision %d is recorded in %s", revision.Number, path))
	} else {
		c.tell(fmt.Sprintf("nothing on the proposal has changed, so it is still revision %d",
			revision.Number))
	}
	return c.out.revision(revision, book)
}

// request prices the file's quote, and warns of what the screen's review would list.
func (c *issueCommand) request(
	book *ratebook.Book, r *record.Record, path string, data []byte,
) (record.Request, error) {
	request := record.Request{
		Book:       book,
		Today:      c.Now(),
		Version:    versionText(),
		ApprovedBy: c.approvedBy,
		Reason:     c.reason,
		Print:      offer.Print,
	}
	file, err := worksheet.Parse(intake.Clean(path), data)
	if err != nil {
		return request, err
	}
	request.Sheet = file.Sheet
	if problems := proposal.New(&file.Sheet, book, c.Now()).Problems(); problems != nil {
		return request, file.Locate(&file.Sheet, problems)
	}
	p, err := r.Propose(request)
	if err != nil {
		return request, err
	}
	if change := file.BookChange(book, p.Quoted().Quote); change != "" {
		c.tell(change)
	}
	if file.Issued == nil {
		c.warn(file.Sheet.Omissions(book))
	}
	client := r.Client()
	if r.Revisions != nil && intake.Fold(client) != intake.Fold(p.Quoted().Client) {
		c.tell(
			fmt.Sprintf("warning: the earlier revisions in this file are for %s. If you copied "+
				"the file for a new client, open it with `stoploss FILE` and choose Save as. The "+
				"new file will not have those revisions.", client))
	}
	c.review(p)
	return request, nil
}

// updateRecord changes the record in a file, and first warns of any damage to it.
func (w World) updateRecord(path string, change func(*record.Record, []byte) error) error {
	if path == "-" {
		return errors.New(
			"revisions are saved in the quote's file, so name a file instead of standard input")
	}
	if _, err := intake.ReadFile(path, intake.MaxDocument); err != nil {
		return err
	}
	_, err := desk.UpdateRecord(store.DefaultHome(), path,
		func(r *record.Record, data []byte) error {
			w.warnOfDamage(r.Damage)
			return change(r, data)
		})
	return err
}

func (w World) readRecord(name string, data []byte) *record.Record {
	r := record.Read(name, data)
	w.warnOfDamage(r.Damage)
	return r
}

func (w World) warnOfDamage(damage []error) {
	for _, err := range damage {
		w.tell("warning: " + err.Error())
	}
}

// checkOffer finds what would keep a proposal from being written, before a revision is recorded.
func (o *output) checkOffer() error {
	switch {
	case o.formatIs("pdf") && o.toTerminal():
		return errPDFInTerminal
	case o.formatIs("xlsx") && o.toTerminal():
		return usageErrorf("a workbook cannot be shown in the terminal; add -o FILE.xlsx")
	}
	return refuseToEraseRevisions(o.path)
}

// offer writes a client's proposal.
func (o *output) offer(document *offer.Offer) error {
	if err := o.checkOffer(); err != nil {
		return err
	}
	ending := ".txt"
	for _, format := range []string{"pdf", "xlsx"} {
		if o.formatIs(format) {
			ending = "." + format
		}
	}
	data, lacking, err := document.File(ending)
	if ending == ".pdf" {
		return o.pdf(data, lacking, err)
	}
	return o.write(data, err)
}

// revision writes a revision's proposal. The book is only for its logo, and may be nil.
func (o *output) revision(revision record.Revision, book *ratebook.Book) error {
	document, err := offer.Of(revision)
	if err != nil {
		return err
	}
	if book != nil {
		document.UseLogoOf(book)
	}
	return o.offer(document)
}
