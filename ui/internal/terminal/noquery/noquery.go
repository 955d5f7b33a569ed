// Package noquery stops Bubble Tea from asking the terminal for its background
// colour at start, which stalls for five seconds where nothing answers.
//
// It works by running first. Go initialises ready packages in the order of
// their import paths, and example.com sorts before github.com, so this package
// must import nothing but lipgloss.
package noquery

import "github.com/charmbracelet/lipgloss"

// The value is never used: the screens keep to the terminal's own palette.
func init() { lipgloss.SetHasDarkBackground(true) }
