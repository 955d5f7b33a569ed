package command

import (
	"errors"
	"fmt"
	"os"
	"slices"
	"strings"

	"example.com/stoploss/ratebook"
	"example.com/stoploss/ratebook/intake"
	"example.com/stoploss/ui/internal/desk"
	"example.com/stoploss/ui/internal/report"
	"example.com/stoploss/worksheet"
	"example.com/stoploss/worksheet/proposal"
	"example.com/stoploss/worksheet/record"
	"github.com/spf13/cobra"
)

// The commands in this file work on a quote that has been issued.

func (w World) reprint() *cobra.Command {
	command := &cobra.Command{
		Use:     "reprint FILE",
		Short:   "Print a revision again, exactly as it was issued",
		Example: "  stoploss reprint acme.toml --revision 1 -o first.pdf",
		Args:    cobra.ExactArgs(1),
	}
	out := w.outputFlags(command, "text", "pdf", "xlsx")
	number := command.Flags().Int("revision", 0,
		"print revision `N` instead of the latest revision")
	command.RunE = func(_ *cobra.Command, args []string) error {
		name, data, err := out.readInput(args[0], intake.MaxDocument)
		if err != nil {
			return err
		}
		r := record.Read(name, data)
		if !command.Flags().Changed("revision") {
			*number = r.Latest()
		}
		revision, err := r.Revision(*number)
		if err != nil {
			return err
		}
		w.warnOfDamage(r.Damage)
		return out.revision(revision, nil)
	}
	return command
}

func (w World) history() *cobra.Command {
	command := &cobra.Command{
		Use:     "history FILE",
		Short:   "List a quote's revisions, and what changed between them",
		Example: "  stoploss history acme.toml\n  stoploss history acme.toml --between 1,3",
		Args:    cobra.ExactArgs(1),
	}
	out := w.outputFlags(command, "text", "pdf")
	between := command.Flags().IntSlice("between", nil, "compare only the two revisions `M,N`")
	command.RunE = func(_ *cobra.Command, args []string) error {
		name, data, err := out.readInput(args[0], intake.MaxDocument)
		if err != nil {
			return err
		}
		r := record.Read(name, data)
		title := "Revisions of " + name
		if *between == nil {
			return out.page(report.History(r), title, w.Now())
		}
		if len(*between) != 2 {
			return usageErrorf("--between needs two revision numbers, like --between 1,3")
		}
		from, fromErr := r.Revision((*between)[0])
		to, toErr := r.Revision((*between)[1])
		if err := errors.Join(fromErr, toErr); err != nil {
			return err
		}
		return out.page(report.RevisionChanges(from, to), title, w.Now())
	}
	return command
}

func (w World) mark() *cobra.Command {
	command := &cobra.Command{
		Use:   "mark FILE sold|lost|open",
		Short: "Record that a quote was sold or lost, or open it again",
		Example: `  stoploss mark acme.toml sold --revision 2 --option 1
  stoploss mark acme.toml lost --reason "Stayed with the current carrier"`,
		Args: cobra.ExactArgs(2),
	}
	c := &markCommand{World: w, command: command}
	command.Flags().IntVar(&c.outcome.Revision, "revision", 0, "the client bought revision `N`")
	command.Flags().IntVar(&c.outcome.Option, "option", 0,
		"the client bought option `K`; use 0 for the Quoted column")
	command.Flags().StringVar(&c.outcome.Reason, "reason", "", "record `TEXT` as the reason")
	command.RunE = c.run
	return command
}

// A markCommand holds the flags of `stoploss mark`.
type markCommand struct {
	World
	command *cobra.Command
	outcome record.Outcome
}

func (c *markCommand) run(_ *cobra.Command, args []string) error {
	c.outcome.Status = record.Status(strings.ToLower(args[1]))
	if !slices.Contains([]record.Status{record.Sold, record.Lost, record.Open}, c.outcome.Status) {
		return usageErrorf("%q is not an outcome; use sold, lost or open", args[1])
	}
	if c.outcome.Status != record.Sold && (c.isGiven("revision") || c.isGiven("option")) {
		return usageErrorf("--revision and --option are only for a quote that was sold")
	}
	var standing string
	err := c.updateRecord(args[0], func(r *record.Record, _ []byte) error {
		if err := c.chooseSale(r); err != nil {
			return err
		}
		err := r.Mark(c.outcome, c.Now())
		standing = report.Standing(r)
		return err
	})
	if err == nil {
		c.tell(standing)
	}
	return err
}

