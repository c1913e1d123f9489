# Keeps the history in PostgreSQL. Set POSTGRES_PASSWORD too, and name both files:
#   docker compose -f deploy/compose.yaml -f deploy/compose.postgres.yaml up --build
x-silo: &silo
  depends_on:
    postgres: { condition: service_healthy }
  environment:
    FarmTwin__Postgres: Host=postgres;Database=farmtwin;Username=farmtwin
    FarmTwin__PostgresPassword: ${POSTGRES_PASSWORD:?}

services:
  postgres:
    image: postgres:15
    environment:
      POSTGRES_USER: farmtwin
      POSTGRES_PASSWORD: ${POSTGRES_PASSWORD:?}
    volumes: [history:/var/lib/postgresql/data]
    restart: unless-stopped
    healthcheck:
      test: pg_isready --host 127.0.0.1 --username farmtwin
      interval: 2s
      start_period: 5m

  silo-1: *silo
  silo-2: *silo

volumes:
  history:
