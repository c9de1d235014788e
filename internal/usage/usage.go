// Package usage marks the errors that the user can mend by asking differently.
package usage

import (
	"errors"
	"fmt"
)

type mistake struct{ error }

func (m mistake) Unwrap() error { return m.error }

// Errorf is fmt.Errorf for a mistake in the usage or the input.
func Errorf(format string, arguments ...any) error { return mistake{fmt.Errorf(format, arguments...)} }

// Is reports whether err is, or wraps, an error from Errorf.
func Is(err error) bool {
	_, ok := errors.AsType[mistake](err)
	return ok
}
