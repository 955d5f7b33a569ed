// Stoploss is a terminal rate worksheet for medical stop-loss insurance.
package main

import (
	"os"

	"example.com/stoploss/ui"
)

func main() {
	os.Exit(ui.Run(os.Args[1:], os.Stdin, os.Stdout, os.Stderr))
}
