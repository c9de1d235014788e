package cli

import (
	"context"
	"io"
	"os"
	"os/signal"
	"sync/atomic"
	"syscall"
	"time"
)

// interrupts turns Ctrl-C into the end of a context.
type interrupts struct {
	stop func()
	// diverted, while set, is what Ctrl-C cancels instead of the whole command.
	diverted atomic.Pointer[context.CancelFunc]
}

// grace is how long a command may take to tidy up, which it cannot do while blocked on its output.
const grace = 5 * time.Second

func watchInterrupts() (context.Context, *interrupts) {
	ctx, cancel := context.WithCancel(context.Background())
	signals, pipes, done := make(chan os.Signal, 1), make(chan os.Signal, 1), make(chan struct{})
	signal.Notify(signals, os.Interrupt, syscall.SIGTERM)
	signal.Notify(pipes, syscall.SIGPIPE) // so that a closed pipe is an error from Write
	in := &interrupts{stop: func() {
		signal.Stop(signals)
		signal.Stop(pipes)
		close(done)
		cancel()
	}}
	go func() {
		var overdue <-chan time.Time
		for {
			select {
			case <-done:
				return
			case <-overdue:
				os.Exit(exitInterrupted)
			case received := <-signals:
				if diverted := in.diverted.Load(); diverted != nil && received == os.Interrupt {
					(*diverted)()
				} else if cancel(); overdue == nil {
					overdue = time.After(grace)
				}
			}
		}
	}()
	return ctx, in
}

// input returns standard input as a reader that gives up when the command is interrupted.
func (c *call) input() io.Reader {
	r, w := io.Pipe()
	context.AfterFunc(c.ctx, func() { w.CloseWithError(c.ctx.Err()) })
	go func() {
		_, err := io.Copy(w, c.stdin)
		w.CloseWithError(err)
	}()
	return r
}
