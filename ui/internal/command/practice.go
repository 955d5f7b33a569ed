package command

import (
	"slices"

	"example.com/stoploss/ratebook"
	"example.com/stoploss/ratebook/intake"
	"example.com/stoploss/ui/internal/course"
	"example.com/stoploss/ui/internal/desk"
	"example.com/stoploss/ui/internal/page"
	"github.com/spf13/cobra"
)

// practiceKinds are the values of --kind. The first is the default.
var practiceKinds = []string{"brief", "worksheet", "set", "test"}

func (w World) practice() *cobra.Command {
	command := &cobra.Command{
		Use:   "practice",
		Short: "Print exercises or a test for an intern, or the answer key",
		Long: `Print exercises or a test for an intern, or the answer key. The kinds are:

  brief      a broker's description of a client, to price by hand
  worksheet  the same description, with a blank worksheet to fill in
  set        questions on contract terms and experience
  test       the final test of the first-day lessons

The exercises use only contract terms that the rate book offers. The same --seed
and rate book always give the same exercises, on paper and on the Learn screen.`,
		Example: "  stoploss practice --seed 7\n  stoploss practice --seed 7 --answers\n  " +
			"stoploss practice --kind test --book ours -o test.pdf",
		Args: cobra.NoArgs,
	}
	c := &practiceCommand{World: w, bookDir: bookFlag(command)}
	c.out = w.outputFlags(command, "text", "pdf")
	command.Flags().StringVar(&c.kind, "kind", practiceKinds[0],
		"print this `KIND` of practice: "+intake.OneOf(practiceKinds))
	command.Flags().IntVar(&c.seed, "seed", 1, "print exercise number `N`")
	command.Flags().BoolVar(&c.answers, "answers", false, "print the answer key instead")
	command.RunE = c.run
	return command
}

// A practiceCommand holds the flags of `stoploss practice`.
type practiceCommand struct {
	World
	out     *output
	bookDir *bookDir
	kind    string
	seed    int
	answers bool
}

func (c *practiceCommand) run(*cobra.Command, []string) error {
	if c.seed < 0 || c.seed > course.MostBriefs {
		return usageErrorf("--seed must be a number from 0 to %d", course.MostBriefs)
	}
	if !slices.Contains(practiceKinds, c.kind) {
		return usageErrorf("--kind %s: use %s", c.kind, intake.OneOf(practiceKinds))
	}
	book, err := desk.LoadBook(c.bookDir.path())
	if err != nil {
		return err
	}
	exercises := c.brief
	if c.kind == "set" || c.kind == "test" {
		exercises = c.questions
	}
	p, err := exercises(book)
	if err != nil {
		return err
	}
	return c.out.page(p, p[0].Text, c.Now())
}

func (c *practiceCommand) brief(book *ratebook.Book) (page.Page, error) {
	brief, err := course.NewBrief(book, c.seed)
	switch {
	case err != nil:
		return nil, err
	case c.answers:
		return brief.Key(), nil
	case c.kind == "worksheet":
		return brief.PrintedWorksheet(), nil
	}
	return brief.Printed(), nil
}

func (c *practiceCommand) questions(book *ratebook.Book) (page.Page, error) {
	lessons, err := course.Lessons()
	if err != nil {
		return nil, err
	}
	set := course.Practice(lessons, book, c.seed)
	if c.kind == "test" {
		set = course.FinalTest(lessons, book, c.seed)
	}
	if c.answers {
		return set.Key()
	}
	return set.Printed()
}
