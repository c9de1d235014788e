package hasse

import (
	"fmt"
	"strings"
	"unicode"

	"github.com/mattn/go-runewidth"
)

// terminal measures text in columns. Unlike the package's default it ignores
// the locale, which would make the output differ between machines.
var terminal = &runewidth.Condition{StrictEmojiNeutral: true}

// printable spells out the characters that would steer a terminal, reorder the
// text around them or be illegal in XML.
func printable(s string) string {
	var b strings.Builder
	for _, r := range s {
		switch {
		case unicode.IsSpace(r):
			b.WriteByte(' ')
		case unicode.IsControl(r), unicode.Is(unicode.Bidi_Control, r), r == 0xFFFE, r == 0xFFFF:
			fmt.Fprintf(&b, "U+%04X", r)
		default:
			b.WriteRune(r)
		}
	}
	return b.String()
}

// textWidth estimates the width of s in a serif font of the given size. The
// reader's software picks the font, so it errs on the wide side.
func textWidth(s string, size float64) float64 {
	ems := 0.0
	for _, r := range s {
		switch {
		case r >= '0' && r <= '9':
			ems += 0.54
		case strings.ContainsRune(" ,.:;!'|ijl", r):
			ems += 0.33
		case strings.ContainsRune("()[]frt-", r):
			ems += 0.42
		case strings.ContainsRune("MW@%", r):
			ems += 1.05
		case strings.ContainsRune("mw#&+<=>", r), r >= 'A' && r <= 'Z':
			ems += 0.82
		case r < 0x80:
			ems += 0.58
		default:
			ems += 0.7 * float64(terminal.RuneWidth(r))
		}
	}
	return ems * size
}

// wrap breaks s into lines no wider than limit, after a comma or a space where
// it can.
func wrap(s string, limit float64, width func(string) float64) []string {
	var lines []string
	for s = strings.TrimSpace(s); s != ""; {
		end, pause := len(s), 0
		for i, r := range s {
			next := i + len(string(r))
			if i > 0 && r != ' ' && width(s[:next]) > limit {
				end = i
				if pause > 0 {
					end = pause
				}
				break
			}
			if r == ',' || r == ' ' {
				pause = next
			}
		}
		lines = append(lines, strings.TrimSpace(s[:end]))
		s = strings.TrimSpace(s[end:])
	}
	return lines
}

func captionWidth(s string) float64 { return textWidth(s, captionSize) }

func columnWidth(s string) float64 { return float64(terminal.StringWidth(s)) }

// commentLines makes each comment safe to follow a mark that lasts to the end
// of the line.
func commentLines(comments []string) []string {
	var lines []string
	for _, comment := range comments {
		for line := range strings.Lines(comment) {
			lines = append(lines, strings.TrimRight(printable(line), " "))
		}
	}
	return lines
}
