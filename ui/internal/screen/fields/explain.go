package fields

import (
	"example.com/stoploss/ui/internal/dialog"
	"example.com/stoploss/ui/internal/explain"
)

// Explain gives the explanation of a field or a line. The aside is added to the title.
func Explain(subject explain.Subject, key, aside string) dialog.Dialog {
	title, p, err := subject.Key(key)
	if err != nil {
		return dialog.Failure("Explain", err)
	}
	return dialog.Read(title+aside, p)
}
