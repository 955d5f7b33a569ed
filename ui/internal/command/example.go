package command

import (
	"fmt"
	"text/tabwriter"

	"example.com/stoploss/ui/internal/sample"
	"github.com/spf13/cobra"
)

func (w World) example() *cobra.Command {
	command := &cobra.Command{
		Use:     "example [NAME]",
		Short:   "Print a sample file, or list the samples",
		Example: "  stoploss example quote > acme.toml",
		Args:    cobra.MaximumNArgs(1),
	}
	for _, s := range sample.All {
		command.ValidArgs = append(command.ValidArgs, cobra.CompletionWithDesc(s.Name, s.About))
	}
	out := w.outputFlags(command)
	command.RunE = func(_ *cobra.Command, args []string) error {
		if len(args) == 1 {
			return out.write(sample.Read(args[0]))
		}
		list := tabwriter.NewWriter(w.Out, 0, 0, 2, ' ', 0)
		for _, s := range sample.All {
			fmt.Fprintf(list, "%s\t%s (for %s)\n", s.Name, s.About, s.Command)
		}
		return list.Flush()
	}
	return command
}
