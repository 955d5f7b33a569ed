package terminal

import tea "github.com/charmbracelet/bubbletea"

// legacyMouse reads the old mouse report: ESC [ M, and then a byte each for the
// button, x and y. Each byte is 32 more than its number.
func legacyMouse(data []byte) (tea.Msg, int) {
	const (
		length = 6
		offset = 32
	)
	if len(data) < length {
		return nil, 0
	}
	return mouse(int(data[3])-offset, int(data[4])-offset, int(data[5])-offset), length
}

// sgrMouse reads the report ESC [ < button ; x ; y M. A release ends in m, and is ignored.
func sgrMouse(parameters []int, final byte) tea.Msg {
	if len(parameters) != 3 || final != 'M' {
		return nil
	}
	return mouse(parameters[0], parameters[1], parameters[2])
}

var mouseButtons = map[int]tea.MouseButton{
	0:  tea.MouseButtonLeft,
	64: tea.MouseButtonWheelUp,
	65: tea.MouseButtonWheelDown,
}

// mouse gives a press of the left button or a turn of the wheel. A terminal counts from 1.
func mouse(code, x, y int) tea.Msg {
	const modifiers = 4 | 8 | 16 // Shift, Alt and Ctrl
	button, ok := mouseButtons[code&^modifiers]
	if !ok {
		return nil
	}
	return tea.MouseMsg{X: x - 1, Y: y - 1, Button: button, Action: tea.MouseActionPress}
}
