//go:build js

// Lectern-wasm is the kernel for the browser. It runs in the web worker of web/lite, which leaves
// an object named lecternHost for it:
//
//	options          the session's interp.Options, as JSON
//	send(message)    takes a message of the kernel's, as JSON
//	listen(receive)  is given the function that takes messages for the kernel
package main

import (
	"context"
	"encoding/json"
	"log"
	"os"
	"syscall/js"

	"github.com/lectern-scheme/lectern/internal/adapter"
	"github.com/lectern-scheme/lectern/internal/heap"
	"github.com/lectern-scheme/lectern/interp"
	"github.com/lectern-scheme/lectern/kernel"
)

func main() {
	host := js.Global().Get("lecternHost")
	var options interp.Options
	if err := json.Unmarshal([]byte(host.Get("options").String()), &options); err != nil {
		log.Fatal(err)
	}
	heap.Pace()
	heap.Limit(options.Limits)
	session, err := interp.New(options)
	if err != nil {
		log.Fatal(err)
	}

	incoming := make(chan []byte)
	send := func(message []byte) { host.Call("send", string(message)) }
	host.Call("listen", js.FuncOf(func(_ js.Value, args []js.Value) any {
		incoming <- []byte(args[0].String())
		return nil
	}))
	kernel.ServeJSON(context.Background(), incoming, send, adapter.New(session), kernel.Options{Log: os.Stderr})
}
