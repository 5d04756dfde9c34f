// Times Sprintf on each workload of workloads.ts, and prints the nanoseconds for one call.
package main

import (
	"errors"
	"fmt"
	"os"
	"strconv"
	"time"
)

type User struct {
	Name string
	Age  int
}

var (
	names = []string{"ada", "grace hopper", "linus", "config/settings.json"}
	users = []User{{names[0], 36}, {names[1], 85}, {names[2], 54}, {names[3], 7}}
	lists = [][]int{{1, 2, 3}, {10, 20, 30, 40}, {}, {1000, 2000}}
	cause = errors.New("no such file or directory")
	sink  string
)

var workloads = []func(i int) string{
	func(i int) string { return fmt.Sprintf("hello, %s!", names[i&3]) },
	func(i int) string { return fmt.Sprintf("%d", i) },
	func(i int) string { return fmt.Sprintf("%s:%d:%d: %s", names[i&3], i, i&63, "unexpected token") },
	func(i int) string { return fmt.Sprintf("%-12s|%6d|", names[i&3], i) },
	func(i int) string { return fmt.Sprintf("%02d:%02d:%02d", i%24, i%60, i&31) },
	func(i int) string { return fmt.Sprintf("0x%08x", i) },
	func(i int) string { return fmt.Sprintf("%.2f ms", float64(i)/7) },
	func(i int) string { return fmt.Sprintf("%s=%t", names[i&3], i&1 == 0) },
	func(i int) string { return fmt.Sprintf("%v", float64(i)+0.25) },
	func(i int) string { return fmt.Sprintf("open %q: %v", names[i&3], cause) },
	func(i int) string { return fmt.Sprintf("%+v", users[i&3]) },
	func(i int) string { return fmt.Sprintf("%v", lists[i&3]) },
}

func main() {
	bursts, _ := strconv.Atoi(os.Args[1])
	calls, _ := strconv.Atoi(os.Args[2])
	// The first calls of a process pay for fresh pages of heap, so they are not timed.
	for i := range 30 * calls {
		sink = workloads[0](i)
	}
	for _, workload := range workloads {
		best := time.Hour
		for range bursts {
			start := time.Now()
			for i := range calls {
				sink = workload(i)
			}
			best = min(best, time.Since(start))
		}
		fmt.Printf("%f %s\n", float64(best)/float64(calls), sink)
	}
}
