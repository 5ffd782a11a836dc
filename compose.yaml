# Needs POSTGRES_PASSWORD and INQUEST_SECRET, and for the runner INQUEST_TOKEN. See docs/operating.md.
services:
  postgres:
    image: postgres:18
    restart: unless-stopped
    environment:
      POSTGRES_USER: inquest
      POSTGRES_PASSWORD: ${POSTGRES_PASSWORD:?set it to the output of "openssl rand -hex 24"}
    volumes: ['postgres:/var/lib/postgresql']
    healthcheck:
      test: [CMD, pg_isready, --host=127.0.0.1, --username=inquest]
      interval: 5s

  app:
    build: .
    init: true
    restart: unless-stopped
    stop_grace_period: 20s
    depends_on:
      postgres: { condition: service_healthy }
    environment:
      DATABASE_URL: postgresql://inquest:${POSTGRES_PASSWORD}@postgres/inquest
      INQUEST_SECRET: ${INQUEST_SECRET:?set it to the output of "openssl rand -hex 32"}
      INQUEST_URL: ${INQUEST_URL:-http://127.0.0.1:3000}
    ports: ['127.0.0.1:3000:3000']
    networks: [default, runners]
    volumes: ['app:/data', 'samples:/data/samples']
    healthcheck:
      test: [CMD, node, -e, "fetch('http://127.0.0.1:3000/api/health').then((reply) => process.exit(reply.ok ? 0 : 1))"]
      interval: 10s
      start_period: 60s

  runner:
    build: .
    profiles: [runner]
    command: [runner, --url, 'http://app:3000', --name, compose]
    init: true
    restart: unless-stopped
    stop_grace_period: 10m
    environment:
      INQUEST_TOKEN: ${INQUEST_TOKEN:-}
      # With no sandbox, the runner runs no project's code. "none" has it run that code unconfined, beside its token.
      INQUEST_SANDBOX: ${INQUEST_SANDBOX:-}
    # The sandbox needs user namespaces and a /proc of its own, which Docker's default profiles refuse.
    # On Ubuntu 24.04 the host must allow them too: see "Getting a sandbox" in docs/sandbox.md.
    security_opt: [seccomp=unconfined, apparmor=unconfined, systempaths=unconfined]
    networks: [runners]
    volumes: ['runner:/data', 'samples:/data/samples']

networks:
  runners:

volumes:
  postgres:
  app:
  runner:
  # The sample bug's repository, which the app makes and the runner pushes to.
  samples:
