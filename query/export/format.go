package export

import (
	"path/filepath"
	"slices"
	"strings"
)

// A Format is a way to write rows.
type Format string

// The formats that write every column.
const (
	Table    Format = "table" // aligned for a terminal
	TSV      Format = "tsv"
	CSV      Format = "csv"
	JSON     Format = "json"
	JSONL    Format = "jsonl"
	Markdown Format = "markdown"
	HTML     Format = "html"
	LaTeX    Format = "latex"
	Typst    Format = "typst"
	Parquet  Format = "parquet"
	BFile    Format = "bfile" // a sequence for the OEIS
)

// The formats that write the poset of each row, and no other column.
const (
	Keys      Format = "keys"
	Digraph6  Format = "digraph6"
	Sage      Format = "sage"
	Macaulay2 Format = "macaulay2"
	GAP       Format = "gap"
	Matrix    Format = "matrix"   // the poset matrix, in LaTeX
	Topology  Format = "topology" // the ideals, as words
)

type formatInfo struct {
	format     Format
	extensions []string // the usual one first; a shared one means the earlier format
	mediaType  string
	posets     bool
}

const plainText = "text/plain; charset=utf-8"

var formatTable = []formatInfo{
	{Table, []string{".txt"}, plainText, false},
	{TSV, []string{".tsv", ".tab"}, "text/tab-separated-values; charset=utf-8", false},
	{CSV, []string{".csv"}, "text/csv; charset=utf-8", false},
	{JSON, []string{".json"}, "application/json", false},
	{JSONL, []string{".jsonl", ".ndjson"}, "application/x-ndjson", false},
	{Markdown, []string{".md", ".markdown"}, "text/markdown; charset=utf-8", false},
	{HTML, []string{".html", ".htm"}, "text/html; charset=utf-8", false},
	{LaTeX, []string{".tex"}, "application/x-tex", false},
	{Typst, []string{".typ"}, plainText, false},
	{Parquet, []string{".parquet"}, "application/vnd.apache.parquet", false},
	{BFile, []string{".bfile"}, plainText, false},
	{Keys, []string{".keys"}, plainText, true},
	{Digraph6, []string{".d6"}, plainText, true},
	{Sage, []string{".sage"}, plainText, true},
	{Macaulay2, []string{".m2"}, plainText, true},
	{GAP, []string{".g", ".gap"}, plainText, true},
	{Matrix, []string{".tex"}, "application/x-tex", true},
	{Topology, []string{".topology"}, plainText, true},
}

// Formats returns every format, those that write posets last.
func Formats() []Format {
	formats := make([]Format, len(formatTable))
	for i, info := range formatTable {
		formats[i] = info.format
	}
	return formats
}

// ParseFormat returns the format with the given name, in any letter case, or
// with that extension, such as "md" or "tex". The error is a *UsageError.
func ParseFormat(name string) (Format, error) {
	lower := strings.ToLower(name)
	var names []string
	for _, info := range formatTable {
		if string(info.format) == lower || slices.Contains(info.extensions, "."+lower) {
			return info.format, nil
		}
		names = append(names, string(info.format))
	}
	return "", usagef("unknown format %q: choose from %s", name, strings.Join(names, ", "))
}

// FormatOf returns the format that a file's extension stands for. A name such
// as b000112.txt is a b-file, as in the OEIS. The error is a *UsageError.
func FormatOf(path string) (Format, error) {
	name := strings.ToLower(filepath.Base(path))
	if isBFileName(name) {
		return BFile, nil
	}
	var known []string
	for _, info := range formatTable {
		if slices.Contains(info.extensions, filepath.Ext(name)) {
			return info.format, nil
		}
		if !slices.Contains(known, info.extensions[0]) {
			known = append(known, info.extensions[0])
		}
	}
	return "", usagef("cannot tell the format from the name %q: give --format, or end the name in one of %s",
		path, strings.Join(known, " "))
}

func isBFileName(name string) bool {
	return len(name) == len("b000112.txt") && name[0] == 'b' && allDigits(name[1:7]) && name[7:] == ".txt"
}

func (f Format) info() formatInfo {
	for _, info := range formatTable {
		if info.format == f {
			return info
		}
	}
	return formatInfo{extensions: []string{""}}
}

// Extension returns the usual ending of a file in this format, such as ".tex".
func (f Format) Extension() string { return f.info().extensions[0] }

// MediaType returns the format's value for a Content-Type header.
func (f Format) MediaType() string { return f.info().mediaType }

// Binary reports whether the format is unfit for a terminal.
func (f Format) Binary() bool { return f == Parquet }

// WritesPosets reports whether the format writes only the poset of each row.
func (f Format) WritesPosets() bool { return f.info().posets }
