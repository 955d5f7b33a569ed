// Package command is the command line.
package command

import (
	"cmp"
	"errors"
	"fmt"
	"io"
	"os"
	"runtime/debug"
	"slices"
	"strings"
	"time"

	"example.com/stoploss/ratebook/intake"
	"example.com/stoploss/ui/internal/app"
	"example.com/stoploss/ui/internal/store"
	"github.com/spf13/cobra"
)

// version is set by the release build.
var version string

// A World is what the commands know of their surroundings.
type World struct {
	In       io.Reader
	Out, Err io.Writer
	Now      func() time.Time
}

// A usageError is a mistake in the command itself, rather than in its input.
type usageError struct{ error }

func usageErrorf(format string, args ...any) error {
	return usageError{fmt.Errorf(format, args...)}
}

// The exit codes.
const (
	exitOK       = 0
	exitBadInput = 1
	exitUsage    = 2
)

// Run runs one command and returns the exit code.
func Run(args []string, w World) int {
	cobra.MousetrapHelpText = "" // otherwise cobra rejects a double click on Windows
	cobra.EnableCommandSorting = false
	root := w.root()
	root.SetArgs(append([]string{}, args...)) // nil would mean os.Args
	root.SetIn(w.In)
	root.SetOut(w.Out)
	root.SetErr(w.Err)
	started := false // cobra's own errors all come before the command starts
	root.PersistentPreRun = func(*cobra.Command, []string) { started = true }
	command, err := root.ExecuteC()
	if err == nil {
		return exitOK
	}
	w.complain(err)
	if _, isUsage := errors.AsType[usageError](err); isUsage || !started {
		fmt.Fprintf(w.Err, "See `%s --help`.\n", command.CommandPath())
		return exitUsage
	}
	return exitBadInput
}

func (w World) complain(err error) {
	for line := range strings.Lines(err.Error()) {
		w.tell(line)
	}
}

// tell writes a message to standard error. The message is cleaned first, because
// it may quote a file's name or contents.
func (w World) tell(message string) { fmt.Fprintln(w.Err, "stoploss:", intake.Clean(message)) }

func (w World) warn(warnings []string) {
	for _, warning := range warnings {
		w.tell("warning: " + warning)
	}
}

func (w World) root() *cobra.Command {
	root := &cobra.Command{
		Use:   "stoploss [FILE]",
		Short: "A rate worksheet for medical stop-loss insurance",
		Long: `stoploss is a rate worksheet for medical stop-loss insurance.

Run it with no command to open the worksheet, and press Esc for the menu. Add a
FILE to open a saved quote.

The built-in rates are illustrative. Use --book DIR for a carrier's own rate book.

Use - as the FILE to read standard input. The exit code is 1 for a mistake in the
input, and 2 for a mistake in the command line.`,
		Example:       "  stoploss\n  stoploss example quote | stoploss quote -",
		Version:       versionText(),
		Args:          cobra.MaximumNArgs(1),
		SilenceErrors: true,
		SilenceUsage:  true,
	}
	root.SuggestionsMinimumDistance = 2
	c := &rootCommand{World: w, bookDir: bookFlag(root)}
	root.RunE = c.run
	root.AddCommand(
		w.quote(), w.issue(), w.reprint(), w.history(), w.mark(), w.renew(), w.list(),
		w.census(), w.experience(), w.batch(), w.book(),
		w.cover(), w.study(), w.fit(),
		w.explain(), w.practice(), w.example(),
	)
	return root
}

// A rootCommand is `stoploss` with no subcommand, which opens the worksheet.
type rootCommand struct {
	World
	bookDir *bookDir
}

func (c *rootCommand) run(root *cobra.Command, args []string) error {
	options := app.Options{Home: store.DefaultHome(), Now: c.Now, BookDir: c.bookDir.path()}
	options.Version = versionText()
	if len(args) == 1 {
		options.File = args[0]
		looksLikePath := strings.ContainsAny(options.File, `./\`)
		if _, err := os.Stat(options.File); err != nil && !looksLikePath {
			return unknownCommand(root, options.File)
		}
	}
	if !isTerminal(c.In) || !isTerminal(c.Out) {
		return errors.New("the worksheet needs a terminal; " +
			"to price a file without one, use `stoploss quote FILE`")
	}
	return app.Run(options, c.In.(*os.File), c.Out.(*os.File))
}

func unknownCommand(parent *cobra.Command, word string) error {
	var names []string
	for _, command := range parent.Commands() {
		names = append(names, command.Name())
	}
	return usageErrorf("%q is neither a command nor a file; %s", word, intake.Suggest(word, names))
}

func versionText() string {
	if version != "" {
		return version
	}
	if info, ok := debug.ReadBuildInfo(); ok && strings.HasPrefix(info.Main.Version, "v") {
		return info.Main.Version
	}
	return "0.0.0-dev"
}

// A bookDir is the value of --book.
type bookDir struct{ flag string }

func bookFlag(command *cobra.Command) *bookDir {
	dir := &bookDir{}
	command.Flags().StringVar(&dir.flag, "book", "",
		"use the rate book in `DIR` (default: $STOPLOSS_BOOK, or else the built-in rate book)")
	_ = command.MarkFlagDirname("book") // fails only for an unknown flag
	return dir
}

// path is the rate book's folder, or "" for the built-in book.
func (d *bookDir) path() string { return cmp.Or(d.flag, os.Getenv("STOPLOSS_BOOK")) }

// A format is the value of --format.
type format struct {
	value   string
	allowed []string
}

// formatFlag adds --format. The first allowed format is the default.
func formatFlag(command *cobra.Command, allowed ...string) *format {
	f := &format{value: allowed[0], allowed: allowed}
	command.Flags().Var(f, "format", "write the result as "+intake.OneOf(allowed))
	_ = command.RegisterFlagCompletionFunc("format",
		cobra.FixedCompletions(allowed, cobra.ShellCompDirectiveNoFileComp))
	return f
}

func (f *format) String() string { return f.value }
func (f *format) Type() string   { return "FORMAT" }

func (f *format) Set(value string) error {
	f.value = strings.ToLower(value)
	if !slices.Contains(f.allowed, f.value) {
		return fmt.Errorf("use %s", intake.OneOf(f.allowed))
	}
	return nil
}
