# Hubdrift with all that surrounds it, watching two made-up companies whose days last 15 seconds. See docs/monitoring.md.
#
#   docker compose up        Grafana is at http://127.0.0.1:3000, and Hubdrift's page at http://127.0.0.1:8080
#   docker compose up --scale worker=2

services:
  kafka:
    # From 4.3.0 to 4.4.0, a broker that restarts can skip a transaction's marker, which stops every reader for good.
    image: apache/kafka:4.2.2
    restart: unless-stopped
    environment:
      CLUSTER_ID: aHViZHJpZnQtY29tcG9zZQ
      KAFKA_NODE_ID: "1"
      KAFKA_PROCESS_ROLES: broker,controller
      KAFKA_LISTENERS: STACK://0.0.0.0:19092,HOST://0.0.0.0:9092,CONTROLLER://127.0.0.1:19093
      KAFKA_ADVERTISED_LISTENERS: STACK://kafka:19092,HOST://127.0.0.1:9092
      KAFKA_LISTENER_SECURITY_PROTOCOL_MAP: STACK:PLAINTEXT,HOST:PLAINTEXT,CONTROLLER:PLAINTEXT
      KAFKA_INTER_BROKER_LISTENER_NAME: STACK
      KAFKA_CONTROLLER_LISTENER_NAMES: CONTROLLER
      KAFKA_CONTROLLER_QUORUM_VOTERS: 1@127.0.0.1:19093
      KAFKA_LOG_DIRS: /var/lib/kafka/data
      KAFKA_AUTO_CREATE_TOPICS_ENABLE: "false"
      # One node has nothing to replicate to.
      KAFKA_OFFSETS_TOPIC_REPLICATION_FACTOR: "1"
      KAFKA_OFFSETS_TOPIC_NUM_PARTITIONS: "1"
      KAFKA_TRANSACTION_STATE_LOG_REPLICATION_FACTOR: "1"
      KAFKA_TRANSACTION_STATE_LOG_MIN_ISR: "1"
      KAFKA_TRANSACTION_STATE_LOG_NUM_PARTITIONS: "1"
      KAFKA_GROUP_INITIAL_REBALANCE_DELAY_MS: "0"
    ports: ["127.0.0.1:9092:9092"]
    volumes: ["kafka:/var/lib/kafka/data"]
    healthcheck:
      test: [CMD, /opt/kafka/bin/kafka-topics.sh, --bootstrap-server, "127.0.0.1:9092", --list]
      interval: 15s
      timeout: 15s
      start_period: 1m

  # The history. It has no port on the host: docker compose exec postgres psql -U hubdrift
  postgres:
    image: postgres:17.6
    restart: unless-stopped
    environment:
      POSTGRES_USER: hubdrift
      POSTGRES_PASSWORD: hubdrift
    volumes:
      - ./config/postgres:/docker-entrypoint-initdb.d:ro
      - postgres:/var/lib/postgresql/data
    healthcheck:
      test: [CMD, pg_isready, --host=127.0.0.1, --username=hubdrift]
      interval: 5s
      start_period: 1m

  hubdrift: &hubdrift
    build: .
    restart: unless-stopped
    command: [run]
    environment:
      HUBDRIFT_BOOTSTRAP_SERVERS: kafka:19092
      HUBDRIFT_WINDOW: 15s
      HUBDRIFT_GRACE: 2s
      HUBDRIFT_TIES: "15"
      HUBDRIFT_HISTORY_URL: jdbc:postgresql://postgres:5432/hubdrift?user=hubdrift&password=hubdrift
    ports: ["127.0.0.1:8080:8080"]
    # Each instance has a volume of its own. Kafka can rebuild what is in it.
    volumes: [/data]
    mem_limit: 1g
    # Long enough to commit. Compose stops the broker only afterwards, so no transaction is left open.
    stop_grace_period: 40s
    depends_on:
      kafka: {condition: service_healthy}
      postgres: {condition: service_healthy}

  # Further instances, which share the work. Prometheus finds them under the first one's name.
  worker:
    <<: *hubdrift
    ports: []
    deploy: {replicas: 0}
    networks:
      default: {aliases: [hubdrift]}

  feed:
    build: .
    restart: unless-stopped
    command: [simulate, stream, --pace, 15s, --graphs, "mail,meetings"]
    environment:
      HUBDRIFT_BOOTSTRAP_SERVERS: kafka:19092
    mem_limit: 256m
    # The image's check asks for a page, which the feed has not. It exits if it cannot send.
    healthcheck: {disable: true}
    depends_on:
      kafka: {condition: service_healthy}

  prometheus:
    image: prom/prometheus:v3.5.0
    restart: unless-stopped
    ports: ["127.0.0.1:9090:9090"]
    volumes:
      - ./config/prometheus:/etc/prometheus:ro
      - prometheus:/prometheus
    healthcheck:
      test: [CMD, wget, -q, --spider, "http://127.0.0.1:9090/-/ready"]
      interval: 10s

  alertmanager:
    image: prom/alertmanager:v0.28.1
    restart: unless-stopped
    command: [--config.file=/etc/alertmanager/alertmanager.yml, --storage.path=/alertmanager, --cluster.listen-address=]
    ports: ["127.0.0.1:9093:9093"]
    volumes:
      - ./config/alertmanager.yml:/etc/alertmanager/alertmanager.yml:ro
      - alertmanager:/alertmanager
    healthcheck:
      test: [CMD, wget, -q, --spider, "http://127.0.0.1:9093/-/ready"]
      interval: 10s

  grafana:
    image: grafana/grafana:12.3.1
    restart: unless-stopped
    environment:
      GF_AUTH_ANONYMOUS_ENABLED: "true"
      GF_AUTH_ANONYMOUS_ORG_ROLE: Viewer
      GF_DASHBOARDS_DEFAULT_HOME_DASHBOARD_PATH: /etc/hubdrift/dashboards/hubs.json
      GF_ANALYTICS_REPORTING_ENABLED: "false"
    ports: ["127.0.0.1:3000:3000"]
    volumes:
      - ./config/grafana:/etc/grafana/provisioning:ro
      - ./dashboards:/etc/hubdrift/dashboards:ro
      - grafana:/var/lib/grafana
    healthcheck:
      test: [CMD, wget, -q, --spider, "http://127.0.0.1:3000/api/health"]
      interval: 10s
      start_period: 1m
    # Grafana lists the graphs when a dashboard opens.
    depends_on:
      prometheus: {condition: service_healthy}
      hubdrift: {condition: service_healthy}

volumes:
  kafka:
  postgres:
  prometheus:
  alertmanager:
  grafana:
