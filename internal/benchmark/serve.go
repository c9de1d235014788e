//go:build unix

package main

import (
	"bufio"
	"errors"
	"fmt"
	"io"
	"net/http"
	"os"
	"slices"
	"strings"
	"time"
)

// serving times pages of the browser view on ten.db.
func (b *bench) serving() {
	keys := strings.Fields(b.once(`posetdb find --db ten.db --size 10 --format keys | awk 'NR % 50000 == 1'`).output)
	server := b.command("exec posetdb serve --db ten.db --listen 127.0.0.1:0")
	stdout, err := server.StdoutPipe()
	if b.fail(err); b.err != nil {
		return
	}
	if b.fail(server.Start()); b.err != nil {
		return
	}
	defer func() {
		b.fail(server.Process.Signal(os.Interrupt))
		_ = server.Wait() // it ends with the code for an interrupt
	}()
	address, err := bufio.NewReader(stdout).ReadString('\n')
	b.fail(err)
	address = strings.TrimSpace(address)

	var times []float64
	for _, key := range keys {
		times = append(times, b.page(address+"poset/"+key))
	}
	slices.Sort(times)
	b.report(fmt.Sprintf("The slowest page of %d posets spread over size 10", len(keys)), fmt.Sprintf("median %.0f ms", times[len(times)/2]), slices.Max(times), 300, "ms")
	for _, search := range []string{"size=10&height=4", "size=10&lattice=yes", "size=10&self_dual=yes", "filter=dimension>5", "order=ideals+desc"} {
		b.report("The first page of `/search?"+search+"`", "", b.page(address+"search?"+search), 300, "ms")
	}
}

// page returns the median milliseconds in which a page arrives whole.
func (b *bench) page(address string) float64 {
	times := make([]float64, b.runs)
	for i := range times {
		start := time.Now()
		response, err := http.Get(address)
		if err == nil {
			_, err = io.Copy(io.Discard, response.Body)
			if err = errors.Join(err, response.Body.Close()); response.StatusCode != http.StatusOK {
				err = fmt.Errorf("%s: %s", address, response.Status)
			}
		}
		b.fail(err)
		times[i] = 1000 * time.Since(start).Seconds()
	}
	slices.Sort(times)
	return times[len(times)/2]
}
