// Package probe writes down what an example gives at each probe point. All below its imports joins the example's file.
package probe

import (
	"fmt"
	"os"
	"strings"
)

var probeCounts [1000]int

func probeWrite(kind string, point int, form string, text string) {
	if probeCounts[point]++; probeCounts[point] <= 4 {
		fmt.Fprintf(os.Stderr, "\n@@probe %s %d %s %x\n", kind, point, form, text)
	}
}

func probeBegin(point int) { probeWrite("begin", point, "none", "") }

// probeSee gives a function, so that a call with several results can be its only argument.
func probeSee(point int, printed bool) func(...interface{}) {
	return func(values ...interface{}) {
		last := values[len(values)-1]
		failure, failed := last.(error)
		form, text := "other", strings.TrimSuffix(fmt.Sprintln(values...), "\n")
		switch bytes, isBytes := last.([]byte); {
		case len(values) > 1 && (failed || last == nil):
			form = fmt.Sprint("many", len(values))
		case len(values) > 1:
			form = "list"
		case failed || last == nil:
			form = "error"
		case isBytes && !printed:
			form, text = "bytes", string(bytes)
		case fmt.Sprintf("%T", last) == "string":
			form = "string"
		}
		if failed {
			probeWrite("error", point, form, fmt.Sprint(failure))
		} else {
			probeWrite("value", point, form, text)
		}
	}
}

func probeResult(point int, value interface{}, err interface{}) {
	if failure, failed := err.(error); failed {
		probeWrite("error", point, "other", fmt.Sprint(failure))
	} else {
		probeSee(point, false)(value)
	}
}
