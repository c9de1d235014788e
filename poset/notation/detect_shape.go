package notation

import (
	"regexp"
	"slices"
	"strings"
)

func isLaTeX(line headLine) bool {
	return strings.HasPrefix(line.text, `\documentclass`) || strings.Contains(line.text, `\begin{`)
}

func hasSign(line headLine) bool {
	return !isDigraph6([]byte(line.text)) && shallowestSign(line.text) >= 0
}

// notRows matches an empty list, and pairs of tuples.
var notRows = regexp.MustCompile(`\[\s*\]|\[\s*\[\s*[(\[{]`)

// isMatrix reports whether the head has only 0s and 1s, and too many to be a
// key or an edge. A long first row is enough, so that a slip further down is
// reported as a fault in a matrix.
func isMatrix(head []headLine) bool {
	digits := 0
	for i, line := range head {
		text := wholeEntries(line.text[len(matrixPrefix.FindString(line.text)):])
		if strings.Trim(text, "01"+matrixPunctuation) != "" || manyDigits.MatchString(text) || notRows.MatchString(text) {
			return false
		}
		inLine := strings.Count(text, "0") + strings.Count(text, "1")
		if digits == 0 && inLine == 1 { // the key 1
			return false
		}
		if digits += inLine; inLine > 2 || i == len(head)-1 {
			break
		}
	}
	return digits > 2
}

var nestedStart = regexp.MustCompile(`^[\[({]\s*([\[({\]]|\w*[pP]oset\b|Digraph|("[^"]*"|'[^']*'|\w+)\s*:)|^[\[{]\s*\}\s*;`)

// isNested reports whether the head opens a list of lists, a dictionary or a list of posets.
func isNested(head []headLine) bool {
	text := head[0].text[len(assignment.FindString(head[0].text)):]
	if shallowestSign(text) >= 0 {
		return false
	}
	if len(head) > 1 && strings.Trim(text, "[({ ") == "" {
		text += head[1].text
	}
	return nestedStart.MatchString(text)
}

// isEdgeList reports whether the head is rows of one or two labels, rather than
// a poset on each line. It refuses what can be both.
func isEdgeList(head []headLine) (bool, error) {
	d := edgeDelimiter(head)
	pairs, keys := 0, 0
	for _, line := range head {
		row := bareRow(line.raw)
		cells := d.split(row)
		cells = slices.DeleteFunc(cells, func(cell string) bool { return cell == "" })
		_, notName := parseName(line.text, 0)
		isKey := lineNotation(line.text) == Pascal
		if len(cells) > 2 || strings.IndexAny(strings.TrimSpace(row), "([{") == 0 || !isKey && (notName == nil || isTopology(line.text)) {
			return false, nil
		}
		if len(cells) == 2 {
			pairs++
		}
		if _, err := parsePascal(line.text, 0); err == nil {
			keys++
		}
	}
	switch {
	case len(head) == 1 && pairs == 1 && lineNotation(head[0].text) != Pascal && d != anySpace:
		return false, errorf(head[0].number, "%s has two readings: give --from edges for the first below the second, or --from relations for two unrelated elements",
			quote(head[0].text))
	case len(head) == 1 || pairs == 0:
		return false, nil
	case keys == len(head) && pairs == len(head):
		return false, errorf(head[0].number, "the input has two readings: give --from pascal for a Pascal index set on each line, or --from edges for one poset with an edge on each line")
	}
	return keys < len(head), nil
}
