package poset

import "slices"

// TwinClasses returns the twin classes, ordered by least element. Twins have
// equal strict down-sets and equal strict up-sets.
func (p Poset) TwinClasses() []Set { return slices.Clone(analyze(p).twinClasses()) }

// TwinPoset returns the quotient by twins. Its element i is the i-th twin class.
func (p Poset) TwinPoset() Poset { return p.Induced(analyze(p).twinLeaders()) }

func (a *Analysis) twinClasses() []Set {
	if a.knows(factTwins) {
		return a.twins
	}
	below, above := a.strictSets()
	a.twins = a.twins[:0]
	for rest := a.p.Elements(); rest != 0; {
		x := rest.Min()
		var class Set
		for y := range rest.All() {
			if below[y] == below[x] && above[y] == above[x] {
				class |= Singleton(y)
			}
		}
		a.twins = append(a.twins, class)
		rest &^= class
	}
	return a.twins
}

func (a *Analysis) twinCount() int { return len(a.twinClasses()) }

func (a *Analysis) hasTwins() bool { return a.twinCount() < a.size() }

// twinLeaders returns the least element of each twin class.
func (a *Analysis) twinLeaders() Set {
	var leaders Set
	for _, class := range a.twinClasses() {
		leaders |= Singleton(class.Min())
	}
	return leaders
}

// twinSymmetries returns the order of ker π, which permutes each twin class freely.
func (a *Analysis) twinSymmetries() Value {
	order := IntValue(1)
	for _, class := range a.twinClasses() {
		if !class.single() {
			order = times(order, factorial(class.Len()))
		}
	}
	return order
}

func (a *Analysis) twinClassesText() Value {
	text := append(a.text, '[')
	for i, class := range a.twinClasses() {
		if i > 0 {
			text = append(text, ',')
		}
		separator := byte('[')
		for x := range class.All() {
			text = appendDecimal(append(text, separator), uint64(x))
			separator = ','
		}
		text = append(text, ']')
	}
	return a.keep(append(text, ']'))
}

func (a *Analysis) twinSizesText() Value {
	var classesOfSize [MaxSize + 1]uint8
	for _, class := range a.twinClasses() {
		classesOfSize[class.Len()]++
	}
	text := a.text
	for size := a.size(); size > 0; size-- {
		for range classesOfSize[size] {
			if len(text) > len(a.text) {
				text = append(text, ',')
			}
			text = appendDecimal(text, uint64(size))
		}
	}
	return a.keep(text)
}

func (a *Analysis) twinPosetClass() Value {
	if !a.hasTwins() {
		return a.class()
	}
	a.scratch = a.p.appendInduced(a.scratch[:0], a.twinLeaders())
	if !a.other.run(Poset{a.scratch}) {
		return NotComputedValue()
	}
	return a.key(a.other.result())
}
