// Command lines prints one failure with each logger, in each of its formats.
// All calls have the same message, so only the place that a logger writes tells them apart.
package main

import (
	"errors"
	"flag"
	"fmt"
	"log"
	"log/slog"
	"os"
	"strconv"

	kit "github.com/go-kit/log"
	"github.com/go-kit/log/level"
	"github.com/hashicorp/go-hclog"
	stacked "github.com/pkg/errors"
	"github.com/rs/zerolog"
	"github.com/sirupsen/logrus"
	"go.uber.org/zap"
	"go.uber.org/zap/zapcore"
	"k8s.io/klog/v2"
)

var errFull = errors.New("the shelf is full") // site full

var items = []string{"green tea", "rye bread"}

func store(id int) error {
	return fmt.Errorf("store order %q: %w", strconv.Itoa(id), errFull) // site store
}

func storeWithStack(id int) error {
	return stacked.Wrap(errFull, "restock the aisle") // site restock
}

func withZap(encoder zapcore.Encoder, options ...zap.Option) {
	logger := zap.New(zapcore.NewCore(encoder, os.Stdout, zap.InfoLevel), zap.AddCaller()).Named("shop")
	logger.WithOptions(options...).Error("checkout failed", zap.Strings("items", items), zap.Error(store(7))) // site zap
}

func withZerolog(logger zerolog.Logger) {
	logger = logger.With().Timestamp().Caller().Logger()
	logger.Error().Err(store(7)).Strs("items", items).Msg("checkout failed") // site zerolog
}

func withHclog(isJSON bool) {
	logger := hclog.New(&hclog.LoggerOptions{Name: "shop", Output: os.Stdout, JSONFormat: isJSON, IncludeLocation: true})
	logger.Error("checkout failed", "error", store(7), "items", items) // site hclog
}

func withLogrus(formatter logrus.Formatter) {
	logger := &logrus.Logger{Out: os.Stdout, Formatter: formatter, Level: logrus.InfoLevel, ReportCaller: true}
	logger.WithError(store(7)).WithField("items", items).Error("checkout failed") // site logrus
}

func withKlog() {
	flags := flag.NewFlagSet("klog", flag.PanicOnError)
	klog.InitFlags(flags)
	flags.Parse([]string{"-logtostderr=false", "-one_output", "-stderrthreshold=FATAL"})
	klog.SetOutput(os.Stdout)
	klog.ErrorS(store(7), "checkout failed", "items", items, "cart", struct{ Owner string }{"Ann Lee"}) // site klog
	klog.Flush()
}

func withSlog(logger *slog.Logger) {
	logger.Error("checkout failed", "err", store(7), "items", items) // site slog
}

func withKit(logger kit.Logger) {
	logger = kit.With(logger, "ts", kit.DefaultTimestampUTC, "caller", kit.DefaultCaller)
	level.Error(logger).Log("msg", "checkout failed", "err", store(7)) // site kit
}

func withKitAndStack() {
	kit.NewLogfmtLogger(os.Stdout).Log("msg", "night shift failed", "err", fmt.Sprintf("%+v", storeWithStack(7))) // site stack
}

func withLog(prefix string, flags int) {
	log.New(os.Stdout, prefix, flags).Printf("checkout failed: %v", store(7)) // site log
}

// run heads what a logger prints with its format and the sites that it should lead through.
func run(format, sites string, print func()) {
	fmt.Printf("# %s: %s\n", format, sites)
	print()
}

func main() {
	const causes = " store full"
	production, development := zap.NewProductionEncoderConfig(), zap.NewDevelopmentEncoderConfig()
	source := &slog.HandlerOptions{AddSource: true}
	run("JSON", "zap"+causes, func() { withZap(zapcore.NewJSONEncoder(production)) })
	run("JSON with a stack", "zap"+causes, func() { withZap(zapcore.NewJSONEncoder(production), zap.AddStacktrace(zap.ErrorLevel)) })
	run("console", "zap"+causes, func() { withZap(zapcore.NewConsoleEncoder(production)) })
	run("console with a stack", "zap"+causes, func() { withZap(zapcore.NewConsoleEncoder(development), zap.AddStacktrace(zap.ErrorLevel)) })
	run("JSON", "zerolog"+causes, func() { withZerolog(zerolog.New(os.Stdout)) })
	run("console", "zerolog"+causes, func() { withZerolog(zerolog.New(zerolog.ConsoleWriter{Out: os.Stdout, NoColor: true})) })
	run("terminal", "zerolog"+causes, func() { withZerolog(zerolog.New(zerolog.ConsoleWriter{Out: os.Stdout})) })
	run("text", "hclog"+causes, func() { withHclog(false) })
	run("JSON", "hclog"+causes, func() { withHclog(true) })
	run("text", "logrus"+causes, func() { withLogrus(&logrus.TextFormatter{DisableColors: true}) })
	run("terminal", "logrus"+causes, func() { withLogrus(&logrus.TextFormatter{ForceColors: true}) })
	run("terminal with times", "logrus"+causes, func() { withLogrus(&logrus.TextFormatter{ForceColors: true, FullTimestamp: true}) })
	run("JSON", "logrus"+causes, func() { withLogrus(&logrus.JSONFormatter{}) })
	run("text", "klog"+causes, withKlog)
	run("text", "slog"+causes, func() { withSlog(slog.New(slog.NewTextHandler(os.Stdout, source))) })
	run("JSON", "slog"+causes, func() { withSlog(slog.New(slog.NewJSONHandler(os.Stdout, source))) })
	log.SetOutput(os.Stdout)
	log.SetFlags(log.LstdFlags | log.Lshortfile)
	run("default", "slog"+causes, func() { withSlog(slog.Default()) })
	run("text", "kit"+causes, func() { withKit(kit.NewLogfmtLogger(os.Stdout)) })
	run("JSON", "kit"+causes, func() { withKit(kit.NewJSONLogger(os.Stdout)) })
	run("a stack in a field", "stack restock full", withKitAndStack)
	run("a name", "log"+causes, func() { withLog("shop: ", log.LstdFlags|log.Lshortfile) })
	run("a name in brackets", "log"+causes, func() { withLog("[shop] ", log.LstdFlags|log.Lmicroseconds|log.Llongfile) })
}
