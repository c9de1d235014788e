package cli

import (
	"regexp"
	"slices"
	"strings"

	"github.com/posetdb/posetdb/internal/usage"
	"github.com/posetdb/posetdb/internal/words"
)

// A commandLine is the arguments sorted into a command, flags and the rest.
// urfave/cli would take a flag after the first argument for another argument.
type commandLine struct {
	command       *command // nil if there is none
	help, version bool
	items         []item
	dashes        int // how many arguments come before "--", or -1 if there is none
}

// An item is a flag with its value, or an argument, as it was typed.
type item struct {
	flag  string // the flag's long name; "" for an argument
	words []string
	value string
}

// flagPattern leaves out a filter or SQL that merely starts with a minus sign.
var flagPattern = regexp.MustCompile(`(?s)^--?([a-zA-Z][\w-]*)(=.*)?$`)

func parseLine(args []string) (commandLine, error) {
	l := commandLine{dashes: -1}
	for i := 0; i < len(args); i++ {
		word := args[i]
		match := flagPattern.FindStringSubmatch(word)
		var err error
		switch {
		case l.dashes < 0 && word == "--":
			l.dashes = len(l.arguments())
		case l.dashes < 0 && match != nil:
			var used int
			used, err = l.addFlag(match[1], args[i:])
			i += used
		case l.command != nil:
			l.items = append(l.items, item{words: []string{word}, value: word})
		case word == "help":
			l.help = true
		case word == "version":
			l.version = true
		default:
			l.command, err = findCommandNamed(word)
		}
		if err != nil {
			return l, err
		}
	}
	return l, nil
}

func findCommandNamed(name string) (*command, error) {
	var names []string
	for _, c := range commands() {
		if c.name == name {
			return &c, nil
		}
		names = append(names, c.name)
	}
	return nil, usage.Errorf("there is no command %q%s\n`posetdb help` lists the commands", name, words.Suggest(name, names))
}

func (l *commandLine) options() []option {
	if l.command == nil {
		return commonOptions()
	}
	return l.command.options()
}

func (l *commandLine) option(name string) (option, bool) {
	options := l.options()
	i := slices.IndexFunc(options, func(o option) bool { return slices.Contains(o.names(), name) })
	if i < 0 {
		return option{}, false
	}
	return options[i], true
}

// addFlag takes the flag at the start of args, and returns how many more words it used.
func (l *commandLine) addFlag(name string, args []string) (used int, err error) {
	o, known := l.option(name)
	_, value, joined := strings.Cut(args[0], "=")
	switch {
	case name == "help" || name == "h":
		l.help = true
		return 0, nil
	case name == "version":
		l.version = true
		return 0, nil
	case !known:
		return 0, l.unknownFlag(name)
	case o.value == "" && !joined:
		value = "true"
	case !joined && (len(args) < 2 || strings.HasPrefix(args[1], "--") && l.isFlag(args[1])):
		return 0, usage.Errorf("--%s needs a value: %s", o.name, o.usage)
	case !joined:
		value, used = args[1], 1
	}
	// Taking the last of two restrictions would answer another question than the one asked.
	if (o.name == "size" || o.name == "where" || o.name == "shard") && slices.ContainsFunc(l.items, func(it item) bool { return it.flag == o.name }) {
		return 0, usage.Errorf("--%s is given twice: give it once (%s)", o.name, o.usage)
	}
	l.items = append(l.items, item{o.name, args[:used+1], value})
	return used, nil
}

func (l *commandLine) isFlag(word string) bool {
	_, known := l.option(strings.TrimLeft(word, "-"))
	return known
}

func (l *commandLine) unknownFlag(name string) error {
	if l.command == nil {
		return usage.Errorf("--%s is no flag of posetdb itself: put it after the command's name", name)
	}
	var names []string
	for _, o := range l.options() {
		names = append(names, o.name)
	}
	suggestion := strings.NewReplacer("mean ", "mean --", " or ", " or --").Replace(words.Suggest(name, names))
	return usage.Errorf("%s has no flag --%s%s\n`posetdb help %[1]s` lists its flags", l.command.name, name, suggestion)
}

func (l commandLine) arguments() (arguments []string) {
	for _, it := range l.items {
		if it.flag == "" {
			arguments = append(arguments, it.value)
		}
	}
	return arguments
}

// normalized returns the line as urfave/cli reads it rightly.
func (l commandLine) normalized() []string {
	switch {
	case l.command == nil:
		return []string{"posetdb", "--help"}
	case l.help:
		return []string{"posetdb", l.command.name, "--help"}
	}
	args := []string{"posetdb", l.command.name}
	for _, it := range l.items {
		if it.flag != "" {
			args = append(args, "--"+it.flag+"="+it.value)
		}
	}
	return args
}

// without returns the command and what was typed after it, less the given flags.
func (l commandLine) without(flags ...string) []string {
	typed, arguments := []string{l.command.name}, 0
	var last []string
	for _, it := range l.items {
		if it.flag == "" {
			arguments++
		}
		if it.flag == "" && l.dashes >= 0 && arguments > l.dashes {
			last = append(last, it.value)
		} else if !slices.Contains(flags, it.flag) {
			typed = append(typed, it.words...)
		}
	}
	if last != nil {
		typed = append(append(typed, "--"), last...)
	}
	return typed
}
