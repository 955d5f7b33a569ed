package quote

import (
	"fmt"

	"example.com/stoploss/ui/internal/dialog"
	"example.com/stoploss/ui/internal/keys"
	"example.com/stoploss/worksheet"
)

// A new value on the worksheet is taken for a change of plan, so the periods of experience
// keep the old value. The user can say afterward that the old value was a typing error.

// sayPlanKept explains that, without stopping the typing.
func (s *workspace) sayPlanKept() {
	s.sayChanged(fmt.Sprintf("Past claims are still compared with the old health plan. If you "+
		"are only fixing a typing error, press %s.", keys.CorrectPlan.Help().Key))
}

// correctPlan asks which difference from the past periods' plan is not a real one.
func (s *workspace) correctPlan() {
	var answers []dialog.Item
	for _, d := range s.quote.Quoted().PlanChanges() {
		correct := func() {
			s.quote.Edit(newUndoStep, func(sheet *worksheet.Sheet) { sheet.CorrectPlans(d.Key) })
			s.host.Say("%s is now %s for the past periods too.", d.Label, d.Now)
		}
		label := fmt.Sprintf("%s was always %s, not %s", d.Label, d.Now, d.Then)
		answers = append(answers, dialog.Answer(label, correct))
	}
	s.host.Open(dialog.Ask("Did the plan change?",
		"Past claims are compared with the health plan that the group had at the time. If the "+
			"old value was a typing error, choose the correction below to fix the past periods "+
			"too.",
		append(answers, dialog.Answer("The plan did change", func() {}))...))
}
