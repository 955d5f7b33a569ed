package worksheet

import "example.com/stoploss/engine"

// Callers compare these with ==. A slice or a map in either would stop this
// file from compiling.
var (
	_ map[Sheet]bool
	_ map[engine.Terms]bool
)
