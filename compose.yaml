# Foyer on SQLite, behind Caddy for HTTPS. See docs/deploy.md.
name: foyer

services:
  foyer:
    build: .
    command: [serve, --host, 0.0.0.0, --public-url, 'https://${FOYER_DOMAIN:?Set it to a name such as fair.example}']
    environment:
      # No port is published, so requests come through Caddy.
      FOYER_TRUST_PROXY: private
      FOYER_ADMIN_TOKEN: ${FOYER_ADMIN_TOKEN:-}
      FOYER_METRICS_TOKEN: ${FOYER_METRICS_TOKEN:-}
      FOYER_LOG_LEVEL: ${FOYER_LOG_LEVEL:-info}
    volumes:
      - data:/data
    # Process 1 ignores a signal that it has no handler for, as Foyer has none while it starts.
    init: true
    read_only: true
    tmpfs: [/tmp]
    cap_drop: [ALL]
    security_opt: ['no-new-privileges:true']
    restart: unless-stopped
    logging: &rotated
      driver: local

  caddy:
    image: caddy:2
    environment:
      FOYER_DOMAIN: ${FOYER_DOMAIN}
    ports: ['80:80', '443:443', '443:443/udp']
    volumes:
      - ./deploy/Caddyfile:/etc/caddy/Caddyfile:ro
      - certificates:/data
    depends_on: [foyer]
    restart: unless-stopped
    logging: *rotated

volumes:
  data:
  certificates:
