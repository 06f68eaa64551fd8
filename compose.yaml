# One web process, two workers and PostgreSQL. docs/operations.md says how to start it.

x-estafet: &estafet
  build: .
  restart: unless-stopped
  read_only: true
  cap_drop: [ALL]
  environment:
    ESTAFET_DB: postgres://estafet@postgres/estafet
    PGPASSWORD: ${POSTGRES_PASSWORD:?set POSTGRES_PASSWORD}
    ESTAFET_PUBLIC_URL: ${ESTAFET_PUBLIC_URL:-}
    ESTAFET_TRUSTED_PROXY: ${ESTAFET_TRUSTED_PROXY:-}
    ESTAFET_OSRM_VAN: ${ESTAFET_OSRM_VAN:-}
    ESTAFET_OSRM_BIKE: ${ESTAFET_OSRM_BIKE:-}
    # Workers on one machine see the same cores, so each is told its share.
    ESTAFET_THREADS: ${ESTAFET_THREADS:-2}
  depends_on:
    postgres:
      condition: service_healthy

services:
  web:
    <<: *estafet
    command: [serve, --slots, "0"]
    ports: ["127.0.0.1:8080:8080"]

  worker:
    <<: *estafet
    command: [worker, --slots, "1"]
    deploy:
      replicas: 2

  postgres:
    image: postgres:17
    restart: unless-stopped
    environment:
      POSTGRES_USER: estafet
      POSTGRES_PASSWORD: ${POSTGRES_PASSWORD:?set POSTGRES_PASSWORD}
    volumes: [postgres:/var/lib/postgresql/data]
    healthcheck:
      test: [CMD, pg_isready, --host, 127.0.0.1, --username, estafet]
      interval: 2s
      retries: 30

volumes:
  postgres:
