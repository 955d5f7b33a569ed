package app

import (
	"errors"
	"fmt"

	"example.com/stoploss/ui/internal/terminal"
)

// reportFault saves a panic's report in a file, since the screen would draw
// over a printed one. It returns the error to show the user.
func (m *model) reportFault(fault *terminal.Panic) error {
	path, err := m.home.KeepReport(fault.Report, m.desk.Now())
	if err != nil {
		return errors.Join(fault, err)
	}
	return fmt.Errorf("an internal error stopped that action, but your work is safe. Please send "+
		"the report in %s to whoever maintains stoploss", path)
}
