package web_test

import (
	"context"
	"fmt"
	"log"
	"net"
	"os"
	"path/filepath"

	"github.com/posetdb/posetdb/cli/web"
	"github.com/posetdb/posetdb/generate"
	"github.com/posetdb/posetdb/query"
	"github.com/posetdb/posetdb/store"
)

func ExampleServe() {
	ctx, stop := context.WithCancel(context.Background())
	folder, err := os.MkdirTemp("", "posetdb")
	if err != nil {
		log.Fatal(err)
	}
	defer func() { _ = os.RemoveAll(folder) }()
	path := filepath.Join(folder, "posets.db")
	if err := generate.Build(ctx, path, generate.Options{MaxSize: 5}); err != nil {
		log.Fatal(err)
	}
	catalog, err := store.Open(ctx, path)
	if err != nil {
		log.Fatal(err)
	}
	defer func() { _ = catalog.Close() }()
	listener, err := net.Listen("tcp", "127.0.0.1:0")
	if err != nil {
		log.Fatal(err)
	}

	go func() {
		defer stop()
		fmt.Print(download(ctx, "http://"+listener.Addr().String()+"/search/total?lattice=yes"))
	}()
	fmt.Println(web.Serve(ctx, listener, query.Session{Catalog: catalog}, web.Options{}))
	// Output:
	// 10 matches
	// context canceled
}
