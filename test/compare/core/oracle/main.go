// The oracle answers each line of JSON on its input with what Go does.
// Its one argument says whether the lines are print calls or buffer scripts.
package main

import (
	"bufio"
	"encoding/json"
	"log"
	"os"
)

func main() {
	if os.Args[1] == "print" {
		serve(answerPrint)
	} else {
		serve(answerScript)
	}
}

func serve[Question, Answer any](answer func(Question) Answer) {
	in := json.NewDecoder(bufio.NewReader(os.Stdin))
	out := bufio.NewWriter(os.Stdout)
	defer out.Flush()
	encoder := json.NewEncoder(out)
	encoder.SetEscapeHTML(false)
	for in.More() {
		var question Question
		if err := in.Decode(&question); err != nil {
			log.Fatal(err)
		}
		if err := encoder.Encode(answer(question)); err != nil {
			log.Fatal(err)
		}
	}
}

// Bytes travel as JSON strings with one character for each byte.
func fromWire(text string) string {
	var bytes []byte
	for _, r := range text {
		bytes = append(bytes, byte(r))
	}
	return string(bytes)
}

func toWire(bytes string) string {
	runes := make([]rune, len(bytes))
	for i := range runes {
		runes[i] = rune(bytes[i])
	}
	return string(runes)
}
