package sqlite

import (
	"bytes"

	"modernc.org/libc"
	lib "modernc.org/sqlite/lib"
)

var errNoMemory = &Error{Code: NoMemory, Message: "out of memory"}

// Image returns the connection's main database as the bytes of a file.
func (c *Conn) Image() ([]byte, error) {
	name, size := c.newText("main"), c.tls.Alloc(wordSize)
	defer libc.Xfree(c.tls, name)
	defer c.tls.Free(wordSize)
	data := lib.Xsqlite3_serialize(c.tls, c.db, name, size, 0)
	if data == 0 {
		return nil, errNoMemory
	}
	defer lib.Xsqlite3_free(c.tls, data)
	return bytes.Clone(libc.GoBytes(data, int(libc.AtomicLoadPInt64(size)))), nil
}

// Mount shows a copy of image in place of the attached database of the given name.
func (c *Conn) Mount(name string, image []byte) error {
	text, size := c.newText(name), int64(len(image))
	defer libc.Xfree(c.tls, text)
	data := lib.Xsqlite3_malloc64(c.tls, uint64(size))
	if data == 0 {
		return errNoMemory
	}
	copy(libc.GoBytes(data, len(image)), image)
	return c.check(lib.Xsqlite3_deserialize(c.tls, c.db, text, data, size, size, lib.SQLITE_DESERIALIZE_FREEONCLOSE))
}
