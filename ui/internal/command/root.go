// Package command is the command line.
package command

import (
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

// A wrongCall is a mistake in the command itself, rather than in its input.
type wrongCall struct{ error }

func wrongCallf(format string, args ...any) error { return wrongCall{fmt.Errorf(format, args...)} }

// Run runs one command and returns the exit code.
func Run(args []string, w World) int {
	cobra.MousetrapHelpText = "" // or a double click on Windows is refused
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
		return 0
	}
	w.complain(err)
	if _, wrong := errors.AsType[wrongCall](err); wrong || !started {
		fmt.Fprintf(w.Err, "See `%s --help`.\n", command.CommandPath())
		return 2
	}
	return 1
}

func (w World) complain(err error) {
	for line := range strings.Lines(err.Error()) {
		w.tell(line)
	}
}

// tell writes a message, which may quote a file's name or contents.
func (w World) tell(message string) { fmt.Fprintln(w.Err, "stoploss:", intake.Clean(message)) }

func (w World) root() *cobra.Command {
	root := &cobra.Command{
		Use:   "stoploss [FILE]",
		Short: "A rate worksheet for medical stop-loss insurance",
		Long: `stoploss is a rate worksheet for medical stop-loss insurance.

With no command it opens the worksheet, on FILE if one is given. Esc opens its menu.
The built-in rates are illustrative; --book DIR uses a carrier's own.
A FILE of - is standard input. Bad input exits 1, and a wrong call 2.`,
		Example:       "  stoploss\n  stoploss example quote | stoploss quote -",
		Version:       versionText(),
		Args:          cobra.MaximumNArgs(1),
		SilenceErrors: true,
		SilenceUsage:  true,
	}
	root.SuggestionsMinimumDistance = 2
	bookDir := bookFlag(root)
	root.RunE = func(_ *cobra.Command, args []string) error {
		options := app.Options{Home: store.DefaultHome(), Now: w.Now, BookDir: bookDir()}
		if len(args) == 1 {
			options.File = args[0]
			if _, err := os.Stat(args[0]); err != nil && !strings.ContainsAny(args[0], `./\`) {
				return unknownCommand(root, args[0])
			}
		}
		if !isTerminal(w.In) || !isTerminal(w.Out) {
			return errors.New("the worksheet needs a terminal; to price a file without one, use `stoploss quote FILE`")
		}
		return app.Run(options, w.In.(*os.File), w.Out.(*os.File))
	}
	root.AddCommand(w.quote(), w.census(), w.experience(), w.batch(), w.book(), w.cover(), w.study(), w.fit(),
		w.explain(),
		w.practice(), w.example())
	return root
}

func unknownCommand(parent *cobra.Command, word string) error {
	var names []string
	for _, command := range parent.Commands() {
		names = append(names, command.Name())
	}
	return wrongCallf("%q is neither a command nor a file; %s", word, intake.Suggest(word, names))
}

func versionText() string {
	if info, ok := debug.ReadBuildInfo(); version == "" && ok && strings.HasPrefix(info.Main.Version, "v") {
		return info.Main.Version
	} else if version == "" {
		return "0.0.0-dev"
	}
	return version
}

// bookFlag adds --book, and gives a way to get the folder chosen, if any.
func bookFlag(command *cobra.Command) func() string {
	dir := command.Flags().String("book", "",
		"use the rate book in `DIR` (default $STOPLOSS_BOOK, else the built-in one)")
	_ = command.MarkFlagDirname("book") // fails only for an unknown flag
	return func() string {
		if *dir != "" {
			return *dir
		}
		return os.Getenv("STOPLOSS_BOOK")
	}
}

// A format is the value of --format.
type format struct {
	value   string
	allowed []string
}

func formatFlag(command *cobra.Command, allowed ...string) *format {
	f := &format{allowed[0], allowed}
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
