package keys

import (
	"runtime"
	"slices"
	"strings"

	tea "github.com/charmbracelet/bubbletea"
)

// A Mac's terminals type a character for Option with a key, unless they are set
// to send Meta. These are the characters of the US layout, each above its key.
var (
	optionCharacters = []rune("å∫ç∂ƒ©˙∆˚¬µøπœ®ß†√∑≈¥Ω¡™£¢∞§¶•ª")
	optionKeys       = []rune("abcdfghjklmopqrstvwxyz123456789")
)

// AsShortcut turns a character that a Mac types for Option into its Alt key, such as
// ß into alt+s. Other keys are unchanged. Do not call it while a name is being typed,
// since a name may contain such characters.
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
