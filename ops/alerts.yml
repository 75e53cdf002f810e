# Prometheus alert rules. Scrape /metrics of every engine under the job name "titrate".
groups:
  - name: titrate-trials
    rules:
      - alert: TitrateRejectedRecords
        expr: max(titrate_unread_reports) > 0
        for: 5m
        labels: {severity: critical}
        annotations:
          summary: "{{ $value }} rejected records wait for someone. One may report a toxicity."
      - alert: TitrateOverdueToxicity
        expr: max(titrate_overdue_toxicity) > 0
        for: 1h
        labels: {severity: warning}
        annotations:
          summary: "{{ $value }} toxicity outcomes are overdue. Each trial's status names the sites."
      - alert: TitrateDamagedTrial
        expr: max(titrate_damaged_trials) > 0
        for: 1m
        labels: {severity: critical}
        annotations:
          summary: "A trial's stored record fails its check, so the trial takes no commands."
  - name: titrate-service
    rules:
      - alert: TitrateLag
        expr: sum(titrate_kafka_lag) > 0
        for: 5m
        labels: {severity: critical}
        annotations:
          summary: "Commands have been waiting on the topics for five minutes."
      - alert: TitrateUnpublished
        expr: max(titrate_unpublished) > 0
        for: 5m
        labels: {severity: critical}
        annotations:
          summary: "Replies, recommendations or notices have been waiting for Kafka for five minutes."
      - alert: TitrateUnsentMail
        expr: max(titrate_mail_oldest_unsent_seconds) > 600
        labels: {severity: critical}
        annotations:
          summary: "Mail has waited for ten minutes, and may be safety mail. Run: titrate mail list --unsent"
      - alert: TitrateUnsafeTopic
        expr: max(titrate_kafka_unsafe_topics) > 0
        for: 1m
        labels: {severity: critical}
        annotations:
          summary: "Enrolment is refused, since a topic lacks an essential setting. Run 'titrate doctor'."
      - alert: TitratePaused
        expr: titrate_store_up == 0 or titrate_kafka_up == 0
        for: 2m
        labels: {severity: critical}
        annotations:
          summary: "{{ $labels.instance }} is waiting for its database or for Kafka."
      - alert: TitrateDown
        expr: up{job="titrate"} == 0 or absent(up{job="titrate"})
        for: 2m
        labels: {severity: critical}
        annotations:
          summary: "An engine does not answer."
