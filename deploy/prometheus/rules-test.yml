# promtool test rules deploy/prometheus/rules-test.yml
# Each alert has a time at which it must be quiet, and one at which it must fire.
rule_files: [rules.yml]
evaluation_interval: 1m
tests:
  - interval: 1m
    input_series:
      - {series: 'up{job="spillway",instance="a"}', values: 1x5 0 1x5 0x10}
      - {series: 'up{job="other",instance="b"}', values: 0x30}
    alert_rule_test:
      - {alertname: SpillwayDown, eval_time: 7m}
      - alertname: SpillwayDown
        eval_time: 20m
        exp_alerts:
          - exp_labels: {severity: warning, job: spillway, instance: a}
            exp_annotations: {summary: "a does not answer."}
  - interval: 1m
    input_series:
      - {series: 'spillway_ready{instance="a",role="processor"}', values: 0x5 1x5 0x20}
    alert_rule_test:
      - {alertname: SpillwayNotReady, eval_time: 15m}
      - alertname: SpillwayNotReady
        eval_time: 25m
        exp_alerts:
          - exp_labels: {severity: warning, instance: a, role: processor}
            exp_annotations: {summary: "The processor of a is not ready. Its /health/ready says why."}
  - interval: 1m
    input_series:
      - {series: 'spillway_ready{instance="a",role="intake"}', values: 1x40}
      - {series: 'spillway_ready{instance="a",role="monitor"}', values: 1x40}
      - {series: 'spillway_ready{instance="b",role="processor"}', values: 0x40}
      - {series: 'spillway_ready{instance="c",role="processor"}', values: 1x20 stale}
    alert_rule_test:
      - {alertname: SpillwayRoleMissing, eval_time: 20m}
      - alertname: SpillwayRoleMissing
        eval_time: 30m
        exp_alerts:
          - exp_labels: {severity: critical}
            exp_annotations: {summary: "The intake, the processor or the monitor has no instance that is ready."}
  - interval: 1m
    input_series:
      - {series: 'spillway_stream_lag_records{instance="a"}', values: 50000x5 0x5 50000x20}
    alert_rule_test:
      - {alertname: SpillwayFallingBehind, eval_time: 15m}
      - alertname: SpillwayFallingBehind
        eval_time: 25m
        exp_alerts:
          - exp_labels: {severity: warning}
            exp_annotations: {summary: "Over 10,000 records have waited for the processors for 10 minutes, so reports are late."}
  - interval: 1m
    input_series:
      - {series: 'spillway_stream_lag_records{instance="a"}', values: 3x60}
      - {series: 'spillway_events_total{instance="a"}', values: 0+10x20 200x40}
    alert_rule_test:
      - {alertname: SpillwayStalled, eval_time: 20m}
      - alertname: SpillwayStalled
        eval_time: 40m
        exp_alerts:
          - exp_labels: {severity: critical}
            exp_annotations: {summary: "Records are waiting, and no processor is folding any."}
  - interval: 1m
    input_series:
      - {series: 'spillway_stream_faults_total{instance="a"}', values: 0x10 1x10 2+1x10}
    alert_rule_test:
      - {alertname: SpillwayStreamFaults, eval_time: 20m}
      - alertname: SpillwayStreamFaults
        eval_time: 30m
        exp_alerts:
          - exp_labels: {severity: warning, instance: a}
            exp_annotations: {summary: "The stream of a keeps failing. Its log has the cause."}
  - interval: 1m
    input_series:
      - {series: 'spillway_dead_letters_total{instance="a"}', values: _x10 1x30 2x10}
    alert_rule_test:
      - {alertname: SpillwayDeadLetters, eval_time: 35m}
      - alertname: SpillwayDeadLetters
        eval_time: 12m
        exp_alerts:
          - exp_labels: {severity: warning}
            exp_annotations: {summary: "Records could not be read. `spillway dead-letters` lists them."}
      - alertname: SpillwayDeadLetters
        eval_time: 45m
        exp_alerts:
          - exp_labels: {severity: warning}
            exp_annotations: {summary: "Records could not be read. `spillway dead-letters` lists them."}
  - interval: 1m
    input_series:
      - {series: 'spillway_http_requests_seconds_count{route="GET /trials",status="200"}', values: 0+100x40}
      - {series: 'spillway_http_requests_seconds_count{route="other",status="503"}', values: 0+100x40}
      - {series: 'spillway_http_requests_seconds_count{route="GET /trials",status="503"}', values: 0+1x20 40+20x20}
    alert_rule_test:
      - {alertname: SpillwayRequestsFail, eval_time: 20m}
      - alertname: SpillwayRequestsFail
        eval_time: 38m
        exp_alerts:
          - exp_labels: {severity: warning}
            exp_annotations: {summary: "Over 5% of requests to the API fail."}
  - interval: 1m
    input_series:
      - {series: 'spillway_rate_limited_total{instance="a"}', values: 0 9x20 10+5x20}
    alert_rule_test:
      - {alertname: SpillwayRateLimited, eval_time: 20m}
      - alertname: SpillwayRateLimited
        eval_time: 40m
        exp_alerts:
          - exp_labels: {severity: info}
            exp_annotations: {summary: "A token has been over its rate limit for 15 minutes."}
  - interval: 1m
    input_series:
      - {series: 'jvm_memory_used_bytes{job="spillway",instance="a",area="heap",id="old"}', values: 95x5 50x5 95x20}
      - {series: 'jvm_memory_max_bytes{job="spillway",instance="a",area="heap",id="old"}', values: 100x40}
      - {series: 'jvm_memory_max_bytes{job="spillway",instance="a",area="heap",id="eden"}', values: -1x40}
    alert_rule_test:
      - {alertname: SpillwayHeapFull, eval_time: 20m}
      - alertname: SpillwayHeapFull
        eval_time: 30m
        exp_alerts:
          - exp_labels: {severity: warning, instance: a}
            exp_annotations: {summary: "The heap of a has been over 90% full for 15 minutes."}
  - interval: 1m
    input_series:
      - {series: 'spillway_source_failing{instance="a",source="kobo",trial="step"}', values: 1x10 0x5 1x40}
    alert_rule_test:
      - {alertname: SpillwaySourceFailing, eval_time: 35m}
      - alertname: SpillwaySourceFailing
        eval_time: 50m
        exp_alerts:
          - exp_labels: {severity: warning, source: kobo, trial: step}
            exp_annotations: {summary: "The source kobo cannot be read, so step gets none of its data."}
  - interval: 1m
    input_series:
      - {series: 'spillway_webhook_attempts_total{sink="team",result="failed"}', values: 0+1x70}
      - {series: 'spillway_webhook_attempts_total{sink="team",result="delivered"}', values: 0+1x25 25x45}
    alert_rule_test:
      - {alertname: SpillwayWebhookFailing, eval_time: 25m}
      - alertname: SpillwayWebhookFailing
        eval_time: 65m
        exp_alerts:
          - exp_labels: {severity: warning, sink: team}
            exp_annotations: {summary: "Open alerts are not reaching the sink team."}
