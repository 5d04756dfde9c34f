// Package loggers calls popular libraries rightly and wrongly. Each wrong line is marked.
package loggers

import (
	"fmt"

	"github.com/pkg/errors"
	"github.com/rs/zerolog"
	zlog "github.com/rs/zerolog/log"
	"github.com/sirupsen/logrus"
	"go.uber.org/zap"
	"k8s.io/klog/v2"
)

func withLogrus(field logrus.FieldLogger, entry *logrus.Entry, name string, err error) {
	logrus.Infof("user %s at level %s", name, logrus.InfoLevel)
	logrus.Infof("user %d", name)                        // want verb-type
	logrus.WithField("k", 1).Warnf("%s and %s", name)    // want arg-count
	logrus.New().Errorf("failed: %w", err)               // want wrap-verb
	logrus.Info("user %s", name)                         // want print-directive
	entry.Logf(logrus.DebugLevel, "%t", entry.Message)   // want verb-type
	field.WithError(err).Debugf("%s", entry.Caller.Line) // want verb-type
	field.Debugf("%d", name)                             // want verb-type
	field.Debugln("user %s", name)                       // want print-directive
}

func withZap(logger *zap.Logger, name string) {
	sugar := logger.Sugar()
	sugar.Infof("user %s", name)
	sugar.Infof(name)
	sugar.Infow("50%d off", "user", name)
	logger.Info("50%d off", zap.String("user", name))
	sugar.Infof("user %d", name)            // want verb-type
	zap.S().Errorf("%s has %d items", name) // want arg-count
}

func withKlog(name string, err error) {
	klog.Infof("user %s", name)
	klog.InfoS("50%d off", "user", name)
	klog.ErrorS(err, "failed", "user", name)
	klog.Infof("user %d", name)          // want verb-type
	klog.V(2).Infof("%s and %s", name)   // want arg-count
	klog.ErrorfDepth(1, "oops: %w", err) // want wrap-verb
	klog.Warning("user %s", name)        // want print-directive
}

func withZerolog(logger zerolog.Logger, name string) {
	logger.Info().Str("user", name).Msg("50%d off")
	logger.Info().Msgf("level %s", logger.GetLevel())
	logger.Info().Str("user", name).Msgf("user %d", name) // want verb-type
	zlog.Error().Msgf("%s and %s", name)                  // want arg-count
	zlog.Printf("%f", name)                               // want verb-type
}

func withErrors(name string, err error) []error {
	fmt.Printf("%+v %z\n", errors.New("x"), errors.Frame(0))
	return []error{
		errors.Wrap(err, "50%d off"),
		errors.Wrapf(err, "user %s", name),
		errors.Wrapf(err, "user %d", name),    // want verb-type
		errors.Errorf("failed: %w", err),      // want wrap-verb
		errors.WithMessagef(err, "%s %s", ""), // want arg-count
	}
}
