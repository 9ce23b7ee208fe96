// Build makes the browser's kernel, for the Makefile and the wheel. It also runs Go's tests as that
// kernel runs, under Node:
//
//	go run ./cmd/lectern-wasm/build FOLDER
//	GOOS=js GOARCH=wasm go test -ldflags=-s=false -exec 'build -test' PACKAGE
package main

import (
	"errors"
	"fmt"
	"os"

	"github.com/lectern-scheme/lectern/internal/wasm"
)

func main() {
	var err error
	switch args := os.Args[1:]; {
	case len(args) >= 2 && args[0] == "-test":
		err = wasm.RunInNode(args[1], args[2:])
	case len(args) == 1:
		err = wasm.Build(args[0])
	default:
		err = errors.New("usage: build FOLDER, or build -test MODULE [ARGUMENT...]")
	}
	if err != nil {
		fmt.Fprintln(os.Stderr, err)
		os.Exit(1)
	}
}
