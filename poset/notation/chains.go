package notation

import (
	"fmt"
	"slices"
	"strings"
)

// chains takes labels and signs in turn, and makes relations of them.
type chains struct {
	*builder
	last    string // the latest label of this chain; "" between chains
	pending *sign  // the sign after last, which awaits its right side
	related bool   // this chain has a sign

	lone     string // a label that was a whole chain, if the latest chain was one
	loneLine int
	warned   bool // of a comma that may have been meant to join labels
}

func (c *chains) label(label string, line int) error {
	left, s := c.last, c.pending
	c.last, c.pending = label, nil
	switch {
	case left == "":
		return c.element(label, line)
	case s == nil:
		return errorf(line, "%s follows %s with nothing between: add a comma or a sign, or put a label with spaces in quotes", shown(label), shown(left))
	case left == label && s.strict:
		return errorf(line, "the relations have a cycle: %s < %[1]s; to declare an element, write it alone", shown(label))
	case s.rising:
		return c.relate(left, label, line)
	}
	return c.relate(label, left, line)
}

func (c *chains) sign(s sign, line int) error {
	if c.last == "" || c.pending != nil {
		return errorf(line, "%s has no element on its left", s.text)
	}
	if s.isArrow() {
		c.add("each arrow was read as going from the lower element to the upper")
	}
	if c.lone != "" && c.loneLine == c.line && line > c.line && len(c.labels) == 2 && len(c.lone) > 3 {
		c.add(shown(c.lone) + " was read as an element: begin a title with #")
	}
	if !c.related && c.lone != "" && c.loneLine == line {
		c.noteComma(c.lone)
	}
	c.pending, c.related, c.lone = &s, true, ""
	return nil
}

// comma closes a chain, and warns of "a < b,c", which may have been meant as two relations.
func (c *chains) comma(rest string, line int) error {
	if c.related && rest != "" && rest[0] != ' ' {
		label, after, err := cutLabel(rest, line)
		if _, related := leadingSign(strings.TrimSpace(after)); err == nil && !related {
			c.noteComma(label)
		}
	}
	return c.end(line)
}

// end closes a chain.
func (c *chains) end(line int) error {
	if c.pending != nil {
		return errorf(line, "%s %s has no element on its right", shown(c.last), c.pending.text)
	}
	if c.last != "" && !c.related {
		c.lone, c.loneLine = c.last, line
	}
	c.last, c.related = "", false
	return nil
}

func (c *chains) noteComma(lone string) {
	if !c.warned {
		c.add(fmt.Sprintf("a comma ends a relation, so %s does not share that of %s", shown(lone), shown(c.last)))
	}
	c.warned = true
}

// noteShorthand warns of "a < {b,c}", which may have been meant as two relations.
func (c *chains) noteShorthand() {
	isList := func(label string) bool { return nesting(rune(label[0])) > 0 && strings.Contains(label, ",") }
	isWord := func(label string) bool { return nesting(rune(label[0])) == 0 && !slices.Contains(emptyWords, label) }
	if i := slices.IndexFunc(c.labels, isList); i >= 0 && slices.ContainsFunc(c.labels, isWord) {
		c.add(shown(c.labels[i]) + " was read as the name of one element")
	}
}
