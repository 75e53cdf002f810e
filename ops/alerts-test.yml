# Run with: promtool test rules ops/alerts-test.yml
rule_files: [alerts.yml]
tests:
  - name: one bad sample, even an engine's first, wakes nobody
    interval: 1m
    input_series:
      - {series: 'up{job="titrate"}', values: 1+0x10}
      - {series: titrate_kafka_lag, values: 3 0+0x9}
      - {series: titrate_unpublished, values: 7 0+0x9}
      - {series: titrate_damaged_trials, values: 1 0+0x9}
    promql_expr_test:
      - {expr: 'count_over_time(ALERTS{alertstate="firing"}[11m])', eval_time: 10m, exp_samples: []}

  - name: lasting trouble does
    interval: 1m
    input_series:
      - {series: 'up{job="titrate"}', values: 1+0x10}
      - {series: titrate_kafka_lag, values: 3+0x10}
      - {series: titrate_unpublished, values: 7+0x10}
      - {series: titrate_damaged_trials, values: 1+0x10}
      - {series: titrate_kafka_unsafe_topics, values: 1+0x10}
      - {series: titrate_unread_reports, values: 2+0x10}
      - {series: titrate_store_up, values: 0+0x10}
    promql_expr_test:
      - expr: count by (alertname) (ALERTS{alertstate="firing"})
        eval_time: 6m
        exp_samples:
          - {labels: '{alertname="TitrateDamagedTrial"}', value: 1}
          - {labels: '{alertname="TitrateLag"}', value: 1}
          - {labels: '{alertname="TitratePaused"}', value: 1}
          - {labels: '{alertname="TitrateRejectedRecords"}', value: 1}
          - {labels: '{alertname="TitrateUnpublished"}', value: 1}
          - {labels: '{alertname="TitrateUnsafeTopic"}', value: 1}

  - name: an engine that is never scraped is down
    interval: 1m
    input_series: []
    promql_expr_test:
      - expr: count by (alertname) (ALERTS{alertstate="firing"})
        eval_time: 3m
        exp_samples:
          - {labels: '{alertname="TitrateDown"}', value: 1}
