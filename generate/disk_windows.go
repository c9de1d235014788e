package generate

import (
	"math"
	"os"
	"path/filepath"

	"golang.org/x/sys/windows"
)

func freeBytes(path string) float64 {
	if info, err := os.Stat(path); err == nil && !info.IsDir() {
		path = filepath.Dir(path)
	}
	var free uint64
	name, err := windows.UTF16PtrFromString(path)
	if err != nil || windows.GetDiskFreeSpaceEx(name, &free, nil, nil) != nil {
		return math.Inf(1)
	}
	return float64(free)
}
