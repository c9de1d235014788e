package query

import "github.com/posetdb/posetdb/poset"

// A subject is the poset being looked at, or a class that prefixes reach from
// it. It works nothing out until a value is asked for.
type subject struct {
	analysis poset.Analysis
	related  map[string]*subject
	list     []*subject // the values of related

	// A related subject is the class in the column via of owner.
	owner  *subject
	via    poset.Invariant
	stale  bool
	absent poset.Value // what every column gives if there is no such class
	exists bool
}

func (s *subject) reset(p poset.Poset) {
	s.analysis.Reset(p)
	s.exists = true
	s.forgetRelated()
}

func (s *subject) forgetRelated() {
	for _, r := range s.list {
		r.stale = true
		r.forgetRelated()
	}
}

func (s *subject) value(column *poset.Invariant) poset.Value {
	if s.stale {
		s.find()
	}
	if !s.exists {
		return s.absent
	}
	return s.analysis.Value(*column)
}

func (s *subject) find() {
	s.stale, s.exists = false, false
	if s.absent = s.owner.value(&s.via); s.absent.Kind() != poset.Text {
		return
	}
	p, err := poset.ParseKey(s.absent.String())
	if err == nil && s.via.Labeled {
		p, err = p.Class() // a naturally labeled poset's parent need not be canonical
	}
	s.absent, s.exists = poset.NotComputedValue(), err == nil
	s.analysis.Reset(p)
}

// An input is a column of a subject.
type input struct {
	subject *subject
	column  poset.Invariant
}

func (in *input) value() poset.Value { return in.subject.value(&in.column) }

func (s *subject) input(r reference) input {
	for _, prefix := range r.path {
		if s.related[prefix] == nil {
			if s.related == nil {
				s.related = map[string]*subject{}
			}
			via, _ := poset.LookupInvariant(prefix)
			s.related[prefix] = &subject{owner: s, via: via}
			s.list = append(s.list, s.related[prefix])
		}
		s = s.related[prefix]
	}
	column, _ := poset.LookupInvariant(r.column.Name)
	return input{s, column}
}
