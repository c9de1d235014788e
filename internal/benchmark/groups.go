//go:build unix

package main

import (
	"fmt"
	"slices"
	"strconv"
	"strings"
)

const (
	classesToTen    = 2_769_964
	classesToEleven = 49_519_391
	classesOnly     = "posetdb build --db new.db --max-natural 0 --max-extensions 0 --max-size "
	nautyEleven     = "nauty-genposetg 11 t q >/dev/null"
)

func (b *bench) listing() {
	s := b.medians("posetdb list --size 11 --format digraph6 --jobs 1 >/dev/null", nautyEleven,
		"posetdb count --size 11 --by height,width --generate --db new.db", "posetdb list --size 11 --count", "nauty-genposetg 11 q")
	b.ratio("`list --size 11 --format digraph6 --jobs 1` against `nauty-genposetg 11 t q`", s[0], s[1], 0.7)
	b.ratio("`list --size 11 --count` against `nauty-genposetg 11 q`", b.expect(s[3], "46749427"), s[4], 1)
	b.ratio("`count --size 11 --by height,width --generate` against `nauty-genposetg 11 t q`", s[2], s[1], 3)
	b.once("nauty-genposetg 9 t q >nine.d6")
	s = b.medians("posetdb identify <nine.d6 >/dev/null", "nauty-labelg -q <nine.d6 >/dev/null")
	b.expect(b.once("posetdb identify <nine.d6 | tail -n +2 | sort -u | wc -l"), "183231")
	b.ratio("`identify` against `nauty-labelg`, on size 9", s[0], s[1], 2)
}

func (b *bench) building() {
	s := b.medians("nauty-genposetg 10 t q | nauty-labelg -q >/dev/null", classesOnly+"10 --jobs 1", classesOnly+"10 --jobs 2")
	b.ratio("Classes to size 10 against `nauty-genposetg 10 t q` piped to `nauty-labelg -q`", s[2], s[0], 2.5)
	b.ratio("The same with `--jobs 2` against `--jobs 1`", s[2], s[1], 0.65)
	b.report("Its peak memory", "", s[2].megabytes, 500, "MB")
	b.reportFile(classesToTen)
	s = b.medians("posetdb build --db new.db", "posetdb build --db new.db --max-natural 8")
	b.report("The default build", "", s[0].seconds, 5, "s")
	b.report("Its peak memory", "", s[0].megabytes, 500, "MB")
	b.report("What `--max-natural 8` adds to it", fmt.Sprintf("%.2f s − %.2f s", s[1].seconds, s[0].seconds), s[1].seconds-s[0].seconds, 15, "s")
}

func (b *bench) reportFile(classes float64) {
	size := b.bytesOf("new.db")
	b.report("Its file, per class", fmt.Sprintf("%.0f MB", size/1e6), size/classes, 230, "bytes")
}

func (b *bench) sizeEleven() {
	ten := b.medians(classesOnly + "10")[0]
	b.once("rm new.db")
	eleven := b.once(classesOnly + "11")
	b.report("Classes to size 11 against classes to size 10, per row", fmt.Sprintf("%.0f s / %.2f s in all", eleven.seconds, ten.seconds),
		eleven.seconds/classesToEleven/(ten.seconds/classesToTen), 1.5, "")
	b.report("Its peak memory", "", eleven.megabytes, 1000, "MB")
	b.reportFile(classesToEleven)
	b.expect(b.once(`posetdb sql --db new.db "select sum(natural_labelings * ideals) from classes where n = 11"`), "64824245807684")
	b.report("`verify` on it, passing", "", b.once("posetdb verify --db new.db").seconds, 0, "s")
	b.once("rm new.db")
}

func (b *bench) querying() {
	b.once("posetdb build --db ten.db --max-size 10")
	s := b.medians(`posetdb find --db ten.db "pascal = '1,2,4,9,18,36,75,150,293,1023'"`, "posetdb count --db ten.db --by height",
		`sqlite3 ten.db "select n, height, count(*) from classes group by n, height"`)
	b.report("A look-up by key at size 10, as a whole process", "", 1000*s[0].seconds, 50, "ms")
	b.ratio("`count --by height` to size 10 against the same GROUP BY in `sqlite3`", s[1], s[2], 1)
	export := b.once("posetdb find --db ten.db --columns '*' -o ten.csv")
	b.report("Peak memory of `find` writing every column to size 10 as CSV", fmt.Sprintf("%.1f s", export.seconds), export.megabytes, 100, "MB")
	b.serving()
	b.once("rm ten.db ten.csv")
}

func (b *bench) generating() {
	for _, family := range [][3]string{{"lattice", "14", "16873364"}, {"width<=2", "16", "14648614"}, {"interval-order", "12", "10886503"}} {
		arguments := fmt.Sprintf("list --count --size %s --family '%s'", family[1], family[0])
		b.report("`"+arguments+"`", family[2]+" classes", b.expect(b.once("posetdb "+arguments), family[2]).seconds, 60, "s")
	}
	var shards []float64
	total := 0.0
	for line := range strings.Lines(b.once("for i in {0..63}; do posetdb list --size 11 --count --shard $i/64; done").output) {
		count, err := strconv.ParseFloat(strings.TrimSpace(line), 64)
		b.fail(err)
		shards, total = append(shards, count), total+count
	}
	if b.err == nil {
		b.expect(sample{output: fmt.Sprintf("%.0f", total)}, "46749427")
		b.report("The largest of 64 shards of size 11 against their mean, in classes", "", slices.Max(shards)/(total/64), 1.5, "")
	}
}
