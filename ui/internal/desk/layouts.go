package desk

import (
	"slices"

	"example.com/stoploss/ui/internal/store"
	"example.com/stoploss/worksheet/claimreport"
)

// An administrator sends the same report every month, so the user's answers about its
// layout are remembered. Only digests are stored: no date, figure or name.

// Recall gives the answers that were given for a table's layout.
func Recall(layouts []store.Layout, table claimreport.Table) (a claimreport.Answers, found bool) {
	at := slices.IndexFunc(layouts, func(l store.Layout) bool { return l.Key == table.Layout })
	if at < 0 {
		return a, false
	}
	if units := claimreport.Units(layouts[at].Units); slices.Contains(claimreport.AllUnits(), units) {
		a.Units = units
	}
	for _, column := range layouts[at].Columns {
		role := claimreport.Role(column.Role)
		if isColumnOf(table, column.Key) && slices.Contains(table.Roles, role) {
			a.Roles = append(a.Roles, claimreport.Answer{Column: column.Key, Role: role})
		}
	}
	return a, a.Units != "" || a.Roles != nil
}

// isColumnOf is false of a stray row, which may be something else in the next report.
func isColumnOf(table claimreport.Table, key string) bool {
	return slices.ContainsFunc(table.Columns, func(c claimreport.Column) bool {
		return c.Key == key && !c.IsRow
	})
}

// RememberLayout keeps the answers for a table's layout. With none, it forgets the layout.
func (d *Desk) RememberLayout(table claimreport.Table, a claimreport.Answers) {
	layout := store.Layout{Key: table.Layout, Units: string(a.Units)}
	for _, answer := range a.Roles {
		if isColumnOf(table, answer.Column) {
			column := store.ColumnRole{Key: answer.Column, Role: string(answer.Role)}
			layout.Columns = append(layout.Columns, column)
		}
	}
	d.Remember(func(s *store.Settings) { s.SetLayout(layout) })
}