func (c *markCommand) isGiven(flag string) bool { return c.command.Flags().Changed(flag) }

// chooseSale fills in the revision if there is only one. It never guesses among several.
func (c *markCommand) chooseSale(r *record.Record) error {
	if c.outcome.Status != record.Sold || r.Status() == record.Draft {
		return nil
	}
	if !c.isGiven("revision") && r.Latest() > 1 {
		return fmt.Errorf("there are %d revisions; say which was sold with --revision N",
			r.Latest())
	}
	if !c.isGiven("revision") {
		c.outcome.Revision = 1
	}
	revision, err := r.Revision(c.outcome.Revision)
	if err != nil || c.isGiven("option") || len(revision.Columns) == 1 {
		return err
	}
	choices := ""
	for _, column := range revision.Columns {
		choices += fmt.Sprintf("\n--option %d is %s", column.Option, report.IssuedColumn(column))
	}
	return fmt.Errorf("revision %d has %d columns of rates; say which column was sold:%s",
		revision.Number,
		len(revision.Columns), choices)
}

func (w World) renew() *cobra.Command {
	command := &cobra.Command{
		Use:     "renew FILE -o NEW",
		Short:   "Start next year's renewal quote from the terms that were sold",
		Example: "  stoploss renew acme.toml -o acme-2028.toml",
		Args:    cobra.ExactArgs(1),
	}
	c := &renewCommand{World: w, bookDir: bookFlag(command), out: w.outputFlags(command)}
	command.RunE = c.run
	return command
}

// A renewCommand holds the flags of `stoploss renew`.
type renewCommand struct {
	World
	bookDir *bookDir
	out     *output
}

func (c *renewCommand) run(_ *cobra.Command, args []string) error {
	name, data, err := c.out.readInput(args[0], intake.MaxDocument)
	if err != nil {
		return err
	}
	if info, err := os.Stat(c.out.path); err == nil && info.Size() > 0 && !c.out.toStdout() {
		return fmt.Errorf(
			"%s already exists, and a renewal must be a new file; use another name after -o",
			c.out.path)
	}
	book, err := desk.LoadBook(c.bookDir.path())
	if err != nil {
		return err
	}
	next, expiring, err := c.renewal(book, name, data)
	if err != nil {
		return err
	}
	p := proposal.New(&next, book, c.Now())
	if err := c.out.write(next.EncodePriced(book, p.Quoted().Quote), nil); err != nil {
		return err
	}
	for _, problem := range p.Problems() {
		c.tell("warning: the renewal is not finished: " + problem.Error())
	}
	if p.Problems() != nil {
		return nil
	}
	c.tell(report.RenewalChange(book, expiring, &next, p.Quoted().Quote))
	if p, err := p.WithAggregate(); err == nil {
		c.review(p)
	}
	return nil
}

func (c *renewCommand) renewal(
	book *ratebook.Book, name string, data []byte,
) (next worksheet.Sheet, expiring proposal.Expiring, err error) {
	r := c.readRecord(name, data)
	switch r.Status() {
	case record.Sold:
		return r.Renew(book)
	case record.Open, record.Lost:
		return next, expiring, fmt.Errorf("%s has revisions but is not marked as sold; record "+
			"the sale with `stoploss mark %[1]s sold`", name)
	}
	file, err := worksheet.Parse(name, data)
	if err != nil {
		return next, expiring, err
	}
	q := file.Sheet.Price(book, c.Now())
	if !q.Priced() {
		return next, expiring, file.Locate(&file.Sheet, q.Problems)
	}
	c.tell("warning: " + record.NeverIssued(file.Issued != nil))
	next, expiring = proposal.Renew(file.Sheet, book, q, file.Issued)
	return next, expiring, nil
}
