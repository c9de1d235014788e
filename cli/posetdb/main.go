// Command posetdb builds and queries the catalog of finite posets.
package main

import (
	"os"

	"github.com/posetdb/posetdb/cli"
)

func main() { os.Exit(cli.Run(os.Args[1:], os.Stdin, os.Stdout, os.Stderr)) }
