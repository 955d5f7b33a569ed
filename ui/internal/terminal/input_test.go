package terminal

import (
	"flag"
	"fmt"
	"maps"
	"slices"
	"strings"
	"testing"
	"time"

	tea "github.com/charmbracelet/bubbletea"
	"pgregory.net/rapid"
)

// A listener is a model's view of the input, with retracted keys taken out.
type listener struct {
	assembler
	now   time.Time
	heard []string
	// bunches are the texts among the keys heard that came as a Bunch.
	bunches []string
}

func listen() *listener { return &listener{now: time.Unix(1e9, 0)} }

func (l *listener) note(msgs []tea.Msg) {
	for _, msg := range msgs {
		switch msg := msg.(type) {
		case Retract:
			l.heard = l.heard[:len(l.heard)-1]
		case tea.MouseMsg:
			l.heard = append(l.heard, fmt.Sprintf("%v@%d,%d", tea.MouseEvent(msg), msg.X, msg.Y))
		case tea.KeyMsg:
			l.heard = append(l.heard, msg.String())
		case Bunch:
			l.bunches = append(l.bunches, msg.Text)
			for _, key := range Keys(msg.Text)[msg.Given:] {
				l.heard = append(l.heard, key.String())
			}
		}
	}
}

// send has each piece arrive so long after the last.
func (l *listener) send(gap time.Duration, pieces ...string) *listener {
	for _, piece := range pieces {
		l.now = l.now.Add(gap)
		l.note(l.take(arrival{at: l.now, data: []byte(piece)}))
	}
	return l
}

func (l *listener) all() string {
	l.now = l.now.Add(time.Minute)
	l.note(l.wake(l.now))
	return strings.Join(l.heard, "|")
}

func bytewise(text string) (pieces []string) {
	for i := range len(text) {
		pieces = append(pieces, text[i:i+1])
	}
	return pieces
}

// What terminals send, from xterm's "Control Sequences" and the terminfo of linux and rxvt.
var sequences = map[string]string{
	"\x1b[A": "up", "\x1bOB": "down", "\x1b[C": "right", "\x1b[D": "left", "\x1b[Z": "shift+tab",
	"\x1b[H": "home", "\x1b[4~": "end", "\x1b[3~": "delete", "\x1b[5~": "pgup", "\x1b[6~": "pgdown",
	"\x1bOP": "f1", "\x1b[11~": "f1", "\x1b[[A": "f1", "\x1b[1;5D": "ctrl+left", "\x1b[1;3C": "alt+right",
	"\x1b[<0;3;4M": "left press@2,3", "\x1b[<65;100;10M": "wheel down@99,9", "\x1b[M`!\"": "wheel up@0,1",
	"\x1b[200~1\t2\r\x1b[201~": "[1\t2\r]", "é": "é", "界": "界", "😀": "😀",
	// Nothing here has a use for these.
	"\x1b[<0;3;4m": "", "\x1b[<32;3;4M": "", "\x1b[15~": "", "\x1bOQ": "", "\x1b[1;2A": "", "\x1b[2~": "",
	"\x1b[I": "", "\x1b[7$": "", "\x1b[?62;4c": "", "\x1b[12;40R": "", "\x1b[?2004;1$y": "", "\x1b[97;5u": "",
}

func TestEverySequenceCutAtEveryByte(t *testing.T) {
	for sequence, key := range sequences {
		want := strings.ReplaceAll("a|"+key+"|z", "||", "|")
		cuts := [][]string{{sequence}, bytewise(sequence)}
		for at := 1; at < len(sequence); at++ {
			cuts = append(cuts, []string{sequence[:at], sequence[at:]})
		}
		for _, gap := range []time.Duration{0, 20 * time.Millisecond, 200 * time.Millisecond} {
			for _, pieces := range cuts {
				l := listen().send(time.Second, "a").send(time.Second, pieces[0]).send(gap, pieces[1:]...)
				if got := l.send(time.Second, "z").all(); got != want {
					t.Errorf("%q, %v apart: got %q, want %q", pieces, gap, got, want)
				}
			}
		}
	}
}

