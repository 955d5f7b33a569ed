package report

import (
	"errors"
	"strings"

	"example.com/stoploss/engine"
	"example.com/stoploss/ui/internal/page"
	"example.com/stoploss/worksheet"
	"example.com/stoploss/worksheet/proposal"
)

// texts gives each notice's text. The result is never nil, so that JSON has [] and not null.
func texts(notices []proposal.Notice) []string {
	all := []string{}
	for _, notice := range notices {
		all = append(all, notice.Text)
	}
	return all
}

// InLabels writes the engine's refusals for a screen, which names a field by its label.
func InLabels(err error) string {
	refusals, ok := errors.AsType[engine.Refusals](err)
	if !ok {
		return page.Sentence(err.Error())
	}
	var sentences []string
	for _, refusal := range refusals {
		label := ""
		if f, err := worksheet.FieldByKey(refusal.Keys[0]); err == nil {
			label = f.Label() + ": "
		}
		sentences = append(sentences, page.Sentence(label+refusal.Reason))
	}
	return strings.Join(sentences, " ")
}
