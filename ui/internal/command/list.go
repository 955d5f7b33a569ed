package command

import (
	"fmt"
	"os"
	"runtime/debug"
	"slices"
	"strings"

	"example.com/stoploss/ratebook/intake"
	"example.com/stoploss/ui/internal/desk"
	"example.com/stoploss/ui/internal/report"
	"example.com/stoploss/worksheet/record"
	"github.com/spf13/cobra"
)

var statuses = []string{
	string(record.Draft), string(record.Open), string(record.Sold), string(record.Lost),
	record.Expired, record.Renewing,
}

func (w World) list() *cobra.Command {
	command := &cobra.Command{
		Use:   "list DIR",
		Short: "List the quotes in a folder and its subfolders",
		Example: "  stoploss list quotes --status renewing\n  stoploss list quotes --find acme " +
			"--format csv",
		Args: cobra.ExactArgs(1),
	}
	c := &listCommand{World: w, out: w.outputFlags(command, "text", "csv", "json")}
	command.Flags().StringVar(&c.status, "status", "", fmt.Sprintf(
		"list only the quotes with `STATUS`: %s (which means sold, and ending within %d days)",
		intake.OneOf(statuses), record.RenewalDays))
	command.Flags().StringVar(&c.find, "find", "",
		"list only the quotes that match every word of `TEXT`")
	command.RunE = c.run
	return command
}

// A listCommand holds the flags of `stoploss list`.
type listCommand struct {
	World
	out          *output
	status, find string
}

func (c *listCommand) run(_ *cobra.Command, args []string) error {
	c.status = strings.ToLower(c.status)
	if c.status != "" && !slices.Contains(statuses, c.status) {
		return usageErrorf("--status %s: use %s", c.status, intake.OneOf(statuses))
	}
	if info, err := os.Stat(args[0]); err != nil || !info.IsDir() {
		return fmt.Errorf("%s is not a folder; name the folder that holds the quotes", args[0])
	}
	var listings []record.Listing
	var totals record.Totals
	var unreadable []string
	for _, found := range c.scan(args[0]) {
		c.warnOfDamage(found.Damage)
		if found.Err != nil {
			reason, _, _ := strings.Cut(found.Err.Error(), "\n")
			c.tell("warning: not listed: " + reason)
			unreadable = append(unreadable, found.File)
		} else if c.wants(found.Listing) {
			listings = append(listings, found.Listing)
			totals.Add(found.Listing)
		}
	}
	switch {
	case c.out.formatIs("json"):
		return c.out.write(report.ListingsJSON(listings, totals, unreadable))
	case c.out.formatIs("csv"):
		return c.out.write(report.ListingsCSV(listings))
	}
	return c.out.write(report.ListingsText(listings, totals), nil)
}

func (c *listCommand) scan(folder string) (found []desk.Finding) {
	// Each file leaves much garbage and little else, so collect it less often.
	defer debug.SetGCPercent(debug.SetGCPercent(400))
	bar := newProgress(c.Err, isTerminal(c.Err))
	defer bar.clear()
	for scan := desk.NewScan(folder, c.Now()); !scan.Done(); {
		found = append(found, scan.Next()...)
		bar.show("Reading", scan.Read, scan.Found)
	}
	slices.SortFunc(found, func(a, b desk.Finding) int { return strings.Compare(a.File, b.File) })
	return found
}

func (c *listCommand) wants(l record.Listing) bool {
	hasStatus := c.status == "" || c.status == string(l.Status) || c.status == l.Standing()
	return hasStatus && l.Matches(c.find)
}
