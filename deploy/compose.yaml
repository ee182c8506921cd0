# A small cluster on one machine:
#
#   export SATRN_ADMIN_TOKEN=$(openssl rand -hex 32)
#   docker compose -f deploy/compose.yaml up --build
#
# The store and the broker have no TLS and no users. They publish no port, and are on a network that only the apps join.
name: satrn

x-app: &app
  build: { context: .., dockerfile: deploy/Dockerfile }
  restart: unless-stopped
  init: true
  read_only: true
  cap_drop: [ALL]
  security_opt: ['no-new-privileges:true']
  stop_grace_period: 15s
  depends_on:
    store: { condition: service_healthy }
    kafka: { condition: service_healthy }
  healthcheck:
    test: [CMD, node, -e, "fetch('http://127.0.0.1:4000/readyz').then((reply) => process.exit(reply.ok ? 0 : 1))"]
    interval: 10s
    start_period: 30s

x-connections: &connections
  EVENTSTORE_URL: esdb://store:2113?tls=false
  KAFKA_BROKERS: kafka:9092

services:
  api:
    <<: *app
    command: [node, dist/apps/api/src/main.js]
    environment:
      <<: *connections
      SATRN_ADMIN_TOKEN: ${SATRN_ADMIN_TOKEN:?Set SATRN_ADMIN_TOKEN to a long random secret}
    ports: ['127.0.0.1:4000:4000']
    networks: [default, backend]

  scheduler:
    <<: *app
    command: [node, dist/apps/scheduler/src/main.js]
    environment:
      <<: *connections
      SATRN_SCHEDULER_PORT: '4000'
    deploy: { replicas: 2 }
    networks: [backend]

  store:
    image: kurrentplatform/kurrentdb:26.1.1
    restart: unless-stopped
    environment:
      KURRENTDB_CLUSTER_SIZE: '1'
      KURRENTDB_INSECURE: 'true'
      KURRENTDB_NODE_PORT: '2113'
    volumes: ['store:/var/lib/kurrentdb']
    networks: [backend]
    healthcheck:
      test: [CMD, curl, --fail, --silent, 'http://127.0.0.1:2113/health/live']
      interval: 5s
      start_period: 60s

  # It has no volume, because Satrn keeps nothing in Kafka that it cannot do without.
  kafka:
    image: apache/kafka:4.2.0
    restart: unless-stopped
    environment:
      KAFKA_NODE_ID: '1'
      KAFKA_PROCESS_ROLES: broker,controller
      KAFKA_CONTROLLER_QUORUM_VOTERS: 1@localhost:9093
      KAFKA_CONTROLLER_LISTENER_NAMES: CONTROLLER
      KAFKA_LISTENERS: PLAINTEXT://:9092,CONTROLLER://localhost:9093
      KAFKA_ADVERTISED_LISTENERS: PLAINTEXT://kafka:9092
      KAFKA_LISTENER_SECURITY_PROTOCOL_MAP: PLAINTEXT:PLAINTEXT,CONTROLLER:PLAINTEXT
      KAFKA_OFFSETS_TOPIC_REPLICATION_FACTOR: '1'
      KAFKA_GROUP_INITIAL_REBALANCE_DELAY_MS: '0'
      KAFKA_AUTO_CREATE_TOPICS_ENABLE: 'false'
    networks: [backend]
    healthcheck:
      test: [CMD, /opt/kafka/bin/kafka-topics.sh, --bootstrap-server, 'kafka:9092', --list]
      interval: 15s
      timeout: 15s
      start_period: 60s

networks:
  backend: { internal: true }

volumes:
  store:
