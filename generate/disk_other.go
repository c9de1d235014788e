//go:build !(linux || darwin || freebsd || windows)

package generate

import "math"

func freeBytes(string) float64 { return math.Inf(1) }
