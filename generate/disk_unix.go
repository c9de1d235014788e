//go:build linux || darwin || freebsd

package generate

import (
	"math"

	"golang.org/x/sys/unix"
)

func freeBytes(path string) float64 {
	var stat unix.Statfs_t
	if unix.Statfs(path, &stat) != nil || stat.Blocks == 0 {
		return math.Inf(1)
	}
	return float64(stat.Bavail) * float64(stat.Bsize)
}
