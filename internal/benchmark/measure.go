//go:build unix

package main

import (
	"bytes"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"slices"
	"strings"
	"syscall"
	"time"
)

// A bench runs shell commands in its folder. After the first failure it does nothing more.
type bench struct {
	dir  string
	runs int
	err  error
}

// A sample is one run of a command.
type sample struct {
	seconds, megabytes float64 // wall time; peak resident memory
	output             string
}

func (b *bench) command(script string) *exec.Cmd {
	cmd := exec.Command("bash", "-o", "pipefail", "-ec", script)
	cmd.Dir, cmd.Env = b.dir, append(os.Environ(), "PATH="+b.dir+":"+os.Getenv("PATH"), "POSETDB=")
	return cmd
}

func (b *bench) once(script string) sample {
	if b.err != nil {
		return sample{}
	}
	var stdout, stderr bytes.Buffer
	cmd := b.command(script)
	cmd.Stdout, cmd.Stderr = &stdout, &stderr
	start := time.Now()
	if err := cmd.Run(); err != nil {
		b.err = fmt.Errorf("%s: %w\n%s", script, err, &stderr)
		return sample{}
	}
	s := sample{seconds: time.Since(start).Seconds(), output: strings.TrimSpace(stdout.String())}
	if s.megabytes = float64(cmd.ProcessState.SysUsage().(*syscall.Rusage).Maxrss) / 1e6; runtime.GOOS != "darwin" {
		s.megabytes *= 1024
	}
	return s
}

// medians runs the scripts in turn, b.runs times over, so that a drift in the
// machine's speed meets them all. Each starts without the file new.db.
func (b *bench) medians(scripts ...string) []sample {
	all := make([][]sample, len(scripts))
	for range b.runs {
		for i, script := range scripts {
			b.once("rm -f new.db")
			all[i] = append(all[i], b.once(script))
		}
	}
	medians := make([]sample, len(scripts))
	for i, samples := range all {
		slices.SortFunc(samples, func(x, y sample) int { return int(1e6 * (x.seconds - y.seconds)) })
		medians[i] = samples[len(samples)/2]
		for _, s := range samples {
			medians[i].megabytes = max(medians[i].megabytes, s.megabytes)
		}
	}
	return medians
}

func (b *bench) bytesOf(name string) float64 {
	info, err := os.Stat(filepath.Join(b.dir, name))
	if err != nil {
		b.fail(err)
		return 0
	}
	return float64(info.Size())
}

func (b *bench) fail(err error) {
	if b.err == nil {
		b.err = err
	}
}

// expect fails unless a command printed the right answer, without which its time means nothing.
func (b *bench) expect(s sample, want string) sample {
	if !strings.HasSuffix(s.output, want) {
		b.fail(fmt.Errorf("a command printed %q, want it to end in %q", s.output, want))
	}
	return s
}

// report prints a row of the table. A limit of 0 is none.
func (b *bench) report(measure, figures string, result, limit float64, unit string) {
	if b.err != nil {
		return
	}
	number := func(x float64) string {
		if x >= 100 {
			return strings.TrimSpace(fmt.Sprintf("%.0f %s", x, unit))
		}
		return strings.TrimSpace(fmt.Sprintf("%.3g %s", x, unit))
	}
	target, verdict := "", ""
	if limit > 0 {
		target, verdict = number(limit), map[bool]string{true: "met", false: "**missed**"}[result <= limit]
	}
	fmt.Printf("| %s | %s | %s | %s | %s |\n", measure, figures, number(result), target, verdict)
}

func (b *bench) ratio(measure string, ours, theirs sample, limit float64) {
	b.report(measure, fmt.Sprintf("%.2f s / %.2f s", ours.seconds, theirs.seconds), ours.seconds/theirs.seconds, limit, "")
}
