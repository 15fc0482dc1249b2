groups:
  - name: hubdrift-graphs
    rules:
      - alert: HubdriftJoinedCore
        expr: max by (job, graph, node, severity) (hubdrift_recent_alert{type="joined-core"})
        annotations:
          summary: "{{ $labels.node }} has joined the core of the graph {{ $labels.graph }}."
          description: Hubdrift's page, and /api/v1/alerts, have the reason and their standing.

      - alert: HubdriftDriftingAway
        expr: max by (job, graph, node, severity) (hubdrift_recent_alert{type="drifting-away"})
        annotations:
          summary: "{{ $labels.node }} is drifting away from the core of the graph {{ $labels.graph }}."
          description: Hubdrift's page, and /api/v1/alerts, have their usual and their recent partners.

      # For the other types of alert, copy this with another type.
      - alert: HubdriftEmergingCollaborator
        expr: max by (job, graph, node, severity) (hubdrift_recent_alert{type="emerging-collaborator"})
        annotations:
          summary: "{{ $labels.node }} is an emerging collaborator in the graph {{ $labels.graph }}."
          description: Hubdrift's page, and /api/v1/alerts, have the reason and the new partners.

      - alert: HubdriftRisingCollaborator
        expr: max by (job, graph, node, severity) (hubdrift_recent_alert{type="rising-collaborator"})
        annotations:
          summary: "{{ $labels.node }} is on the way up in the graph {{ $labels.graph }}."
          description: Hubdrift's page, and /api/v1/alerts, have the chance that it lasts.

      - alert: HubdriftPartnersChanged
        expr: max by (job, graph, node, type, severity) (hubdrift_recent_alert{type=~"partner-turnover|new-bridge|new-group"})
        annotations:
          summary: "{{ $labels.node }} has a {{ $labels.type }} alert in the graph {{ $labels.graph }}."
          description: Hubdrift's page, and /api/v1/alerts, have the reason and the new partners.

  - name: hubdrift-operations
    rules:
      # It counts events in the first stage, as the second sees none while the internal topic hangs.
      # Events that carry only a date move the watermark once a day: give them a range of more than a day.
      - alert: HubdriftWatermarkStalled
        expr: >
          sum by (job) (increase(hubdrift_collected_events_total[5m])) > 0
          unless on (job) max by (job) (changes(hubdrift_watermark_timestamp_seconds[15m])) > 0
        for: 15m
        labels:
          severity: warning
        annotations:
          summary: Events arrive, but event time stands still, so no window closes.
          description: The command hubdrift status says which partition is waited for.

      - alert: HubdriftRankingBacklog
        expr: sum by (job) (hubdrift_pending_windows) > 10
        for: 15m
        labels:
          severity: warning
        annotations:
          summary: "{{ $value }} closed windows are waiting for their reports."
          description: Unless this is a backfill, add instances or cores, or take a longer --step or fewer --samples.

      # increase() misses what a counter had at its first scrape, so all that a young process has counted is taken too.
      - alert: HubdriftRejectingRecords
        expr: >
          sum by (job, cause) (increase(hubdrift_rejected_total[10m]) > 0
          or (hubdrift_rejected_total > 0 and on (job, instance) process_uptime_seconds < 600))
        labels:
          severity: warning
        annotations:
          summary: Records are being rejected as {{ $labels.cause }}.
          description: They are in the rejected topic, each with a message in its headers.

      - alert: HubdriftProblem
        expr: max by (job, code) (hubdrift_problem) == 1
        for: 5m
        labels:
          severity: warning
        annotations:
          summary: Hubdrift has the problem {{ $labels.code }}.
          description: The command hubdrift status, and the page, say what is wrong and how to mend it.

      - alert: HubdriftWebhookFailing
        expr: sum by (job) (increase(hubdrift_webhook_calls_total{outcome="failed"}[10m])) > 0
        for: 15m
        labels:
          severity: warning
        annotations:
          summary: Alerts are not reaching the webhook.
          description: Hubdrift's log has the receiver's answer. The alerts stay in their topic.

      # A refused alert is not tried again, so one is enough.
      - alert: HubdriftWebhookRefused
        expr: >
          sum by (job) (increase(hubdrift_webhook_calls_total{outcome="refused"}[10m]) > 0
          or (hubdrift_webhook_calls_total{outcome="refused"} > 0 and on (job, instance) process_uptime_seconds < 600))
        labels:
          severity: warning
        annotations:
          summary: The webhook has refused an alert, which is not sent again.
          description: The status, and undelivered.jsonl in the data directory, have the alert's id and the receiver's answer.

      - alert: HubdriftNotReady
        expr: hubdrift_ready == 0
        for: 5m
        labels:
          severity: critical
        annotations:
          summary: "{{ $labels.instance }} runs, but is out of touch with Kafka or still lacks its tasks."

      # Service discovery forgets an instance that is gone, so there may be no series to be 0.
      - alert: HubdriftInstanceDown
        expr: up{job="hubdrift"} == 0 or absent(up{job="hubdrift"})
        for: 2m
        labels:
          severity: critical
        annotations:
          summary: Prometheus cannot reach {{ or $labels.instance "any instance of Hubdrift" }}.
