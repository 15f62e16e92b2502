asyncapi: 3.0.0
info:
  title: Spillway's Kafka topics
  version: "1"
  description: >-
    Values are Avro in the Confluent wire format, under the subject TOPIC-value. Keys are UTF-8 text. Read with
    isolation.level=read_committed. Spillway's roles do not apply on Kafka: use ACLs to keep people who must stay blind
    from every topic marked x-shows-arms. Operations are from Spillway's side, so it receives what you produce.
  license: {name: Apache-2.0}
defaultContentType: application/octet-stream
servers:
  embedded:
    host: 127.0.0.1:9092
    protocol: kafka
    description: The broker that `spillway serve` starts, unless it is given a cluster.
    bindings:
      kafka: {schemaRegistryUrl: "http://127.0.0.1:8081"}
channels:
  enrollments:
    address: "{prefix}.enrollments"
    description: Who has joined, as an index or a member. Key each by its trial.
    x-shows-arms: false
    parameters: {prefix: {$ref: "#/components/parameters/prefix"}}
    bindings: {kafka: {topicConfiguration: {cleanup.policy: [delete], retention.ms: -1}}}
    messages:
      record:
        payload:
          schemaFormat: application/vnd.apache.avro+json;version=1.9.0
          schema: {$ref: ../schemas/src/main/avro/Enrollment.avsc}
  nominations:
    address: "{prefix}.nominations"
    description: Whom each index named. Key each by its trial.
    x-shows-arms: false
    parameters: {prefix: {$ref: "#/components/parameters/prefix"}}
    bindings: {kafka: {topicConfiguration: {cleanup.policy: [delete], retention.ms: -1}}}
    messages:
      record:
        payload:
          schemaFormat: application/vnd.apache.avro+json;version=1.9.0
          schema: {$ref: ../schemas/src/main/avro/Nomination.avsc}
  assignments:
    address: "{prefix}.assignments"
    description: Who is in which arm. Key each by its trial.
    x-shows-arms: true
    parameters: {prefix: {$ref: "#/components/parameters/prefix"}}
    bindings: {kafka: {topicConfiguration: {cleanup.policy: [delete], retention.ms: -1}}}
    messages:
      record:
        payload:
          schemaFormat: application/vnd.apache.avro+json;version=1.9.0
          schema: {$ref: ../schemas/src/main/avro/Assignment.avsc}
  outcomes:
    address: "{prefix}.outcomes"
    description: Measurements. Key each by its trial.
    x-shows-arms: false
    parameters: {prefix: {$ref: "#/components/parameters/prefix"}}
    bindings: {kafka: {topicConfiguration: {cleanup.policy: [delete], retention.ms: -1}}}
    messages:
      record:
        payload:
          schemaFormat: application/vnd.apache.avro+json;version=1.9.0
          schema: {$ref: ../schemas/src/main/avro/Outcome.avsc}
  protocols:
    address: "{prefix}.protocols"
    description: Protocols and amendments, as YAML or JSON. Key each by its trial.
    x-shows-arms: false
    parameters: {prefix: {$ref: "#/components/parameters/prefix"}}
    bindings: {kafka: {topicConfiguration: {cleanup.policy: [delete], retention.ms: -1}}}
    messages:
      record:
        payload:
          schemaFormat: application/vnd.apache.avro+json;version=1.9.0
          schema: {$ref: ../schemas/src/main/avro/ProtocolText.avsc}
  commands:
    address: "{prefix}.commands"
    description: Requests for a refit, a look or a randomization. Key each by its trial.
    x-shows-arms: false
    parameters: {prefix: {$ref: "#/components/parameters/prefix"}}
    bindings: {kafka: {topicConfiguration: {cleanup.policy: [delete], retention.ms: -1}}}
    messages:
      record:
        payload:
          schemaFormat: application/vnd.apache.avro+json;version=1.9.0
          schema: {$ref: ../schemas/src/main/avro/Command.avsc}
  model-results:
    address: "{prefix}.model-results"
    description: >-
      What the workers made of each request, keyed by trial. Only workers should write here. Each partition keeps its last
      64 MiB, and the ledger keeps them all.
    x-shows-arms: true
    parameters: {prefix: {$ref: "#/components/parameters/prefix"}}
    bindings: {kafka: {topicConfiguration: {cleanup.policy: [delete], retention.ms: -1}}}
    messages:
      record:
        payload:
          schemaFormat: application/vnd.apache.avro+json;version=1.9.0
          schema: {$ref: ../schemas/src/main/avro/ModelOutcome.avsc}
  refit-requests:
    address: "{prefix}.refit-requests"
    description: Requests to the workers, keyed by trial/model.
    x-shows-arms: false
    parameters: {prefix: {$ref: "#/components/parameters/prefix"}}
    bindings: {kafka: {topicConfiguration: {cleanup.policy: [compact]}}}
    messages:
      record:
        payload:
          schemaFormat: application/vnd.apache.avro+json;version=1.9.0
          schema: {$ref: ../schemas/src/main/avro/RefitRequest.avsc}
  ledger:
    address: "{prefix}.ledger"
    description: All checked input in one order, keyed by trial. A data cut is an offset here.
    x-shows-arms: true
    parameters: {prefix: {$ref: "#/components/parameters/prefix"}}
    bindings: {kafka: {topicConfiguration: {cleanup.policy: [delete], retention.ms: -1}}}
    messages:
      record:
        payload:
          schemaFormat: application/vnd.apache.avro+json;version=1.9.0
          # As LedgerEntry.avsc, which gives its body's types by name alone.
          schema:
            type: record
            namespace: org.spillway.avro
            name: LedgerEntry
            fields:
              - {name: format, type: int}
              - {name: received_at, type: {type: long, logicalType: timestamp-micros}}
              - {name: source_topic, type: string}
              - {name: source_partition, type: int}
              - {name: source_offset, type: long}
              - name: body
                type:
                  - $ref: ../schemas/src/main/avro/Enrollment.avsc
                  - $ref: ../schemas/src/main/avro/Nomination.avsc
                  - $ref: ../schemas/src/main/avro/Assignment.avsc
                  - $ref: ../schemas/src/main/avro/Outcome.avsc
                  - $ref: ../schemas/src/main/avro/ProtocolText.avsc
                  - $ref: ../schemas/src/main/avro/Command.avsc
                  - $ref: ../schemas/src/main/avro/ModelOutcome.avsc
                  - $ref: ../schemas/src/main/avro/Disposition.avsc
                  - $ref: ../schemas/src/main/avro/AdverseEvent.avsc
                  - $ref: ../schemas/src/main/avro/Decision.avsc
              - {name: method_version, type: int, default: 1}
  dead-letters:
    address: "{prefix}.dead-letters"
    description: Unreadable records with their bytes, keyed by trial where that can be told.
    x-shows-arms: true
    parameters: {prefix: {$ref: "#/components/parameters/prefix"}}
    bindings: {kafka: {topicConfiguration: {cleanup.policy: [delete], retention.ms: -1}}}
    messages:
      record:
        payload:
          schemaFormat: application/vnd.apache.avro+json;version=1.9.0
          schema: {$ref: ../schemas/src/main/avro/DeadLetter.avsc}
  trials:
    address: "{prefix}.trials"
    description: The protocol in force, keyed by trial.
    x-shows-arms: false
    parameters: {prefix: {$ref: "#/components/parameters/prefix"}}
    bindings: {kafka: {topicConfiguration: {cleanup.policy: [compact]}}}
    messages:
      record:
        payload:
          schemaFormat: application/vnd.apache.avro+json;version=1.9.0
          schema: {$ref: ../schemas/src/main/avro/ProtocolVersion.avsc}
  findings:
    address: "{prefix}.findings"
    description: Whom each finding is about, keyed by TRIAL/KIND/PARTICIPANT. A tombstone resolves it. Only member_treated shows an arm.
    x-shows-arms: true
    parameters: {prefix: {$ref: "#/components/parameters/prefix"}}
    bindings: {kafka: {topicConfiguration: {cleanup.policy: [compact]}}}
    messages:
      record:
        payload:
          schemaFormat: application/vnd.apache.avro+json;version=1.9.0
          schema: {$ref: ../schemas/src/main/avro/ParticipantFinding.avsc}
  reports-open:
    address: "{prefix}.reports-open"
    description: Each blinded report, keyed by trial.
    x-shows-arms: false
    parameters: {prefix: {$ref: "#/components/parameters/prefix"}}
    bindings: {kafka: {topicConfiguration: {cleanup.policy: [compact]}}}
    messages:
      record:
        payload:
          schemaFormat: application/vnd.apache.avro+json;version=1.9.0
          schema: {$ref: ../schemas/src/main/avro/OpenReport.avsc}
  reports-closed:
    address: "{prefix}.reports-closed"
    description: Each report by arm, keyed by trial.
    x-shows-arms: true
    parameters: {prefix: {$ref: "#/components/parameters/prefix"}}
    bindings: {kafka: {topicConfiguration: {cleanup.policy: [compact]}}}
    messages:
      record:
        payload:
          schemaFormat: application/vnd.apache.avro+json;version=1.9.0
          schema: {$ref: ../schemas/src/main/avro/ClosedReport.avsc}
  history-open:
    address: "{prefix}.history-open"
    description: Evenly spaced past reports, keyed by trial, a slash and the ledger offset. A tombstone drops one.
    x-shows-arms: false
    parameters: {prefix: {$ref: "#/components/parameters/prefix"}}
    bindings: {kafka: {topicConfiguration: {cleanup.policy: [compact]}}}
    messages:
      record:
        payload:
          schemaFormat: application/vnd.apache.avro+json;version=1.9.0
          schema: {$ref: ../schemas/src/main/avro/OpenReport.avsc}
  history-closed:
    address: "{prefix}.history-closed"
    description: Evenly spaced past reports, keyed by trial, a slash and the ledger offset. A tombstone drops one.
    x-shows-arms: true
    parameters: {prefix: {$ref: "#/components/parameters/prefix"}}
    bindings: {kafka: {topicConfiguration: {cleanup.policy: [compact]}}}
    messages:
      record:
        payload:
          schemaFormat: application/vnd.apache.avro+json;version=1.9.0
          schema: {$ref: ../schemas/src/main/avro/ClosedReport.avsc}
  looks:
    address: "{prefix}.looks"
    description: Formal looks, keyed by trial.
    x-shows-arms: true
    parameters: {prefix: {$ref: "#/components/parameters/prefix"}}
    bindings: {kafka: {topicConfiguration: {cleanup.policy: [delete], retention.ms: -1}}}
    messages:
      record:
        payload:
          schemaFormat: application/vnd.apache.avro+json;version=1.9.0
          schema: {$ref: ../schemas/src/main/avro/Look.avsc}
  look-reports:
    address: "{prefix}.look-reports"
    description: The closed report that each look was taken on, keyed by TRIAL/LOOK.
    x-shows-arms: true
    parameters: {prefix: {$ref: "#/components/parameters/prefix"}}
    bindings: {kafka: {topicConfiguration: {cleanup.policy: [delete], retention.ms: -1}}}
    messages:
      record:
        payload:
          schemaFormat: application/vnd.apache.avro+json;version=1.9.0
          schema: {$ref: ../schemas/src/main/avro/ClosedReport.avsc}
  alerts-open:
    address: "{prefix}.alerts-open"
    description: Each revision of an alert on a trial's conduct, keyed by trial.
    x-shows-arms: false
    parameters: {prefix: {$ref: "#/components/parameters/prefix"}}
    bindings: {kafka: {topicConfiguration: {cleanup.policy: [delete], retention.ms: -1}}}
    messages:
      record:
        payload:
          schemaFormat: application/vnd.apache.avro+json;version=1.9.0
          schema: {$ref: ../schemas/src/main/avro/Alert.avsc}
  alerts-closed:
    address: "{prefix}.alerts-closed"
    description: Each revision of an alert on results, keyed by trial.
    x-shows-arms: true
    parameters: {prefix: {$ref: "#/components/parameters/prefix"}}
    bindings: {kafka: {topicConfiguration: {cleanup.policy: [delete], retention.ms: -1}}}
    messages:
      record:
        payload:
          schemaFormat: application/vnd.apache.avro+json;version=1.9.0
          schema: {$ref: ../schemas/src/main/avro/Alert.avsc}
  receipts:
    address: "{prefix}.receipts"
    description: Answers to commands, keyed by trial. That to a randomization has the arm.
    x-shows-arms: true
    parameters: {prefix: {$ref: "#/components/parameters/prefix"}}
    bindings: {kafka: {topicConfiguration: {cleanup.policy: [delete], retention.ms: 86400000}}}
    messages:
      record:
        payload:
          schemaFormat: application/vnd.apache.avro+json;version=1.9.0
          schema: {$ref: ../schemas/src/main/avro/Receipt.avsc}
  submissions:
    address: "{prefix}.submissions"
    description: The facts that each submission of a field app states, keyed by trial, source and id.
    x-shows-arms: true
    parameters: {prefix: {$ref: "#/components/parameters/prefix"}}
    bindings: {kafka: {topicConfiguration: {cleanup.policy: [compact]}}}
    messages:
      record:
        payload:
          schemaFormat: application/vnd.apache.avro+json;version=1.9.0
          schema: {$ref: ../schemas/src/main/avro/SubmissionMemory.avsc}
  sources:
    address: "{prefix}.sources"
    description: How the polling of each live source stands, keyed by trial and source.
    x-shows-arms: false
    parameters: {prefix: {$ref: "#/components/parameters/prefix"}}
    bindings: {kafka: {topicConfiguration: {cleanup.policy: [compact]}}}
    messages:
      record:
        payload:
          schemaFormat: application/vnd.apache.avro+json;version=1.9.0
          schema: {$ref: ../schemas/src/main/avro/SourceState.avsc}
  tokens:
    address: "{prefix}.tokens"
    description: Hashes of API tokens, keyed by id, in one partition. Whoever can write here can grant any role.
    x-shows-arms: false
    parameters: {prefix: {$ref: "#/components/parameters/prefix"}}
    bindings: {kafka: {topicConfiguration: {cleanup.policy: [compact]}}}
    messages:
      record:
        payload:
          schemaFormat: application/vnd.apache.avro+json;version=1.9.0
          schema: {$ref: ../schemas/src/main/avro/Token.avsc}
  audit:
    address: "{prefix}.audit"
    description: The audit trail, keyed by trial where there is one, in one partition.
    x-shows-arms: false
    parameters: {prefix: {$ref: "#/components/parameters/prefix"}}
    bindings: {kafka: {topicConfiguration: {cleanup.policy: [delete], retention.ms: -1}}}
    messages:
      record:
        payload:
          schemaFormat: application/vnd.apache.avro+json;version=1.9.0
          schema: {$ref: ../schemas/src/main/avro/AuditEntry.avsc}
  dispositions:
    address: "{prefix}.dispositions"
    description: Whose follow-up has ended, and how. Key each by its trial.
    x-shows-arms: false
    parameters: {prefix: {$ref: "#/components/parameters/prefix"}}
    bindings: {kafka: {topicConfiguration: {cleanup.policy: [delete], retention.ms: -1}}}
    messages:
      record:
        payload:
          schemaFormat: application/vnd.apache.avro+json;version=1.9.0
          schema: {$ref: ../schemas/src/main/avro/Disposition.avsc}
  adverse-events:
    address: "{prefix}.adverse-events"
    description: Harms, medical or social. Key each by its trial.
    x-shows-arms: false
    parameters: {prefix: {$ref: "#/components/parameters/prefix"}}
    bindings: {kafka: {topicConfiguration: {cleanup.policy: [delete], retention.ms: -1}}}
    messages:
      record:
        payload:
          schemaFormat: application/vnd.apache.avro+json;version=1.9.0
          schema: {$ref: ../schemas/src/main/avro/AdverseEvent.avsc}
  decisions:
    address: "{prefix}.decisions"
    description: Locks, unlocks and closed subgroups, keyed by trial. Only the service should write here. A closed subgroup tells of the results.
    x-shows-arms: true
    parameters: {prefix: {$ref: "#/components/parameters/prefix"}}
    bindings: {kafka: {topicConfiguration: {cleanup.policy: [delete], retention.ms: -1}}}
    messages:
      record:
        payload:
          schemaFormat: application/vnd.apache.avro+json;version=1.9.0
          schema: {$ref: ../schemas/src/main/avro/Decision.avsc}
  statuses:
    address: "{prefix}.statuses"
    description: The decisions that have taken effect, keyed by trial.
    x-shows-arms: true
    parameters: {prefix: {$ref: "#/components/parameters/prefix"}}
    bindings: {kafka: {topicConfiguration: {cleanup.policy: [compact]}}}
    messages:
      record:
        payload:
          schemaFormat: application/vnd.apache.avro+json;version=1.9.0
          schema: {$ref: ../schemas/src/main/avro/TrialStatus.avsc}
  randomizations:
    address: "{prefix}.randomizations"
    description: Each place that was given, keyed by trial.
    x-shows-arms: true
    parameters: {prefix: {$ref: "#/components/parameters/prefix"}}
    bindings: {kafka: {topicConfiguration: {cleanup.policy: [delete], retention.ms: -1}}}
    messages:
      record:
        payload:
          schemaFormat: application/vnd.apache.avro+json;version=1.9.0
          schema: {$ref: ../schemas/src/main/avro/Randomization.avsc}
  seeds:
    address: "{prefix}.seeds"
    description: The seed of each randomization list, keyed by trial. It tells what comes next, so no client but the service may read it.
    x-shows-arms: true
    parameters: {prefix: {$ref: "#/components/parameters/prefix"}}
    bindings: {kafka: {topicConfiguration: {cleanup.policy: [delete], retention.ms: -1}}}
    messages:
      record:
        payload:
          schemaFormat: application/vnd.apache.avro+json;version=1.9.0
          schema: {$ref: ../schemas/src/main/avro/RandomizationList.avsc}
  meetings:
    address: "{prefix}.meetings"
    description: Meetings with their reports, and the board's decisions, keyed by trial, in one partition.
    x-shows-arms: true
    parameters: {prefix: {$ref: "#/components/parameters/prefix"}}
    bindings: {kafka: {topicConfiguration: {cleanup.policy: [delete], retention.ms: -1}}}
    messages:
      record:
        payload:
          schemaFormat: application/vnd.apache.avro+json;version=1.9.0
          schema: {$ref: ../schemas/src/main/avro/MeetingRecord.avsc}
