-- One text serves both databases: SQLite keeps the bytes of a BYTEA column as they are.
-- Moments are microseconds since 1970. Documents are JSON in BYTEA columns.

-- +goose Up
CREATE TABLE days (
    id         TEXT PRIMARY KEY,
    name       TEXT NOT NULL,
    created_at BIGINT NOT NULL,
    -- NULL while the files are refused: the day is a draft.
    reading_id TEXT,
    -- NULL until someone changes the settings that the files gave.
    settings   BYTEA
);

CREATE TABLE files (
    day_id   TEXT NOT NULL REFERENCES days (id) ON DELETE CASCADE,
    position INTEGER NOT NULL,
    role     TEXT NOT NULL,
    name     TEXT NOT NULL,
    content  BYTEA NOT NULL,
    PRIMARY KEY (day_id, position)
);

-- A reading never changes, so a run keeps its problem when the day is read again.
CREATE TABLE readings (
    id       TEXT PRIMARY KEY,
    day_id   TEXT NOT NULL REFERENCES days (id) ON DELETE CASCADE,
    counts   BYTEA NOT NULL,
    document BYTEA NOT NULL
);
CREATE INDEX readings_by_day ON readings (day_id);

CREATE TABLE roads (
    reading_id TEXT NOT NULL REFERENCES readings (id) ON DELETE CASCADE,
    source     TEXT NOT NULL,
    content    BYTEA NOT NULL,
    PRIMARY KEY (reading_id, source)
);

CREATE TABLE tasks (
    id          TEXT PRIMARY KEY,
    day_id      TEXT NOT NULL REFERENCES days (id) ON DELETE CASCADE,
    reading_id  TEXT NOT NULL,
    request     BYTEA NOT NULL,
    status      TEXT NOT NULL,
    failure     TEXT NOT NULL DEFAULT '',
    stopping    BOOLEAN NOT NULL DEFAULT FALSE,
    progress    BYTEA,
    job_id      BIGINT NOT NULL,
    lease       INTEGER NOT NULL DEFAULT 0,
    beat        BIGINT NOT NULL DEFAULT 0,
    crashes     INTEGER NOT NULL DEFAULT 0,
    created_at  BIGINT NOT NULL,
    finished_at BIGINT
);
CREATE INDEX tasks_by_day ON tasks (day_id);
CREATE INDEX tasks_by_status ON tasks (status, created_at);

CREATE TABLE runs (
    id           TEXT PRIMARY KEY,
    task_id      TEXT NOT NULL REFERENCES tasks (id) ON DELETE CASCADE,
    position     INTEGER NOT NULL,
    strategy     TEXT NOT NULL,
    plan_version INTEGER NOT NULL DEFAULT 0,
    totals       BYTEA,
    history      BYTEA,
    plan         BYTEA
);
CREATE INDEX runs_by_task ON runs (task_id);

CREATE TABLE preferences (
    name  TEXT PRIMARY KEY,
    value BYTEA NOT NULL
);

CREATE TABLE users (
    name          TEXT PRIMARY KEY,
    role          TEXT NOT NULL,
    password_hash TEXT NOT NULL
);

-- Sessions and API tokens, known only by the SHA-256 of their secret.
CREATE TABLE credentials (
    digest     TEXT PRIMARY KEY,
    user_name  TEXT NOT NULL REFERENCES users (name) ON DELETE CASCADE,
    kind       TEXT NOT NULL,
    label      TEXT NOT NULL,
    created_at BIGINT NOT NULL,
    expires_at BIGINT
);
CREATE INDEX credentials_by_user ON credentials (user_name);
