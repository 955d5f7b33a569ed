package keys

import (
	"runtime"
	"slices"
	"strings"

	tea "github.com/charmbracelet/bubbletea"
)

// A Mac's terminals type a character for Option with a key, unless they are set
// to send Meta. These are the US layout's, each over its key.
var (
	optionCharacters = []rune("å∫ç∂ƒ©˙∆˚¬µøπœ®ß†√∑≈¥Ω¡™£¢∞§¶•ª")
	optionKeys       = []rune("abcdfghjklmopqrstvwxyz123456789")
)

// AsShortcut gives the Alt key for which a character may stand on a Mac, or else
// the key as it is. Names may hold such characters, so it is not for them.
func AsShortcut(msg tea.KeyMsg) tea.KeyMsg {
	if i := slices.Index(optionCharacters, msg.Runes[0]); i >= 0 {
		return tea.KeyMsg{Type: tea.KeyRunes, Runes: []rune{optionKeys[i]}, Alt: true}
	}
	return msg
}

// onKeyboard names a key as this system's keyboards do.
func onKeyboard(key string) string {
	if runtime.GOOS == "darwin" {
		return strings.Replace(key, "alt+", "opt+", 1)
	}
	return key
}
