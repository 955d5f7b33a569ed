package parallel

import (
	"fmt"
	"strings"
	"testing"
)

func TestAPanicReachesTheCallerWithItsOwnStack(t *testing.T) {
	defer func() {
		if report := fmt.Sprint(recover()); !strings.Contains(report, "index out of range") ||
			!strings.Contains(report, "parallel_test.go") {
			t.Errorf("got %s", report)
		}
	}()
	two := make([]int, 2)
	Each(3, func(i int) { two[i] = i })
}
