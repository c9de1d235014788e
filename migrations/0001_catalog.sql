-- The three tables of rows share a shape. Their position sorts as catalog order
-- does: it is n * 10^15 + batch * 10^7 + the row's place in its batch. They
-- have no NOT NULL constraints, which would cost the one writer a check for
-- each cell; the checksums cover them all.

CREATE TABLE class_rows (
    position            INTEGER PRIMARY KEY,
    n                   INTEGER,
    flags               INTEGER, -- a bit for each flag that does not follow from other columns
    height              INTEGER,
    width               INTEGER,
    aut_order           INTEGER,
    linear_extensions   INTEGER,
    ideals              INTEGER,
    pascal              TEXT,
    dual                TEXT,
    twin_pattern        INTEGER, -- an id of twin_patterns
    twin_count          INTEGER,
    twin_poset          TEXT,    -- NULL when it equals pascal
    quotient_symmetries INTEGER,
    extension_orbits    INTEGER,
    minima              INTEGER,
    maxima              INTEGER,
    covers              INTEGER,
    relations           INTEGER,
    components          INTEGER,
    summands            INTEGER,
    maximal_chains      INTEGER,
    mobius              INTEGER,
    core_size           INTEGER,
    dimension           INTEGER,
    balanced_extensions INTEGER
);
CREATE UNIQUE INDEX class_rows_by_pascal ON class_rows (pascal);
CREATE INDEX class_rows_by_size ON class_rows (n);

-- Few classes have these flags, so finding them takes next to no room. Each
-- condition is the one by which the views compute the flag.
CREATE INDEX class_rows_lattice ON class_rows (position) WHERE CAST(flags & 96 = 96 AS INTEGER);
CREATE INDEX class_rows_modular ON class_rows (position) WHERE CAST(flags & 128 = 128 AS INTEGER);
CREATE INDEX class_rows_distributive ON class_rows (position) WHERE CAST(flags & 256 = 256 AS INTEGER);

-- In a canonical labeling each twin class is an interval, so few partitions
-- occur. Bit x of an id is set when x ends a twin class.
CREATE TABLE twin_patterns (
    id           INTEGER PRIMARY KEY,
    twin_classes TEXT NOT NULL,
    twin_sizes   TEXT NOT NULL
);

CREATE TABLE poset_rows (
    position     INTEGER PRIMARY KEY,
    n            INTEGER,
    pascal       TEXT,
    vector       INTEGER,
    class        TEXT,
    twin_classes TEXT
);
CREATE UNIQUE INDEX poset_rows_by_pascal ON poset_rows (pascal);
CREATE INDEX poset_rows_by_size ON poset_rows (n);
CREATE INDEX poset_rows_by_class ON poset_rows (class);

CREATE TABLE extension_rows (
    position INTEGER PRIMARY KEY,
    n        INTEGER,
    parent   TEXT,
    child    TEXT,
    vector   INTEGER,
    vectors  INTEGER,
    orbits   INTEGER
);
CREATE INDEX extension_rows_by_parent ON extension_rows (parent);
CREATE INDEX extension_rows_by_size ON extension_rows (n);
CREATE INDEX extension_rows_by_child ON extension_rows (child);

-- The views show a size only once it has a row here.
CREATE TABLE coverage (
    table_name TEXT    NOT NULL,
    n          INTEGER NOT NULL,
    row_count  INTEGER NOT NULL,
    family     TEXT,
    filter     TEXT,
    shard      TEXT,
    checksum   TEXT    NOT NULL,
    PRIMARY KEY (table_name, n)
) WITHOUT ROWID;

-- What the latest build or merge set out to store.
CREATE TABLE goal (
    id             INTEGER PRIMARY KEY CHECK (id = 1),
    family         TEXT    NOT NULL,
    filter         TEXT    NOT NULL,
    shard_index    INTEGER NOT NULL,
    shard_count    INTEGER NOT NULL,
    max_size       INTEGER NOT NULL,
    max_natural    INTEGER NOT NULL,
    max_extensions INTEGER NOT NULL
);

-- How far an unfinished size has come. It changes in one transaction with the rows.
CREATE TABLE progress (
    table_name TEXT    NOT NULL,
    n          INTEGER NOT NULL,
    next_batch INTEGER NOT NULL,
    row_count  INTEGER NOT NULL,
    checksum   TEXT    NOT NULL,
    PRIMARY KEY (table_name, n)
) WITHOUT ROWID;

-- Counts made by generating, finished or not. Each line of totals is a group's
-- values and then its total, separated by tabs.
CREATE TABLE tallies (
    family      TEXT    NOT NULL,
    filter      TEXT    NOT NULL,
    grouping    TEXT    NOT NULL,
    weight      TEXT    NOT NULL,
    n           INTEGER NOT NULL,
    shard_index INTEGER NOT NULL,
    shard_count INTEGER NOT NULL,
    next_batch  INTEGER NOT NULL,
    finished    INTEGER NOT NULL,
    examined    INTEGER NOT NULL,
    totals      TEXT    NOT NULL,
    checksum    TEXT    NOT NULL,
    PRIMARY KEY (family, filter, grouping, weight, n, shard_index, shard_count)
);

CREATE TABLE glossary (
    table_name TEXT NOT NULL,
    name       TEXT NOT NULL,
    type       TEXT NOT NULL,
    definition TEXT NOT NULL,
    UNIQUE (table_name, name)
);

CREATE TABLE names (
    name   TEXT NOT NULL UNIQUE,
    pascal TEXT NOT NULL
);
CREATE INDEX names_by_pascal ON names (pascal);

-- Fixed statistics, so that every catalog gets the same query plans and none
-- has to be analyzed: a key selects about one row, and a size a large share.
ANALYZE sqlite_schema;
INSERT INTO sqlite_stat1 (tbl, idx, stat) VALUES
    ('class_rows', 'class_rows_by_pascal', '1000000 1'),
    ('class_rows', 'class_rows_by_size', '1000000 20000'),
    ('class_rows', 'class_rows_lattice', '2000 1'),
    ('class_rows', 'class_rows_modular', '100 1'),
    ('class_rows', 'class_rows_distributive', '30 1'),
    ('poset_rows', 'poset_rows_by_pascal', '1000000 1'),
    ('poset_rows', 'poset_rows_by_size', '1000000 20000'),
    ('poset_rows', 'poset_rows_by_class', '1000000 30'),
    ('extension_rows', 'extension_rows_by_parent', '3000000 30'),
    ('extension_rows', 'extension_rows_by_size', '3000000 60000'),
    ('extension_rows', 'extension_rows_by_child', '3000000 3');
