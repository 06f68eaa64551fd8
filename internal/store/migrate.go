package store

import (
	"context"
	"embed"
	"errors"
	"fmt"
	"io/fs"
	"log/slog"

	"github.com/pressly/goose/v3"
	"github.com/riverqueue/river/rivermigrate"
)

// ErrNewer means that a later release has changed the database, which this one might damage.
var ErrNewer = errors.New("the database was written by a newer release of Estafet")

//go:embed migrations/*.sql
var migrations embed.FS

// The keys of PostgreSQL's advisory locks. SQLite has one writer and needs none.
const (
	migrationLock = 0x657374616601
	queueLock     = 0x657374616602
)

func (s *Store) migrate(ctx context.Context) error {
	if s.listener == nil {
		return s.applyMigrations(ctx, goose.DialectSQLite3)
	}
	// Processes that start together take turns. The lock lasts as long as its transaction.
	tx, err := s.writer.BeginTx(ctx, nil)
	if err != nil {
		return err
	}
	if err = s.lock(ctx, tx, migrationLock); err == nil {
		err = s.applyMigrations(ctx, goose.DialectPostgres)
	}
	return errors.Join(err, tx.Rollback())
}

func (s *Store) lock(ctx context.Context, tx executor, key int64) error {
	if s.listener == nil {
		return nil
	}
	return exec(ctx, tx, "SELECT pg_advisory_xact_lock($1)", key)
}

func (s *Store) applyMigrations(ctx context.Context, dialect goose.Dialect) error {
	folder, err := fs.Sub(migrations, "migrations")
	if err != nil {
		return err
	}
	provider, err := goose.NewProvider(dialect, s.writer, folder)
	if err != nil {
		return err
	}
	found, known, err := provider.GetVersions(ctx)
	if err != nil {
		return err
	}
	if found > known {
		return fmt.Errorf("%w (its version is %d, and this release knows up to %d): "+
			"upgrade Estafet, or restore an earlier backup", ErrNewer, found, known)
	}
	if _, err := provider.Up(ctx); err != nil {
		return err
	}
	queue, err := rivermigrate.New(s.QueueDriver(), &rivermigrate.Config{Logger: slog.New(slog.DiscardHandler)})
	if err != nil {
		return err
	}
	_, err = queue.Migrate(ctx, rivermigrate.DirectionUp, nil)
	return err
}
