# Alerts about the service. Alerts about a trial go to the sinks of `serve --alert-sinks`.
groups:
  - name: spillway
    rules:
      - alert: SpillwayDown
        expr: up{job="spillway"} == 0
        for: 2m
        labels: {severity: warning}
        annotations:
          summary: "{{ $labels.instance }} does not answer."
      - alert: SpillwayNotReady
        expr: spillway_ready == 0
        for: 10m
        labels: {severity: warning}
        annotations:
          summary: "The {{ $labels.role }} of {{ $labels.instance }} is not ready. Its /health/ready says why."
      - alert: SpillwayRoleMissing
        expr: >-
          absent(spillway_ready{role="intake"} == 1)
          or absent(spillway_ready{role="processor"} == 1)
          or absent(spillway_ready{role="monitor"} == 1)
        for: 5m
        labels: {severity: critical}
        annotations:
          summary: "The intake, the processor or the monitor has no instance that is ready."
      - alert: SpillwayFallingBehind
        expr: max(spillway_stream_lag_records >= 0) > 10000
        for: 10m
        labels: {severity: warning}
        annotations:
          summary: "Over 10,000 records have waited for the processors for 10 minutes, so reports are late."
      - alert: SpillwayStalled
        expr: min(spillway_stream_lag_records >= 0) > 0 unless sum(rate(spillway_events_total[5m])) > 0
        for: 10m
        labels: {severity: critical}
        annotations:
          summary: "Records are waiting, and no processor is folding any."
      - alert: SpillwayStreamFaults
        expr: increase(spillway_stream_faults_total[15m]) > 3
        labels: {severity: warning}
        annotations:
          summary: "The stream of {{ $labels.instance }} keeps failing. Its log has the cause."
      - alert: SpillwayDeadLetters
        expr: >-
          sum(increase(spillway_dead_letters_total[15m])) > 0
          or sum(spillway_dead_letters_total unless spillway_dead_letters_total offset 15m) > 0
        labels: {severity: warning}
        annotations:
          summary: "Records could not be read. `spillway dead-letters` lists them."
      - alert: SpillwayRequestsFail
        expr: >-
          sum(rate(spillway_http_requests_seconds_count{status=~"5..", route!="other"}[5m]))
          / sum(rate(spillway_http_requests_seconds_count{route!="other"}[5m])) > 0.05
        for: 10m
        labels: {severity: warning}
        annotations:
          summary: "Over 5% of requests to the API fail."
      - alert: SpillwayRateLimited
        expr: sum(rate(spillway_rate_limited_total[5m])) > 0
        for: 15m
        labels: {severity: info}
        annotations:
          summary: "A token has been over its rate limit for 15 minutes."
      - alert: SpillwayHeapFull
        expr: >-
          sum by (instance) (jvm_memory_used_bytes{job="spillway", area="heap"})
          / sum by (instance) (jvm_memory_max_bytes{job="spillway", area="heap"} > 0) > 0.9
        for: 15m
        labels: {severity: warning}
        annotations:
          summary: "The heap of {{ $labels.instance }} has been over 90% full for 15 minutes."
      - alert: SpillwaySourceFailing
        expr: max by (source, trial) (spillway_source_failing) == 1
        for: 30m
        labels: {severity: warning}
        annotations:
          summary: "The source {{ $labels.source }} cannot be read, so {{ $labels.trial }} gets none of its data."
      - alert: SpillwayWebhookFailing
        expr: >-
          sum by (sink) (increase(spillway_webhook_attempts_total{result="failed"}[15m])) > 0
          unless sum by (sink) (increase(spillway_webhook_attempts_total{result="delivered"}[15m])) > 0
        for: 20m
        labels: {severity: warning}
        annotations:
          summary: "Open alerts are not reaching the sink {{ $labels.sink }}."
