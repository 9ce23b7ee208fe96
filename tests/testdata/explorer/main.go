// Explorer runs the program that its argument names, in its own console. Built as explorer.exe, it
// stands for a double click, which a Windows program can tell only by the name of its parent.
package main

import (
	"log"
	"os"
	"os/exec"
)

func main() {
	program := exec.Command(os.Args[1])
	program.Stdin, program.Stdout, program.Stderr = os.Stdin, os.Stdout, os.Stderr
	if err := program.Run(); err != nil {
		log.Fatal(err)
	}
}
