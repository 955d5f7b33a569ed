package quote

import (
	"strings"

	"example.com/stoploss/ratebook"
	"example.com/stoploss/ratebook/figure"
	"example.com/stoploss/ui/internal/keys"
	"example.com/stoploss/ui/internal/page"
	"example.com/stoploss/ui/internal/screen/fields"
	"example.com/stoploss/ui/internal/terminal"
	"example.com/stoploss/worksheet"
)

// gridFocus gives the focused field, and tells whether keys go to the age/sex grid.
func (s *worksheetScreen) gridFocus() (at worksheet.Field, inGrid bool) {
	at = fields.Focused(&s.editor, s.rows())
	return at, at.InGrid() && !s.flipped
}

// Paste takes several counts at once, when the focus is in the grid.
func (s *worksheetScreen) Paste(text string) bool {
	line := strings.TrimSuffix(strings.TrimSuffix(text, "\n"), "\r")
	oneCell := len(strings.Fields(line)) <= 1 && !strings.ContainsAny(line, "\t\r\n")
	at, inGrid := s.gridFocus()
	if !inGrid || oneCell {
		return false
	}
	s.editor.EndEdit()
	filled, err := s.quote.PasteGrid(at, text)
	if err != nil {
		s.host.Warn("%s", page.Sentence(err.Error()))
		return true
	}
	s.host.Say("You pasted %s into the age/sex grid. Press %s to undo.",
		figure.Plural(filled, "cell"), keys.Undo.Help().Key)
	return true
}

// PasteUnbracketed takes a block that may also be typing, when the focus is in the grid.
func (s *worksheetScreen) PasteUnbracketed(text string, block fields.Block) bool {
	at, inGrid := s.gridFocus()
	continuesEntry := s.editor.Editing() && !block.Labeled()
	if !inGrid || continuesEntry || !s.Paste(text) {
		return false
	}
	if at == worksheet.Male(0) && block.LaidOutAsTyped() {
		// Typing the last row again leaves the form ready for the keys of someone who is typing.
		lastRow := strings.LastIndex(strings.TrimSuffix(text, "\r"), "\r") + 1
		s.editor.Focus(s.rows(), worksheet.Male(ratebook.Bands-1).Key())
		for _, key := range terminal.Keys(text[lastRow:]) {
			s.editor.Update(s.rows(), key)
		}
	}
	return true
}