operations:
  enrollments: {action: receive, channel: {$ref: "#/channels/enrollments"}}
  nominations: {action: receive, channel: {$ref: "#/channels/nominations"}}
  assignments: {action: receive, channel: {$ref: "#/channels/assignments"}}
  outcomes: {action: receive, channel: {$ref: "#/channels/outcomes"}}
  protocols: {action: receive, channel: {$ref: "#/channels/protocols"}}
  commands: {action: receive, channel: {$ref: "#/channels/commands"}}
  model-results: {action: receive, channel: {$ref: "#/channels/model-results"}}
  refit-requests: {action: send, channel: {$ref: "#/channels/refit-requests"}}
  ledger: {action: send, channel: {$ref: "#/channels/ledger"}}
  dead-letters: {action: send, channel: {$ref: "#/channels/dead-letters"}}
  trials: {action: send, channel: {$ref: "#/channels/trials"}}
  findings: {action: send, channel: {$ref: "#/channels/findings"}}
  reports-open: {action: send, channel: {$ref: "#/channels/reports-open"}}
  reports-closed: {action: send, channel: {$ref: "#/channels/reports-closed"}}
  history-open: {action: send, channel: {$ref: "#/channels/history-open"}}
  history-closed: {action: send, channel: {$ref: "#/channels/history-closed"}}
  looks: {action: send, channel: {$ref: "#/channels/looks"}}
  look-reports: {action: send, channel: {$ref: "#/channels/look-reports"}}
  alerts-open: {action: send, channel: {$ref: "#/channels/alerts-open"}}
  alerts-closed: {action: send, channel: {$ref: "#/channels/alerts-closed"}}
  receipts: {action: send, channel: {$ref: "#/channels/receipts"}}
  submissions: {action: send, channel: {$ref: "#/channels/submissions"}}
  sources: {action: send, channel: {$ref: "#/channels/sources"}}
  tokens: {action: send, channel: {$ref: "#/channels/tokens"}}
  audit: {action: send, channel: {$ref: "#/channels/audit"}}
  dispositions: {action: receive, channel: {$ref: "#/channels/dispositions"}}
  adverse-events: {action: receive, channel: {$ref: "#/channels/adverse-events"}}
  decisions: {action: receive, channel: {$ref: "#/channels/decisions"}}
  statuses: {action: send, channel: {$ref: "#/channels/statuses"}}
  randomizations: {action: send, channel: {$ref: "#/channels/randomizations"}}
  seeds: {action: send, channel: {$ref: "#/channels/seeds"}}
  meetings: {action: send, channel: {$ref: "#/channels/meetings"}}
components:
  parameters:
    prefix: {description: As --topic-prefix sets it., default: spillway}
