// Notices prints the licences that must go with the program, for the wheel and for make dist:
//
//	go run ./cmd/notices linux/amd64
package main

import (
	"fmt"
	"log"
	"os"

	"github.com/lectern-scheme/lectern/internal/notices"
)

func main() {
	log.SetFlags(0)
	if len(os.Args) != 2 {
		log.Fatal("usage: notices SYSTEM/ARCHITECTURE")
	}
	text, err := notices.For("github.com/lectern-scheme/lectern/cmd/lectern", os.Args[1])
	if err != nil {
		log.Fatal(err)
	}
	fmt.Print(text)
}
