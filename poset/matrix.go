package poset

// A matrix is a relation on n elements, with as many rows in a word as fit. A
// relation on 11 elements takes three words.
type matrix []Set

// A packing says where the rows of a matrix are.
type packing struct {
	n, rows, words int // rows is the number in a word
	column         Set // the first column of a word
	word, shift    [MaxSize]uint8
	rowAt, colAt   [MaxSize]uint8 // of each bit of a word
}

func (m *packing) resize(n int) {
	if m.n == n {
		return
	}
	m.n, m.rows, m.column = n, 64/n, 0
	m.words = (n + m.rows - 1) / m.rows
	for x := range n {
		m.word[x], m.shift[x] = uint8(x/m.rows), uint8(x%m.rows*n)
		m.column |= Singleton(int(m.shift[x]))
	}
	for bit := range MaxSize {
		m.rowAt[bit], m.colAt[bit] = uint8(bit/n), uint8(bit%n)
	}
}

func (m *packing) row(of matrix, x int) Set {
	return of[m.word[x&63]] >> (m.shift[x&63] & 63) & (^Set(0) >> (uint(-m.n) & 63))
}

// rowsWith marks, in the first column, the rows of a word that hold y.
// Multiplying the result by a set puts that set in each of these rows.
func (m *packing) rowsWith(word Set, y int) Set { return word >> (uint(y) & 63) & m.column }

// pair returns the row and the column of a bit of word w.
func (m *packing) pair(w, bit int) (x, y int) {
	return w*m.rows + int(m.rowAt[bit&63]), int(m.colAt[bit&63])
}
