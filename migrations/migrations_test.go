package migrations_test

import (
	"fmt"
	"strings"

	"github.com/posetdb/posetdb/migrations"
)

func ExampleAll() {
	fmt.Println(strings.Contains(migrations.All()[0], "CREATE TABLE coverage"))
	// Output: true
}
