# Two replicas behind nginx: docker compose -f deploy/compose.yaml up --build
name: axisfit

x-locked: &locked
  read_only: true
  cap_drop: [ALL]
  security_opt: ["no-new-privileges:true"]
  restart: unless-stopped
  stop_grace_period: 35s

x-replica: &replica
  <<: *locked
  build:
    context: ..
    dockerfile: deploy/Dockerfile
  environment:
    AXISFIT_API_KEYS: ${AXISFIT_API_KEYS:-}
    AXISFIT_CORS_ORIGINS: ${AXISFIT_CORS_ORIGINS:-}
  volumes: [/scratch]
  networks: [inside]
  mem_limit: 5g

services:
  replica-1: *replica
  replica-2: *replica
  nginx:
    <<: *locked
    image: nginx:1.28.0-alpine
    user: "101:101"
    entrypoint: [nginx, -e, stderr, -g, "daemon off;"]
    volumes:
      - ./nginx.conf:/etc/nginx/nginx.conf:ro
      - /tmp
    ports: ["127.0.0.1:8080:8080"]
    networks: [inside, default]
    # nginx looks the replicas' addresses up once, so it restarts when Compose replaces one.
    depends_on:
      replica-1: {condition: service_healthy, restart: true}
      replica-2: {condition: service_healthy, restart: true}

networks:
  inside:
    internal: true
