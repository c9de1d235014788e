// Package data holds what posetdb knows without computing it: the names of
// well-known posets, and published counts against which it checks its own.
//
// The counts are from the On-Line Encyclopedia of Integer Sequences,
// https://oeis.org, under each sequence's A-number. No answer is ever taken
// from them.
package data
