package export

import (
	"fmt"
	"slices"
	"strings"

	"github.com/parquet-go/parquet-go"

	"github.com/posetdb/posetdb/poset"
)

// A row group, which is held in memory, ends at whichever of these it reaches first.
const (
	groupRows  = 1 << 17
	groupBytes = 16 << 20
)

// batchRows is how many rows the library gets at once, which is faster than singly.
const batchRows = 64

// parquetFile writes Parquet, which fixes each column's type before the first
// row. So the rows wait in a spool until the types are known: for a block if
// all are declared, and otherwise to the end.
type parquetFile struct {
	out      *output
	spec     *spec
	declared bool
	census   []census
	spool    spool

	writer      *parquet.GenericWriter[struct{}] // nil while the rows wait
	storage     []storage
	batch       []parquet.Row // not yet handed to the writer
	text        []byte        // of the batch
	rows, bytes int           // rows written, and text since the last forced end of a group
}

func newParquet(out *output, s *spec) encoder {
	open := func(c Column) bool { return c.Type == "" || c.Wide }
	return &parquetFile{
		out: out, spec: s, declared: !slices.ContainsFunc(s.columns, open),
		census: make([]census, len(s.columns)), batch: make([]parquet.Row, 0, batchRows),
	}
}

func (f *parquetFile) row(cells []poset.Value) error {
	if f.writer != nil {
		return f.write(cells)
	}
	for i, cell := range cells {
		f.census[i] |= censusOf(cell)
	}
	if err := f.spool.add(cells); err != nil {
		return err
	}
	if f.declared && (f.spool.rows == blockRows || f.spool.file != nil) {
		return f.begin()
	}
	return nil
}

func (f *parquetFile) begin() error {
	names := f.spec.fieldNames()
	schema := orderedGroup{Group: parquet.Group{}, order: names}
	for i, name := range names {
		f.storage = append(f.storage, f.census[i].storage(f.spec.columns[i].Type))
		schema.Group[name] = parquet.Optional(f.storage[i].node)
	}
	options := []parquet.WriterOption{
		parquet.NewSchema("posetdb", schema), parquet.Compression(&parquet.Zstd),
		parquet.MaxRowsPerRowGroup(groupRows), parquet.PageBufferSize(64 << 10),
	}
	if f.spec.Caption != "" {
		options = append(options, parquet.KeyValueMetadata("caption", strings.ToValidUTF8(f.spec.Caption, "\uFFFD")))
	}
	if len(f.spec.Comments) > 0 {
		options = append(options, parquet.KeyValueMetadata("posetdb", strings.ToValidUTF8(strings.Join(f.spec.Comments, "\n"), "\uFFFD")))
	}
	f.writer = parquet.NewGenericWriter[struct{}](f.out, options...)
	return f.spool.drain(len(names), f.write)
}

func (f *parquetFile) write(cells []poset.Value) error {
	f.rows++
	f.batch = f.batch[:len(f.batch)+1]
	row := f.batch[len(f.batch)-1][:0]
	for i, cell := range cells {
		if cell.Kind() == poset.Null {
			row = append(row, parquet.NullValue().Level(0, 0, i))
			continue
		}
		if censusOf(cell)&^f.storage[i].holds != 0 {
			column := f.spec.columns[i]
			return fmt.Errorf("%s is %s in row %d, which a Parquet column of type %s cannot hold: export as csv or jsonl instead",
				column.Name, describe(cell), f.rows, column.Type)
		}
		row = append(row, f.storage[i].value(cell, &f.text).Level(0, 1, i))
	}
	f.batch[len(f.batch)-1] = row
	if len(f.batch) < batchRows && f.bytes+len(f.text) < groupBytes {
		return nil
	}
	return f.writeBatch()
}

func (f *parquetFile) writeBatch() error {
	if _, err := f.writer.WriteRows(f.batch); err != nil {
		return err
	}
	f.bytes += len(f.text)
	f.batch, f.text = f.batch[:0], f.text[:0]
	if f.bytes >= groupBytes {
		f.bytes = 0
		return f.writer.Flush()
	}
	return nil
}

func (f *parquetFile) close() error {
	if f.writer == nil {
		if err := f.begin(); err != nil {
			return err
		}
	}
	if err := f.writeBatch(); err != nil {
		return err
	}
	return f.writer.Close()
}

// An orderedGroup keeps its columns in order, where a Group sorts them by name.
type orderedGroup struct {
	parquet.Group
	order []string
}

func (g orderedGroup) Fields() []parquet.Field {
	fields := g.Group.Fields()
	slices.SortFunc(fields, func(a, b parquet.Field) int {
		return slices.Index(g.order, a.Name()) - slices.Index(g.order, b.Name())
	})
	return fields
}
