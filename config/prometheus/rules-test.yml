# promtool test rules config/prometheus/rules-test.yml
rule_files: [rules.yml]
evaluation_interval: 1m

tests:
  - name: an emerging collaborator fires at once, and ends with its series
    interval: 1m
    input_series:
      - series: hubdrift_recent_alert{job="hubdrift",instance="a",graph="mail",node="ada",type="emerging-collaborator",severity="warning"}
        values: _ 1x4 stale
      - series: hubdrift_recent_alert{job="hubdrift",instance="a",graph="mail",node="bo",type="fading-hub",severity="warning"}
        values: 1x10
      - series: hubdrift_recent_alert{job="hubdrift",instance="a",graph="mail",node="cy",type="joined-core",severity="info"}
        values: _ 1x4 stale
      - series: hubdrift_recent_alert{job="hubdrift",instance="a",graph="mail",node="di",type="drifting-away",severity="warning"}
        values: _ 1x4 stale
    alert_rule_test:
      - alertname: HubdriftJoinedCore
        eval_time: 1m
        exp_alerts:
          - exp_labels: {job: hubdrift, graph: mail, node: cy, severity: info}
            exp_annotations:
              summary: cy has joined the core of the graph mail.
              description: Hubdrift's page, and /api/v1/alerts, have the reason and their standing.
      - alertname: HubdriftDriftingAway
        eval_time: 1m
        exp_alerts:
          - exp_labels: {job: hubdrift, graph: mail, node: di, severity: warning}
            exp_annotations:
              summary: di is drifting away from the core of the graph mail.
              description: Hubdrift's page, and /api/v1/alerts, have their usual and their recent partners.
      - alertname: HubdriftEmergingCollaborator
        eval_time: 1m
        exp_alerts:
          - exp_labels: {job: hubdrift, graph: mail, node: ada, severity: warning}
            exp_annotations:
              summary: ada is an emerging collaborator in the graph mail.
              description: Hubdrift's page, and /api/v1/alerts, have the reason and the new partners.
      - {alertname: HubdriftEmergingCollaborator, eval_time: 7m}
      - {alertname: HubdriftJoinedCore, eval_time: 7m}
      - {alertname: HubdriftDriftingAway, eval_time: 7m}

  - name: a rise and a change of partners each have their own rule
    interval: 1m
    input_series:
      - series: hubdrift_recent_alert{job="hubdrift",instance="a",graph="mail",node="ada",type="rising-collaborator",severity="info"}
        values: _ 1x4 stale
      - series: hubdrift_recent_alert{job="hubdrift",instance="a",graph="mail",node="bo",type="new-bridge",severity="warning"}
        values: _ 1x4 stale
    alert_rule_test:
      - alertname: HubdriftRisingCollaborator
        eval_time: 1m
        exp_alerts:
          - exp_labels: {job: hubdrift, graph: mail, node: ada, severity: info}
            exp_annotations:
              summary: ada is on the way up in the graph mail.
              description: Hubdrift's page, and /api/v1/alerts, have the chance that it lasts.
      - alertname: HubdriftPartnersChanged
        eval_time: 1m
        exp_alerts:
          - exp_labels: {job: hubdrift, graph: mail, node: bo, type: new-bridge, severity: warning}
            exp_annotations:
              summary: bo has a new-bridge alert in the graph mail.
              description: Hubdrift's page, and /api/v1/alerts, have the reason and the new partners.
      - {alertname: HubdriftRisingCollaborator, eval_time: 7m}
      - {alertname: HubdriftPartnersChanged, eval_time: 7m}

  - name: a watermark that stands is a stall only while events arrive
    interval: 1m
    input_series:
      - {series: 'hubdrift_watermark_timestamp_seconds{job="stalled",task="0"}', values: 0+60x10 600x40}
      - {series: 'hubdrift_collected_events_total{job="stalled"}', values: 0+100x50}
      - {series: 'hubdrift_watermark_timestamp_seconds{job="quiet",task="0"}', values: 600x50}
      - {series: 'hubdrift_collected_events_total{job="quiet"}', values: 100x50}
      - {series: 'hubdrift_watermark_timestamp_seconds{job="well",task="0"}', values: 0+60x50}
      - {series: 'hubdrift_collected_events_total{job="well"}', values: 0+100x50}
      # The internal topic has hung since the start, so the second stage has never shown a watermark.
      - {series: 'hubdrift_collected_events_total{job="hung"}', values: 0+100x50}
    alert_rule_test:
      - {alertname: HubdriftWatermarkStalled, eval_time: 14m}
      - alertname: HubdriftWatermarkStalled
        eval_time: 45m
        exp_alerts:
          - exp_labels: {job: stalled, severity: warning}
            exp_annotations: &stalled
              summary: Events arrive, but event time stands still, so no window closes.
              description: The command hubdrift status says which partition is waited for.
          - exp_labels: {job: hung, severity: warning}
            exp_annotations: *stalled

  - name: a backlog counts over all tasks, and must last
    interval: 1m
    input_series:
      - {series: 'hubdrift_pending_windows{job="slow",task="0"}', values: 6x20}
      - {series: 'hubdrift_pending_windows{job="slow",task="1"}', values: 6x20}
      - {series: 'hubdrift_pending_windows{job="burst",task="0"}', values: 500x8 0x12}
    alert_rule_test:
      - {alertname: HubdriftRankingBacklog, eval_time: 14m}
      - alertname: HubdriftRankingBacklog
        eval_time: 20m
        exp_alerts:
          - exp_labels: {job: slow, severity: warning}
            exp_annotations:
              summary: 12 closed windows are waiting for their reports.
              description: Unless this is a backfill, add instances or cores, or take a longer --step or fewer --samples.

  - name: one reject fires, with its cause
    interval: 1m
    input_series:
      - {series: 'hubdrift_rejected_total{job="hubdrift",cause="late"}', values: 0x4 1x20}
      - {series: 'hubdrift_rejected_total{job="hubdrift",cause="future"}', values: 7x25}
    alert_rule_test:
      - alertname: HubdriftRejectingRecords
        eval_time: 6m
        exp_alerts:
          - exp_labels: {job: hubdrift, cause: late, severity: warning}
            exp_annotations:
              summary: Records are being rejected as late.
              description: They are in the rejected topic, each with a message in its headers.
      - {alertname: HubdriftRejectingRecords, eval_time: 20m}

  - name: what was counted before the first scrape fires too
    interval: 1m
    input_series:
      - {series: 'hubdrift_rejected_total{job="new",instance="a",cause="late"}', values: 5x20}
      - {series: 'hubdrift_webhook_calls_total{job="new",instance="a",outcome="refused"}', values: 1x20}
      - {series: 'process_uptime_seconds{job="new",instance="a"}', values: 20+60x20}
      - {series: 'hubdrift_webhook_calls_total{job="old",instance="a",outcome="refused"}', values: 3 4x20}
      - {series: 'process_uptime_seconds{job="old",instance="a"}', values: 9000+60x20}
    alert_rule_test:
      - alertname: HubdriftRejectingRecords
        eval_time: 2m
        exp_alerts:
          - exp_labels: {job: new, cause: late, severity: warning}
            exp_annotations:
              summary: Records are being rejected as late.
              description: They are in the rejected topic, each with a message in its headers.
      - alertname: HubdriftWebhookRefused
        eval_time: 2m
        exp_alerts:
          - exp_labels: {job: new, severity: warning}
            exp_annotations: &refused
              summary: The webhook has refused an alert, which is not sent again.
              description: The status, and undelivered.jsonl in the data directory, have the alert's id and the receiver's answer.
          - exp_labels: {job: old, severity: warning}
            exp_annotations: *refused
      - {alertname: HubdriftWebhookRefused, eval_time: 15m}

  - name: one failed call to the webhook is let pass
    interval: 1m
    input_series:
      - {series: 'hubdrift_webhook_calls_total{job="down",outcome="failed"}', values: 0+1x20}
      - {series: 'hubdrift_webhook_calls_total{job="blip",outcome="failed"}', values: 0 1x20}
      - {series: 'hubdrift_webhook_calls_total{job="blip",outcome="delivered"}', values: 0+1x20}
    alert_rule_test:
      - {alertname: HubdriftWebhookFailing, eval_time: 14m}
      - alertname: HubdriftWebhookFailing
        eval_time: 20m
        exp_alerts:
          - exp_labels: {job: down, severity: warning}
            exp_annotations:
              summary: Alerts are not reaching the webhook.
              description: Hubdrift's log has the receiver's answer. The alerts stay in their topic.

  - name: a problem that lasts is one alert, however many instances see it
    interval: 1m
    input_series:
      - {series: 'hubdrift_problem{job="hubdrift",instance="a",code="late-events"}', values: 1x10}
      - {series: 'hubdrift_problem{job="hubdrift",instance="b",code="late-events"}', values: 1x10}
      - {series: 'hubdrift_problem{job="hubdrift",instance="a",code="no-input"}', values: 1x2 0x8}
    alert_rule_test:
      - {alertname: HubdriftProblem, eval_time: 4m}
      - alertname: HubdriftProblem
        eval_time: 6m
        exp_alerts:
          - exp_labels: {job: hubdrift, code: late-events, severity: warning}
            exp_annotations:
              summary: Hubdrift has the problem late-events.
              description: The command hubdrift status, and the page, say what is wrong and how to mend it.

  - name: a slow start is let pass
    interval: 1m
    input_series:
      - {series: 'hubdrift_ready{job="hubdrift",instance="a"}', values: 0x10}
      - {series: 'hubdrift_ready{job="hubdrift",instance="b"}', values: 0x2 1x8}
    alert_rule_test:
      - {alertname: HubdriftNotReady, eval_time: 4m}
      - alertname: HubdriftNotReady
        eval_time: 6m
        exp_alerts:
          - exp_labels: {job: hubdrift, instance: a, severity: critical}
            exp_annotations:
              summary: a runs, but is out of touch with Kafka or still lacks its tasks.

  - name: an instance is down, and later none is known
    interval: 1m
    input_series:
      - {series: 'up{job="hubdrift",instance="a"}', values: 1 0x4 stale}
    alert_rule_test:
      - {alertname: HubdriftInstanceDown, eval_time: 2m}
      - alertname: HubdriftInstanceDown
        eval_time: 4m
        exp_alerts:
          - exp_labels: {job: hubdrift, instance: a, severity: critical}
            exp_annotations: {summary: Prometheus cannot reach a.}
      - alertname: HubdriftInstanceDown
        eval_time: 10m
        exp_alerts:
          - exp_labels: {job: hubdrift, severity: critical}
            exp_annotations: {summary: Prometheus cannot reach any instance of Hubdrift.}
