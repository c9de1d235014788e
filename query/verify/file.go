package verify

import (
	"fmt"
	"strings"

	"github.com/posetdb/posetdb/internal/stored"
	"github.com/posetdb/posetdb/internal/words"
	"github.com/posetdb/posetdb/poset"
	"github.com/posetdb/posetdb/store"
)

func (v *verifier) checkIntegrity() error {
	fault := ""
	err := v.conn.Query("PRAGMA integrity_check(1)", func(row []poset.Value) error {
		if text := row[0].String(); text != "ok" {
			fault = strings.Join(strings.Fields(text), " ")
		}
		return nil
	})
	if err == nil {
		v.conclude("file integrity", fault, "pages and indexes")
	}
	return err
}

// checkCoverage looks for rows that no size accounts for. Each test is one
// statement, so that it holds during a build too.
func (v *verifier) checkCoverage() error {
	tests := [][2]string{{"its restriction is not the build's", `SELECT count(*) FROM coverage AS c WHERE NOT EXISTS (SELECT 1 FROM goal AS g WHERE
		coalesce(c.family, '') = g.family AND coalesce(c.filter, '') = g.filter AND c.shard IS iif(shard_count > 1, shard_index || '/' || shard_count, NULL))`}}
	for _, t := range store.Tables() {
		const counted = "(SELECT coalesce(sum(row_count), 0) FROM %s WHERE table_name = '%s')"
		finished, unfinished := fmt.Sprintf(counted, "coverage", t), fmt.Sprintf(counted, "progress", t)
		tests = append(tests, [2]string{"it does not account for the rows of " + stored.Base(t), fmt.Sprintf("SELECT count(*) - %s - %s FROM %s", finished, unfinished, stored.Base(t))})
		if t != store.Posets || !v.scope.IsPart() {
			tests = append(tests, [2]string{"it does not account for the rows of " + string(t), fmt.Sprintf("SELECT count(*) - %s FROM %s", finished, t)})
		}
	}
	for _, test := range tests {
		if wrong, err := v.conn.Integer(test[1]); err != nil {
			return err
		} else if wrong != 0 {
			v.conclude("coverage", test[0], "")
			return nil
		}
	}
	v.conclude("coverage", "", "accounts for every row")
	return nil
}

func (v *verifier) checkDefinitions() error {
	difference, compared, err := v.catalog.CompareDefinitions(v.ctx)
	if compared && err == nil {
		v.conclude("definitions", difference, "tables, indexes, views, glossary and names")
	}
	return err
}

func (v *verifier) checkTallies() error {
	tallies, err := v.catalog.Tallies(v.ctx)
	for _, t := range tallies {
		if t.Finished && err == nil {
			err = t.Check()
		}
	}
	if err != nil && v.ctx.Err() == nil {
		v.conclude("saved counts", err.Error(), "")
	} else if len(tallies) > 0 {
		v.conclude("saved counts", "", words.Count(int64(len(tallies)), "tally", "tallies"))
	}
	return v.ctx.Err()
}
