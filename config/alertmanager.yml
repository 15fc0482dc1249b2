# Alerts show on Alertmanager's own page, and go nowhere else until a receiver below is given an integration.
route:
  receiver: operators
  group_by: [alertname, job]
  routes:
    - matchers: ['graph!=""']
      receiver: analysts
      group_by: [alertname, job, graph]
      # These last five minutes, so they cannot wait that long for their group.
      group_wait: 10s
      group_interval: 1m

receivers:
  - name: operators
    # webhook_configs:
    #   - url: https://pager.example.com/hubdrift
  - name: analysts
    # slack_configs:
    #   - api_url_file: /run/secrets/slack-url
    #     text: '{{ range .Alerts }}{{ .Annotations.summary }} {{ end }}'

# Without Kafka, the rest follows.
inhibit_rules:
  - source_matchers: [alertname=HubdriftNotReady]
    target_matchers: ['alertname=~"HubdriftWatermarkStalled|HubdriftRankingBacklog"']
    equal: [job]
