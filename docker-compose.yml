# docker compose up --build --scale worker=3
# The database's port is not published. Set POSTGRES_PASSWORD before the first start if other containers share its network.

x-apsis: &apsis
  build: .
  restart: unless-stopped
  stop_grace_period: 30s
  # The heap may take 60% of this. Without a limit, each node would measure its share against the whole host.
  mem_limit: ${APSIS_NODE_MEMORY:-1g}
  depends_on:
    postgres:
      condition: service_healthy
  volumes:
    # One folder of physical data for all nodes: docker compose run --rm --no-deps api data update
    - apsis-home:/var/lib/apsis

x-database: &database
  SPRING_DATASOURCE_URL: jdbc:postgresql://postgres:5432/apsis
  SPRING_DATASOURCE_USERNAME: apsis
  SPRING_DATASOURCE_PASSWORD: ${POSTGRES_PASSWORD:-apsis}
  APSIS_API_KEYS: ${APSIS_API_KEYS:-}

services:
  postgres:
    image: postgres:17
    restart: unless-stopped
    environment:
      POSTGRES_DB: apsis
      POSTGRES_USER: apsis
      POSTGRES_PASSWORD: ${POSTGRES_PASSWORD:-apsis}
    volumes:
      - postgres-data:/var/lib/postgresql/data
    healthcheck:
      test: [CMD, pg_isready, --host, 127.0.0.1, --username, apsis]
      interval: 2s
      retries: 30

  api:
    <<: *apsis
    environment:
      <<: *database
      APSIS_WORKERS: "0"
      APSIS_MAX_STORAGE: ${APSIS_MAX_STORAGE:-}
      APSIS_CORS_ORIGINS: ${APSIS_CORS_ORIGINS:-}
      # These two count only while there are no keys. Other containers call http://api:8080.
      APSIS_ALLOW_ANONYMOUS: "true"
      APSIS_ALLOWED_HOSTS: ${APSIS_ALLOWED_HOSTS:-api}
    ports:
      - 127.0.0.1:8080:8080

  worker:
    <<: *apsis
    environment:
      <<: *database
      APSIS_WORKERS: ${APSIS_WORKERS:-2}
      # Only its own health check can reach it. With keys, remove this line so that Prometheus can.
      SERVER_ADDRESS: 127.0.0.1

volumes:
  postgres-data:
  apsis-home:
