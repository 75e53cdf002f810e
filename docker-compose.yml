# Kafka, PostgreSQL and two engines on one host. Run ops/make-secrets first; see docs/operator.md.
version: "3.9"

x-engine: &engine
  build: {context: ., dockerfile: ops/Dockerfile}
  restart: unless-stopped
  stop_grace_period: 60s
  read_only: true
  tmpfs: ["/tmp:exec"]
  cap_drop: [ALL]
  security_opt: ["no-new-privileges:true"]
  environment:
    TITRATE_DATABASE_URL: jdbc:postgresql://postgres/titrate
    TITRATE_DATABASE_USER: titrate
    TITRATE_DATABASE_PASSWORD_FILE: /run/secrets/database-password
    TITRATE_KAFKA_BOOTSTRAP_SERVERS: kafka:9092
    TITRATE_KAFKA_SASL_MECHANISM: PLAIN
    TITRATE_KAFKA_SASL_USERNAME: titrate
    TITRATE_KAFKA_SASL_PASSWORD_FILE: /run/secrets/kafka-password
    # The ports are published on the host's loopback only, for a proxy that adds TLS.
    TITRATE_HTTP_HOST: 0.0.0.0
    TITRATE_HTTP_ALLOW_PLAIN: "true"
    TITRATE_HTTP_PUBLIC_URL: ${TITRATE_HTTP_PUBLIC_URL:-}
    # A proxy on the host reaches the engines from the gateway of the network below.
    TITRATE_HTTP_TRUSTED_PROXIES: ${TITRATE_HTTP_TRUSTED_PROXIES:-172.29.84.1}
  secrets: [database-password, kafka-password]
  volumes: ["keys:/var/lib/titrate"]

services:
  postgres:
    image: postgres:17
    restart: unless-stopped
    environment:
      POSTGRES_USER: titrate
      POSTGRES_PASSWORD_FILE: /run/secrets/database-password
    secrets: [database-password]
    volumes: ["database:/var/lib/postgresql/data"]
    healthcheck:
      test: [CMD, pg_isready, -q, -h, 127.0.0.1, -U, titrate]
      interval: 5s
      retries: 24

  kafka:
    image: apache/kafka:4.4.0
    restart: unless-stopped
    stop_grace_period: 60s
    ports: ["${SITES_BIND:-127.0.0.1}:9094:9094"]
    environment:
      KAFKA_NODE_ID: "1"
      KAFKA_PROCESS_ROLES: broker,controller
      KAFKA_CONTROLLER_QUORUM_VOTERS: 1@127.0.0.1:9093
      KAFKA_CONTROLLER_LISTENER_NAMES: CONTROLLER
      KAFKA_INTER_BROKER_LISTENER_NAME: ENGINES
      KAFKA_LISTENERS: ENGINES://:9092,CONTROLLER://127.0.0.1:9093,SITES://:9094
      KAFKA_ADVERTISED_LISTENERS: ENGINES://kafka:9092,SITES://${SITES_HOST:-localhost}:9094
      KAFKA_LISTENER_SECURITY_PROTOCOL_MAP: ENGINES:SASL_PLAINTEXT,CONTROLLER:SASL_PLAINTEXT,SITES:SASL_SSL
      KAFKA_SASL_ENABLED_MECHANISMS: PLAIN,SCRAM-SHA-512
      KAFKA_SASL_MECHANISM_INTER_BROKER_PROTOCOL: PLAIN
      KAFKA_SASL_MECHANISM_CONTROLLER_PROTOCOL: PLAIN
      KAFKA_OPTS: -Djava.security.auth.login.config=/run/secrets/kafka-jaas
      KAFKA_SSL_KEYSTORE_TYPE: PEM
      KAFKA_SSL_KEYSTORE_LOCATION: /run/secrets/kafka-tls
      KAFKA_AUTHORIZER_CLASS_NAME: org.apache.kafka.metadata.authorizer.StandardAuthorizer
      KAFKA_SUPER_USERS: User:titrate
      # Without this, an open connection outlives a change of its password.
      KAFKA_CONNECTIONS_MAX_REAUTH_MS: "60000"
      KAFKA_AUTO_CREATE_TOPICS_ENABLE: "false"
      KAFKA_LOG_DIRS: /var/lib/kafka/data
      # One broker has no replica, so it acknowledges a record only once it is on the disk.
      KAFKA_LOG_FLUSH_INTERVAL_MESSAGES: "1"
      KAFKA_OFFSETS_TOPIC_REPLICATION_FACTOR: "1"
      KAFKA_OFFSETS_RETENTION_MINUTES: "2147483647"
      KAFKA_TRANSACTION_STATE_LOG_REPLICATION_FACTOR: "1"
      KAFKA_TRANSACTION_STATE_LOG_MIN_ISR: "1"
      KAFKA_TRANSACTION_MAX_TIMEOUT_MS: "60000"
    secrets: [kafka-jaas, kafka-tls]
    volumes: ["topics:/var/lib/kafka/data"]
    healthcheck:
      test: [CMD, bash, -c, ": </dev/tcp/127.0.0.1/9092"]
      interval: 5s
      retries: 24

  engine-1:
    <<: *engine
    ports: ["127.0.0.1:8080:8080"]
    depends_on:
      kafka: {condition: service_healthy}
      postgres: {condition: service_healthy}

  engine-2:
    <<: *engine
    ports: ["127.0.0.1:8081:8080"]
    # The first engine makes the keys and the first admin.
    depends_on:
      engine-1: {condition: service_healthy}

networks:
  default:
    ipam:
      config: [{subnet: 172.29.84.0/24}]

secrets:
  database-password: {file: .secrets/database-password}
  kafka-password: {file: .secrets/kafka-password}
  kafka-jaas: {file: .secrets/kafka-jaas}
  kafka-tls: {file: .secrets/kafka-tls}

volumes:
  database:
  keys:
  topics:
