# Put POSTGRES_PASSWORD and REDIS_PASSWORD (letters and digits) in a file .env, then:
#   docker compose up -d --build --scale worker=3
#   docker compose logs api        shows the link that creates the first admin

x-panelgate: &panelgate
  build: .
  init: true
  restart: unless-stopped
  stop_grace_period: 30s
  cap_drop: [ALL]
  security_opt: ['no-new-privileges:true']

services:
  postgres:
    image: postgres:17
    restart: unless-stopped
    environment:
      POSTGRES_USER: panelgate
      POSTGRES_PASSWORD: ${POSTGRES_PASSWORD:?Set POSTGRES_PASSWORD in .env}
    volumes: ['postgres:/var/lib/postgresql/data']
    shm_size: 256mb
    healthcheck:
      test: [CMD, pg_isready, --host=127.0.0.1, --username=panelgate]
      interval: 5s
      retries: 20

  # It keeps nothing on disk: the records in Postgres rebuild the queue.
  redis:
    image: redis:7
    restart: unless-stopped
    user: redis
    command: [redis-server, --save, '', --requirepass, '${REDIS_PASSWORD:?Set REDIS_PASSWORD in .env}']
    environment:
      REDISCLI_AUTH: ${REDIS_PASSWORD}
    healthcheck:
      test: [CMD-SHELL, 'redis-cli ping | grep -q PONG']
      interval: 5s
      retries: 20

  api:
    <<: *panelgate
    command: [serve, --no-worker]
    environment:
      DATABASE_URL: postgresql://panelgate:${POSTGRES_PASSWORD}@postgres/panelgate
      REDIS_URL: redis://:${REDIS_PASSWORD}@redis
      PANELGATE_TRUST_PROXY: ${PANELGATE_TRUST_PROXY:-}
    # This machine only, for a proxy that speaks HTTPS. PANELGATE_PUBLISH=0.0.0.0:4680 opens it to the network.
    ports: ['${PANELGATE_PUBLISH:-127.0.0.1:4680}:4680']
    volumes: ['data:/data', 'backups:/backups']
    depends_on:
      postgres: { condition: service_healthy }
      redis: { condition: service_healthy }
    healthcheck:
      test:
        [CMD, node, -e, "fetch('http://127.0.0.1:4680/api/health').then((answer) => process.exit(answer.ok ? 0 : 1))"]
      interval: 10s
      start_period: 60s

  worker:
    <<: *panelgate
    command: [worker]
    environment:
      REDIS_URL: redis://:${REDIS_PASSWORD}@redis
    volumes: ['data:/data']
    depends_on:
      redis: { condition: service_healthy }
    healthcheck:
      test: [CMD, panelgate, worker, --check]
      interval: 60s
      start_period: 30s

volumes:
  postgres:
  data:
  backups:
