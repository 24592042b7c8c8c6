# The production topology. Copy .env.example to .env, fill it in, then: docker compose up -d
name: hookwright

x-hookwright: &hookwright
  build: .
  restart: unless-stopped
  init: true
  read_only: true
  cap_drop: [ALL]
  security_opt: ['no-new-privileges:true']
  # Long enough for the deliveries in flight to finish.
  stop_grace_period: 50s
  env_file: .env
  depends_on:
    postgres:
      condition: service_healthy
    redis:
      condition: service_healthy
  healthcheck:
    test:
      - CMD
      - node
      - -e
      - "fetch('http://127.0.0.1:3000/health/ready').then((r) => process.exit(r.ok ? 0 : 1))"
    interval: 10s
    timeout: 5s
    start_period: 60s

x-environment: &environment
  HOST: 0.0.0.0
  PORT: '3000'
  DATABASE_URL: postgres://hookwright:${POSTGRES_PASSWORD:?Set it in .env}@postgres:5432/hookwright
  REDIS_URL: redis://:${REDIS_PASSWORD:?Set it in .env}@redis:6379
  HOOKWRIGHT_SECRET_KEY: ${HOOKWRIGHT_SECRET_KEY:?Set it in .env}

services:
  api:
    <<: *hookwright
    command: [serve, --no-worker]
    environment: *environment
    ports:
      - '${PUBLISH_ON:-127.0.0.1:3000}:3000'

  worker:
    <<: *hookwright
    command: [worker]
    environment:
      <<: *environment
      HOOKWRIGHT_WORKER_PORT: '3000'

  postgres:
    image: postgres:18
    restart: unless-stopped
    command: [postgres, -c, jit=off, -c, autovacuum_naptime=10s]
    shm_size: 256mb
    environment:
      POSTGRES_USER: hookwright
      POSTGRES_PASSWORD: ${POSTGRES_PASSWORD:?Set it in .env}
    volumes:
      - postgres:/var/lib/postgresql
    healthcheck:
      # Over TCP, because the image's first-run setup answers on the socket before it is done.
      test: [CMD, pg_isready, -h, 127.0.0.1, -U, hookwright]
      interval: 5s
      timeout: 5s
      retries: 12

  redis:
    image: redis:7
    restart: unless-stopped
    command:
      - redis-server
      - --appendonly
      - 'yes'
      - --maxmemory-policy
      - noeviction
      - --requirepass
      - ${REDIS_PASSWORD:?Set it in .env}
    environment:
      REDISCLI_AUTH: ${REDIS_PASSWORD:?Set it in .env}
    volumes:
      - redis:/data
    healthcheck:
      test: [CMD-SHELL, redis-cli ping | grep -q PONG]
      interval: 5s
      timeout: 5s
      retries: 12

volumes:
  postgres:
  redis:
