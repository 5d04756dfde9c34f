// The driver seeds faults into Go packages for go vet to find, and checks that edited packages compile.
//
// It runs as go vet's -vettool. For each package it writes seeded copies of the files and hands those
// to the real vet. The packages that they import stay as they are, so nothing needs to be rebuilt.
package main

import (
	"crypto/sha256"
	"encoding/json"
	"fmt"
	"log"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
)

var (
	realVet   = os.Getenv("DRIVER_VET")
	outputDir = os.Getenv("DRIVER_OUTPUT")
	seedText  = os.Getenv("DRIVER_SEED")
)

func main() {
	args := os.Args[1:]
	last := args[len(args)-1]
	switch {
	case args[0] == "compile":
		serveCompileChecks()
		return
	case last == "-V=full":
		// The go command caches results by this line, and each run must write its own files.
		fmt.Printf("driver version devel buildID=%x\n", sha256.Sum256([]byte(outputDir)))
		return
	case strings.HasSuffix(last, ".cfg"):
		args[len(args)-1] = seedUnit(last)
	}
	vet := exec.Command(realVet, args...)
	vet.Stdout, vet.Stderr = os.Stdout, os.Stderr
	if err := vet.Run(); vet.ProcessState == nil {
		log.Fatal(err)
	}
	os.Exit(vet.ProcessState.ExitCode())
}

// seededUnit is what the comparison reads about one package.
type seededUnit struct {
	Config string       `json:"config"`
	Files  []seededFile `json:"files"`
}

type seededFile struct {
	Path  string `json:"path"`
	Copy  string `json:"copy"`
	Seeds []seed `json:"seeds"`
}

// seedUnit seeds the package that a vet configuration describes, and returns one for the seeded copy.
func seedUnit(configPath string) string {
	u := loadUnit(configPath)
	if u.VetxOnly {
		return configPath
	}
	texts, seeds := seedPackage(u)
	if len(texts) == 0 {
		return configPath
	}
	dir := must(os.MkdirTemp(outputDir, "unit"))
	result := seededUnit{Config: filepath.Join(dir, "vet.cfg")}
	for i, path := range u.GoFiles {
		if text, ok := texts[path]; ok {
			u.GoFiles[i] = filepath.Join(dir, filepath.Base(path))
			check(os.WriteFile(u.GoFiles[i], []byte(text), 0o666))
			result.Files = append(result.Files, seededFile{path, u.GoFiles[i], seeds[path]})
		}
	}
	var config map[string]any
	check(json.Unmarshal(must(os.ReadFile(configPath)), &config))
	config["GoFiles"] = u.GoFiles
	check(os.WriteFile(result.Config, must(json.Marshal(config)), 0o666))
	check(os.WriteFile(filepath.Join(dir, "unit.json"), must(json.Marshal(result)), 0o666))
	return result.Config
}

// serveCompileChecks answers each request on standard input with a line that lists its type errors.
func serveCompileChecks() {
	in, out := json.NewDecoder(os.Stdin), json.NewEncoder(os.Stdout)
	var current *unit
	for in.More() {
		var request struct {
			Config string
			Texts  map[string]string
		}
		check(in.Decode(&request))
		if current == nil || current.configPath != request.Config {
			current = loadUnit(request.Config)
		}
		check(out.Encode(current.typeCheck(request.Texts, nil).problems))
	}
}

func check(err error) {
	if err != nil {
		log.Fatal(err)
	}
}

func must[T any](value T, err error) T {
	check(err)
	return value
}