func TestAltAndReportsCutAtEveryByte(t *testing.T) {
	for sequence, want := range map[string]string{
		"\x1bc": "alt+c", "\x1bC": "alt+c", "\x1bP": "alt+p", "\x1b3": "alt+3", "\x1b\r": "alt+enter", "\x1b;": "alt+;",
		"\x1bé": "alt+é", "\x1b\x1b[A": "alt+up", "\x1b": "esc", "\x1b\x1b": "esc|esc", "\x1b[": "", "\x1b[<65;1": "",
		"\x1b]11;rgb:0000/0000/0000\a": "", "\x1bP>|tmux 3.3\x1b\\": "", "\x1b[1;\x1b[B": "down", "\xff\x00": "",
		"\x1b[200~cut short": "[cut short]",
	} {
		for _, pieces := range [][]string{{sequence}, bytewise(sequence)} {
			if got := listen().send(20*time.Millisecond, pieces...).all(); got != want {
				t.Errorf("%q: got %q, want %q", pieces, got, want)
			}
		}
	}
}

func TestAFastScrollTypesNothing(t *testing.T) {
	l := listen()
	for piece := range slices.Chunk([]byte(strings.Repeat("\x1b[<65;100;10M", 20)), 256) {
		l.send(0, string(piece))
	}
	if got, want := l.all()+"|", strings.Repeat("wheel down@99,9|", 20); got != want {
		t.Errorf("got %q", got)
	}
}

func TestWordsTypedAfterEscStayWords(t *testing.T) {
	for want, pieces := range map[string][]string{"esc|O|p": {"\x1b", "O", "p"}, "esc|O": {"\x1b", "O"},
		"esc|c": {"\x1b", "c"}} {
		if got := listen().send(100*time.Millisecond, pieces...).all(); got != want {
			t.Errorf("got %q, want %q", got, want)
		}
	}
}

func TestTextThatNoKeyboardSendsIsAPaste(t *testing.T) {
	for name, text := range map[string]string{
		"Windows line ends": "\tM\tF\r\n1\t2\r\n",
		"Unix line ends":    "1\n2",
		"one copied cell":   "150,000\r\n",
		"a large table":     strings.Repeat("Smith\t1970\tF\r", 10),
		"a long text":       strings.Repeat("a letter ", 120),
	} {
		t.Run(name, func(t *testing.T) {
			for _, pieces := range [][]string{{text}, bytewise(text), {text[:1], text[1:]}} {
				if got := listen().send(time.Millisecond, pieces...).all(); got != "["+text+"]" {
					t.Errorf("%q: got %q", pieces, got)
				}
			}
		})
	}
}

func TestABunchHoldsWhatCameTooFastForFingers(t *testing.T) {
	const fastestFingers = 30 * time.Millisecond
	for _, c := range []struct {
		name   string
		gap    time.Duration
		pieces []string
		want   []string
	}{
		{"typing", fastestFingers, bytewise("1\t2\r3"), nil},
		{"one read", time.Second, []string{"7\t1", "2"}, []string{"7\t1"}},
		{"a console's events", time.Millisecond, bytewise("1\t2\r"), []string{"1\t2\r"}},
		{"a paste in pieces", fastestFingers, []string{"1\t2\r3\t4\r", "5\t6"}, []string{"1\t2\r3\t4\r5\t6"}},
		{"a script", 0, []string{"a\tb\x13c\td"}, nil},
	} {
		t.Run(c.name, func(t *testing.T) {
			l := listen().send(c.gap, c.pieces...)
			l.all()
			if !slices.Equal(l.bunches, c.want) {
				t.Errorf("got %q, want %q", l.bunches, c.want)
			}
		})
	}
}

