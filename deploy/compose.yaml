# Set REDIS_PASSWORD and FARMTWIN_WRITE_TOKENS, and then: docker compose -f deploy/compose.yaml up --build
name: farmtwin

x-node: &node
  build: { context: .., dockerfile: deploy/Dockerfile }
  restart: unless-stopped
  stop_grace_period: 40s
  depends_on:
    redis: { condition: service_healthy }

x-settings: &settings
  FarmTwin__Redis: redis:6379
  FarmTwin__RedisPassword: ${REDIS_PASSWORD:?}
  OTEL_EXPORTER_OTLP_ENDPOINT: http://collector:4317
  Urls: http://0.0.0.0:8080

services:
  redis:
    image: redis:7.4
    command: [redis-server, --appendonly, "yes", --appendfsync, always, --requirepass, "${REDIS_PASSWORD:?}",
              --maxmemory, "${REDIS_MAXMEMORY:-4gb}", --maxmemory-policy, noeviction]
    environment:
      REDISCLI_AUTH: ${REDIS_PASSWORD:?}
    volumes: [twin:/data]
    restart: unless-stopped
    healthcheck:
      test: redis-cli ping | grep -q PONG
      interval: 2s
      start_period: 5m

  silo-1:
    <<: *node
    command: [silo/FarmTwin.Silo.dll]
    environment:
      <<: *settings
      FarmTwin__Address: silo-1

  silo-2:
    <<: *node
    command: [silo/FarmTwin.Silo.dll]
    environment:
      <<: *settings
      FarmTwin__Address: silo-2

  gateway:
    <<: *node
    environment:
      <<: *settings
      FARMTWIN_WRITE_TOKENS: ${FARMTWIN_WRITE_TOKENS:?}
      FARMTWIN_READ_TOKENS: ${FARMTWIN_READ_TOKENS:-}
    ports: ["127.0.0.1:5080:8080"]

  collector:
    image: otel/opentelemetry-collector:0.120.0
    volumes: [./collector.yaml:/etc/otelcol/config.yaml:ro]

volumes:
  twin:
