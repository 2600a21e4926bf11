# Two instances on PostgreSQL. Put COMPOSE_FILE=compose.yaml:deploy/postgresql.yaml into .env, as docs/deploy.md shows.
# With -f flags instead, one command that lacks them would start Foyer on an empty SQLite database.
services:
  foyer:
    environment:
      DATABASE_URL: postgres://foyer:${POSTGRES_PASSWORD:?Set it to random letters and digits}@postgres:5432/foyer
    deploy:
      replicas: 2
    depends_on:
      postgres:
        condition: service_healthy

  postgres:
    image: postgres:17
    environment:
      POSTGRES_USER: foyer
      POSTGRES_PASSWORD: ${POSTGRES_PASSWORD}
    volumes:
      - postgres:/var/lib/postgresql/data
    shm_size: 256mb
    healthcheck:
      # Over TCP, because the server that sets up a new volume listens on a socket only.
      test: [CMD, pg_isready, --host, 127.0.0.1, --username, foyer]
      interval: 5s
      retries: 12
    restart: unless-stopped
    logging:
      driver: local

volumes:
  postgres:
