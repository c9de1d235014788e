package store_test

import (
	"bytes"
	"context"
	"crypto/sha256"
	"errors"
	"fmt"
	"math/big"
	"os"
	"strings"
	"testing"

	"github.com/posetdb/posetdb/generate"
	"github.com/posetdb/posetdb/internal/testcatalog"
	"github.com/posetdb/posetdb/migrations"
	"github.com/posetdb/posetdb/query"
	"github.com/posetdb/posetdb/query/export"
	"github.com/posetdb/posetdb/query/verify"
	"github.com/posetdb/posetdb/store"
)

// The fixture was written by format version 1, and must never be made again.
const fixture = "testdata/version1.db"

func wantVerified(t *testing.T, catalog *store.Catalog, deep bool) {
	t.Helper()
	checks := 0
	check(t, verify.Run(t.Context(), catalog, verify.Options{Deep: deep}, func(c verify.Check) {
		if checks++; c.Outcome != verify.Passed {
			t.Errorf("%+v", c)
		}
	}))
	if checks < 40 {
		t.Errorf("only %d checks ran", checks)
	}
}

func golden(t *testing.T, name string) string {
	t.Helper()
	return strings.TrimSpace(strings.ReplaceAll(string(must(os.ReadFile("testdata/"+name))), "\r", ""))
}

// checksumByDefinition follows docs/schema.md.
func checksumByDefinition(rows string) string {
	sum := new(big.Int)
	for row := range strings.SplitSeq(rows, "\n") {
		digest := sha256.Sum256([]byte(row))
		sum.Add(sum, new(big.Int).SetBytes(digest[:16]))
	}
	return fmt.Sprintf("%032x", sum.Mod(sum, new(big.Int).Lsh(big.NewInt(1), 128)))
}

// wantVersion1Rows checks the columns of version 1 against their golden keys and checksums.
func wantVersion1Rows(t *testing.T, path string) {
	t.Helper()
	if got := testcatalog.Query(t, path, "SELECT pascal FROM ordered_classes WHERE n <= 5 ORDER BY position"); got != golden(t, "version1-keys.txt") {
		t.Errorf("the keys are\n%s", got)
	}
	for line := range strings.SplitSeq(golden(t, "version1-checksums.tsv"), "\n") {
		cells := strings.Split(line, "\t")
		table, n, want := cells[0], cells[1], cells[2]
		columns := testcatalog.Query(t, testcatalog.Copy(t, fixture), "SELECT group_concat(name ORDER BY rowid) FROM glossary WHERE type != 'real' AND table_name = '"+table+"'")
		if table == "posets" {
			columns = "pascal, n, parent, vector, class, twin_classes"
		}
		if got := checksumByDefinition(testcatalog.Query(t, path, "SELECT "+columns+" FROM "+table+" WHERE n = "+n)); got != want {
			t.Errorf("%s of size %s: checksum %s, want %s", table, n, got, want)
		}
	}
}

func TestVersion1OpensWholeAndGrows(t *testing.T) {
	path := testcatalog.Copy(t, fixture)
	if got := testcatalog.Query(t, path, "SELECT table_name, n, checksum FROM coverage"); got != golden(t, "version1-checksums.tsv") {
		t.Errorf("the coverage is\n%s", got)
	}
	wantVersion1Rows(t, path)
	wantVerified(t, testcatalog.Open(t, path), true)
	opts := testcatalog.Sizes(6, 5, 6)
	check(t, generate.Build(t.Context(), path, opts))
	wantVersion1Rows(t, path)
	if testcatalog.Dump(t, path) != testcatalog.Dump(t, testcatalog.Build(t, opts)) {
		t.Error("the grown catalog differs from a new one")
	}
}

func TestReleasedMigrationsAreUnchanged(t *testing.T) {
	for i, want := range strings.Fields(golden(t, "migrations.sha256")) {
		if got := fmt.Sprintf("%x", sha256.Sum256([]byte(migrations.All()[i]))); got != want {
			t.Errorf("migration %d has the digest %s: it is released, so add another instead of editing it", i+1, got)
		}
	}
}

// Saved progress and shards name batches by number, so where they are cut is part of the format.
func TestBatchesAreCutAsInVersion1(t *testing.T) {
	lattices, shard := must(generate.ParseFamily("lattice")), store.Shard{Index: 1, Count: 7}
	var got []string
	for _, walk := range []generate.Walk{{Size: 10, Shard: shard}, {Size: 8, Natural: true, Shard: shard}, {Size: 11, Family: lattices, Shard: shard}} {
		got = append(got, fmt.Sprint(must(walk.Count(t.Context(), nil))))
	}
	got = append(got, fmt.Sprint(must(generate.Recompute(t.Context(), store.Extensions, 8, store.Extensions.Columns(), generate.Options{Shard: shard})).Rows))
	if strings.Join(got, " ") != golden(t, "version1-shards.txt") {
		t.Errorf("shard 1/7 has these numbers of rows: %v", got)
	}
}

func TestASecondMigration(t *testing.T) {
	path := testcatalog.Copy(t, fixture)
	find := func(catalog *store.Catalog, filter string) (string, error) {
		a, err := query.Session{Catalog: catalog}.Find(t.Context(), query.Search{Filter: filter, Columns: "pascal", Limit: 1})
		var out bytes.Buffer
		if err == nil {
			err = a.Export(&out, export.Keys, export.Options{})
		}
		return strings.TrimSpace(out.String()), err
	}
	before := must(os.ReadFile(path))
	check(t, os.Chmod(path, 0o444))
	older := must(store.OpenNext(path))
	if got := must(find(older, "lattice and not modular")); got != "1,3,5,11,31" {
		t.Errorf("the next release finds %q in the older, read-only catalog", got)
	}
	wantVerified(t, older, true)
	check(t, errors.Join(older.Close(), os.Chmod(path, 0o644)))

	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	filled := 0
	_, err := store.OpenNextWriter(ctx, path, func() {
		if filled++; filled == 20 {
			cancel()
		}
	})
	if !errors.Is(err, context.Canceled) || !bytes.Equal(must(os.ReadFile(path)), before) {
		t.Fatalf("an interrupted upgrade gave %v, or changed the file", err)
	}

	w := must(store.OpenNextWriter(t.Context(), path, func() {}))
	defer func() { check(t, w.Close()) }()
	for sql, want := range map[string]string{
		"SELECT count(*) FROM classes WHERE corners = minima + maxima": "87", "SELECT count(*) FROM posets WHERE corners = minima + maxima": "50",
		"SELECT count(*) FROM glossary WHERE name = 'corners'": "2", "PRAGMA user_version": fmt.Sprint(store.Version() + 1),
	} {
		if got := testcatalog.Query(t, path, sql); got != want {
			t.Errorf("%s: got %s, want %s", sql, got, want)
		}
	}
	wantVersion1Rows(t, path)
	wantVerified(t, w.Catalog, false)
	if got := must(find(w.Catalog, "parent.corners = 4")); got != "1,2,4" {
		t.Errorf("a filter on the new column finds %q", got)
	}
}

func TestAnUpgradeDoesNotVouchForChangedRows(t *testing.T) {
	path := testcatalog.Copy(t, fixture)
	testcatalog.Query(t, path, "UPDATE class_rows SET mobius = 7 WHERE pascal = '1,3,5'")
	_, err := store.OpenNextWriter(t.Context(), path, func() {})
	testcatalog.WantError(t, err, "size 3 do not match their checksum")
}
