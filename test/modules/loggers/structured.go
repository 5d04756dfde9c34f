package loggers

import (
	"context"
	"log/slog"

	kit "github.com/go-kit/log"
	"github.com/go-kit/log/level"
	"github.com/go-logr/logr"
	"github.com/pkg/errors"
	"github.com/rs/zerolog"
	"go.uber.org/zap"
	"golang.org/x/text/language"
	"golang.org/x/text/message"
	"golang.org/x/text/number"
	"k8s.io/klog/v2"
)

func withSlog(ctx context.Context, logger *slog.Logger, name string, err error) {
	slog.Info("started", "user", name, slog.Int("n", 1), slog.Group("g", "a", 1))
	logger.LogAttrs(ctx, slog.LevelInfo, "started", slog.String("user", name))
	slog.Info("started on %s", name)                                       // want print-directive
	logger.LogAttrs(ctx, slog.LevelInfo, "for %s", slog.Any("user", name)) // want print-directive
	logger.ErrorContext(ctx, "failed", err)                                // want key-value
	logger.With("user").Log(ctx, slog.LevelWarn, "late")                   // want key-value
	slog.Info("started", slog.Group("g", 1, 2))                            // want key-value
}

func withZapFields(logger *zap.Logger, name string, err error) {
	sugar := logger.Sugar()
	sugar.Infow("started", "user", name, zap.Int("n", 1), err)
	sugar.Info("started ", name)
	logger.Info("user %s", zap.String("user", name)) // want print-directive
	sugar.Infow("user %s", name)                     // want print-directive
	sugar.Info("user %s", name)                      // want print-directive
	sugar.Infoln("user %s", name)                    // want print-directive
	sugar.Errorw("failed", "user")                   // want key-value
	sugar.With(1, name).Warn("late")                 // want key-value
}

func withLogr(logger logr.Logger, name string, err error) {
	logger.V(1).Info("started", "user", name)
	logger.Error(err, "failed", "user", name)
	logger.Info("user %s", name)        // want print-directive
	logger.Error(err, "failed", name)   // want key-value
	logger.WithValues(1, 2).Info("two") // want key-value
}

func withKlogPairs(name string, err error) {
	klog.V(2).InfoS("started", "pod", klog.KRef("space", name))
	klog.InfoS("user %s", name)                // want print-directive
	klog.ErrorS(err, "failed", "user")         // want key-value
	klog.V(2).InfoS("started", err, "unknown") // want key-value
}

func withKit(logger kit.Logger, name string, err error) {
	level.Info(logger).Log("msg", "started", "user", name)
	logger.Log(level.Key(), level.InfoValue(), "err", err)
	level.Error(logger).Log("failed", "err", err) // want key-value
	kit.With(logger, "user").Log()                // want key-value
}

func withMessages(logger zerolog.Logger, err error) []error {
	logger.Info().Msg("user %s") // want print-directive
	return []error{
		errors.New("no user %q"),           // want print-directive
		errors.Wrap(err, "load: %w"),       // want print-directive
		errors.WithMessage(err, "user %s"), // want print-directive
	}
}

func withCatalog(name string) {
	printer := message.NewPrinter(language.English)
	printer.Printf("%d files", 2)
	printer.Printf("%d files", number.Decimal(2))
	printer.Printf("%m", name)
	printer.Printf("files-found", 2)
	printer.Printf(message.Key("found", "%d files"), 2)
	printer.Printf("%d files", name) // want verb-type
	printer.Sprintf("%d of %d", 1)   // want arg-count
}
