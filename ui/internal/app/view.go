package app

import (
	"path/filepath"
	"strings"

	"example.com/stoploss/ui/internal/canvas"
	"example.com/stoploss/ui/internal/keys"
	"example.com/stoploss/ui/internal/page"
	"example.com/stoploss/ui/internal/screen"
)

// Window sizes at which the layout changes.
const (
	leastWidth   = 40
	leastHeight  = 12
	allTabsWidth = 68 // a narrower window shows only the current tab
)

// The size that is assumed for a terminal that does not report one.
const (
	defaultWidth  = 80
	defaultHeight = 24
)

// headerRows are the tabs and the rule under them.
const headerRows = 2

// footerRows are a rule with the figures, two lines of help, and the keys.
const footerRows = 4

func (m *model) View() string {
	window := m.canvas.Reset(m.width, m.height)
	if m.width < leastWidth || m.height < leastHeight {
		const tooSmall = "Make the window larger: 80 columns by 24 lines is enough. Your work is " +
			"safe."
		for y, text := range page.Wrap(tooSmall, m.width) {
			window.Put(0, y, text, canvas.Plain)
		}
		return m.canvas.String()
	}
	header, rest := window.Across(headerRows)
	body, foot := rest.Across(rest.Height - footerRows)
	m.drawHeader(header)
	m.drawFooter(foot, m.screen.Draw(body))
	if m.dialog != nil {
		window.Dim()
		m.dialog.Draw(window, m.closeDialog)
	} else {
		m.drawMessage(window.Sub(0, 0, m.width, m.height-1))
	}
	return m.canvas.String()
}

func (m *model) drawHeader(area canvas.Area) {
	area.Row(1).Fill("─", canvas.Faint)
	x := m.drawTabs(area)
	m.drawDocumentName(area, x)
	m.drawBookName(area)
}

// drawTabs returns the column after the last tab.
func (m *model) drawTabs(area canvas.Area) int {
	x := 0
	for _, s := range m.screens {
		label := " " + s.Name() + " "
		style := canvas.Plain
		if s == m.screen {
			label = "[" + s.Name() + "]"
			style = canvas.Heading
		} else if area.Width < allTabsWidth {
			continue
		}
		area.Sub(x, 0, len(label), 1).OnClick(func() { m.Show(s) })
		x = area.Put(x, 0, label, style)
	}
	return x
}

// drawDocumentName names the open quote or study, and says whether it is saved.
func (m *model) drawDocumentName(area canvas.Area, tabsEnd int) {
	const leastCornerWidth = 30
	doc := m.screen.Document()
	if doc == nil {
		return
	}
	name := doc.Title()
	state := ""
	if doc.Path() != "" {
		name = filepath.Base(doc.Path())
		state = " (saved)"
	}
	if doc.Changed() {
		state = " (not saved)"
	}
	corner := area.Sub(tabsEnd+1, 0, area.Width-tabsEnd-2, 1)
	if corner.Width >= leastCornerWidth {
		corner.PutRight(0, state, canvas.Warning)
		corner.Sub(0, 0, corner.Width-len(state), 1).PutRight(0, name, canvas.Strong)
		return
	}
	// The tabs leave no room, so the name goes on the rule.
	end := area.Sub(1, 1, area.Width*2/5, 1).Put(0, 0, " "+name, canvas.Strong)
	area.Put(1+end, 1, state+" ", canvas.Warning)
}

func (m *model) drawBookName(area canvas.Area) {
	inUse := m.desk.Book()
	if user, ok := m.screen.(screen.BookUser); ok {
		inUse = user.Book()
	}
	book := " " + inUse.Name() + " "
	if inUse.Illustrative() && !strings.Contains(strings.ToLower(book), "illustrative") {
		book += "(illustrative) "
	}
	area.Sub(2, 1, area.Width-3, 1).PutRight(0, book, canvas.Faint)
}

func (m *model) drawFooter(area canvas.Area, f screen.Footer) {
	area.Row(0).Fill("─", canvas.Faint)
	if f.Figures != "" {
		area.Put(1, 0, " "+f.Figures+" ", canvas.Strong)
	}
	text := area.Sub(1, 1, area.Width-1, 2)
	helpRows := 2
	if f.Detail != "" {
		helpRows = 1
	}
	help := page.Opening(f.Help, text.Width, helpRows)
	text.Put(0, 0, help[0], canvas.Plain)
	if len(help) > 1 {
		text.Put(0, 1, strings.Join(help[1:], " "), canvas.Plain)
	} else {
		text.Put(0, 1, f.Detail, canvas.Faint)
	}
	hints := area.Row(3)
	hints.Sub(0, 0, len(" esc menu "), 1).OnClick(m.openMenu)
	escape := keys.Tip("esc", "menu")
	if m.screen.Form().Editing() {
		escape = keys.Tip("esc", "cancel")
	}
	keys.DrawHints(hints, append([]keys.Hint{escape}, f.Hints...))
}

// drawMessage draws the message over the help. A long message covers rows above the help too.
func (m *model) drawMessage(area canvas.Area) {
	shown := m.message
	if shown.text == "" && m.desk.DraftError() != nil {
		shown.text = "Unsaved work cannot be recovered after a crash, so save often: " +
			m.desk.DraftError().Error()
		shown.style = canvas.Wrong
	}
	if shown.text == "" {
		return
	}
	if shown.style == canvas.Wrong {
		shown.text = "! " + shown.text
	}
	lines := page.Wrap(shown.text, area.Width-2)
	rows := min(max(len(lines), 2), area.Height/2)
	_, space := area.Across(area.Height - rows)
	space.Clear()
	for y, text := range lines {
		space.Put(1, y, text, shown.style)
	}
}