func TestTypingIsTheSameHoweverItIsCutIntoReads(t *testing.T) {
	names := map[string]string{
		"7": "7", "C": "C", "é": "é", " ": " ", "\t": "tab", "\r": "enter", "\x7f": "backspace",
		"\x1b[B": "down", "\x1b[Z": "shift+tab", "\x13": "ctrl+s",
	}
	keys := rapid.SampledFrom(slices.Sorted(maps.Keys(names)))
	gaps := rapid.SampledFrom([]time.Duration{0, time.Millisecond, 20 * time.Millisecond, time.Second})
	flag.Set("rapid.seed", "1")
	rapid.Check(t, func(t *rapid.T) {
		l := listen()
		var want []string
		for _, read := range rapid.SliceOf(rapid.SliceOfN(keys, 1, 12)).Draw(t, "reads") {
			l.send(gaps.Draw(t, "gap"), strings.Join(read, ""))
			for _, key := range read {
				want = append(want, names[key])
			}
		}
		if got := l.all(); got != strings.Join(want, "|") {
			t.Errorf("got %q, want %q", got, want)
		}
	})
}

func TestTypingAfterAKeyThatCouldBeginASequenceIsKept(t *testing.T) {
	for _, c := range []struct{ key, typed, want string }{
		{"]", "Acme\t", "alt+]|A|c|m|e|tab"},
		{"]", "150k\t", "alt+]|1|5|0|k|tab"},
		{"]", "12", "alt+]|1|2"},
		{"_", "Go", "alt+_|G|o"},
		{"^", "5", "alt+^|5"},
		{"P", "10", "alt+p|1|0"},
		{"O", "hi", "alt+o|h|i"},
		{"[", "150k", "alt+[|1|5|0|k"},
		{"[", "12\t", "alt+[|1|2|tab"},
	} {
		t.Run(c.want, func(t *testing.T) {
			for _, gap := range []time.Duration{0, 100 * time.Millisecond} {
				got := listen().send(0, "\x1b"+c.key).send(gap, bytewise(c.typed)...).all()
				if got != c.want {
					t.Errorf("%v apart: got %q", gap, got)
				}
			}
		})
	}
}

func TestALoneKeyIsNotDelayed(t *testing.T) {
	if heard := listen().send(time.Second, "a", "\t", "\x1b[B", "\r").heard; len(heard) != 4 {
		t.Errorf("so far: %q", heard)
	}
}

func TestAWindowsConsole(t *testing.T) {
	char := func(r rune, alt bool) tea.Msg { return tea.KeyMsg{Type: tea.KeyRunes, Runes: []rune{r}, Alt: alt} }
	feed := func(gap time.Duration, events ...tea.Msg) string {
		l := listen()
		l.burst.holdFirst = true
		for _, event := range events {
			l.now = l.now.Add(gap)
			l.note(l.take(arrival{at: l.now, event: event}))
		}
		return l.all()
	}
	typing := feed(time.Second, char(0, false), char('C', true), char('@', true), char('ł', true), char(0xd83d, false),
		char(0xde00, false))
	if typing != "alt+c|@|ł|😀" {
		t.Errorf("typing gave %q", typing)
	}
	pasted := feed(0, char(0, false), char('1', false), tea.KeyMsg{Type: tea.KeyTab},
		tea.MouseMsg{Action: tea.MouseActionMotion},
		char('2', false), tea.KeyMsg{Type: tea.KeyEnter})
	if pasted != "1|tab|2|enter" {
		t.Errorf("a paste gave %q", pasted)
	}
}

// However bytes are cut, they mean the same.
func FuzzCuts(f *testing.F) {
	f.Add("a\x1b[<65;1;1Mé\x1b\x1bOA\x1b[200~x\x1b[201~", uint8(3))
	f.Fuzz(func(t *testing.T, input string, size uint8) {
		decode := func(size int) string {
			l := listen()
			for piece := range slices.Chunk([]byte(input), size) {
				l.note(l.decoder.feed(piece, l.now))
			}
			return strings.Join(l.heard, "|")
		}
		if whole, cut := decode(len(input)+1), decode(int(size)+1); whole != cut {
			t.Errorf("whole %q, cut %q", whole, cut)
		}
	})
}
