package store

import (
	"context"
	"database/sql"
	"errors"
	"fmt"
	"os"
	"path/filepath"
)

// Backup copies a SQLite database, as it is at one moment, to a new file. The database may be in
// use, and is left as it is, even if it is from another release.
func Backup(ctx context.Context, location, target string) error {
	if IsPostgres(location) {
		return errors.New("back PostgreSQL up with its own tool: pg_dump --format=custom --file FILE URL")
	}
	if _, err := os.Stat(location); err != nil {
		return fmt.Errorf("there is no database to back up: %w", err)
	}
	file, err := os.OpenFile(filepath.Clean(target), os.O_CREATE|os.O_EXCL|os.O_WRONLY, 0o600)
	if err != nil {
		return fmt.Errorf("a backup goes to a new file: %w", err)
	}
	// SQLite does not flush the copy to disk itself.
	if err := errors.Join(vacuumInto(ctx, location, target), file.Sync(), file.Close()); err != nil {
		return errors.Join(err, os.Remove(target))
	}
	return nil
}

func vacuumInto(ctx context.Context, path, target string) error {
	db, err := sql.Open("sqlite", sqliteURL(path, "mode=rw"))
	if err != nil {
		return err
	}
	_, err = db.ExecContext(ctx, "VACUUM INTO $1", target)
	return errors.Join(err, db.Close())
}
