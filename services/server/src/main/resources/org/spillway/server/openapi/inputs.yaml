# The part of /openapi.json that no record states. ApiDescriptionTest holds these schemas to the readers.
openapi: 3.1.0
info:
  title: Spillway
  version: "1"
  description: >-
    Monitors trials in which treating one person changes outcomes for others. The open view is for people who must stay
    blind. The closed view has results by arm, and each read of it is audited. A number that is infinite or undefined is null.
  license: {name: Apache-2.0, identifier: Apache-2.0}
servers:
  - url: /
tags:
  - {name: trials, description: "Protocols, events and results."}
  - {name: access, description: Tokens and the audit trail.}
  - {name: service, description: "Health and metrics, which need no token."}
security:
  - token: []
paths: {}
components:
  securitySchemes:
    token:
      type: http
      scheme: bearer
      description: The owner's token, one from POST /tokens, or a JWT of the configured OpenID Connect issuer.
  schemas:
    Grant:
      type: object
      additionalProperties: false
      required: [name, role]
      properties:
        name: {type: string, maxLength: 256, description: Who will hold it. The audit trail shows this.}
        role: {type: string, enum: [producer, blinded, statistician, admin, randomizer]}
        trial: {type: [string, "null"], description: "The only trial that it reaches. Without one, it reaches all."}
        expires_in: {type: [string, integer], description: "Seconds, or a time such as 30m, 12h or 90d. The default is 90d."}
        expires_at: {type: string, description: "An ISO 8601 time, in place of expires_in."}
      examples:
        - {name: Site monitor, role: blinded, trial: step, expires_in: 30d}
    Protocol:
      type: object
      additionalProperties: false
      description: Needs at least one analysis or model. An answer spells out every default.
      properties:
        trial: {type: string}
        title: {type: string, description: What readers call the trial.}
        labels: {type: object, additionalProperties: false, properties: {treatment: {type: string}, control: {type: string}}}
        alpha: {type: number, minimum: 0.000001, maximum: 0.5}
        timezone: {type: string, description: Of event times that have no offset.}
        design:
          type: object
          additionalProperties: false
          properties:
            allocation: {type: number, exclusiveMinimum: 0, exclusiveMaximum: 1}
            planned_egonetworks: {type: integer, minimum: 1, description: How many are to have an outcome.}
            planned_indexes: {type: integer, minimum: 1, description: How many are to be enrolled.}
            planned_events: {type: integer, minimum: 1, description: Of a time to an event.}
            site: {type: string, description: The attribute of an index that names their site.}
            visits:
              type: array
              items:
                type: object
                additionalProperties: false
                required: [name, day, window]
                properties:
                  name: {type: string}
                  day: {type: integer, description: From the index's assignment.}
                  window: {type: array, items: {type: integer}, description: "The days before and after that count as on time, as in [-14, 30]."}
            randomization:
              type: object
              additionalProperties: false
              properties:
                strata: {type: [string, array], items: {type: string}}
                blocks: {type: [integer, array], items: {type: integer, minimum: 2, maximum: 100}}
                min_members: {type: integer, minimum: 0}
            overlap: {type: string, enum: [exclude, first]}
            power: {type: number, minimum: 0.5, maximum: 0.999}
            powered_for: {type: string, enum: [overall, heterogeneity, exclude, select, narrow]}
        analyses:
          type: array
          items:
            type: object
            additionalProperties: false
            required: [name, outcome]
            properties:
              name: {type: string}
              outcome: {type: string}
              visit: {type: string}
              type: {type: string, enum: [continuous, binary, count, ordinal, time_to_event]}
              measure: {type: string, enum: [difference, risk_ratio, odds_ratio, rate_ratio, hazard_ratio]}
              population: {type: string, enum: [members, indexes, network]}
              where: {type: [string, array], items: {type: string}}
              strata: {type: [string, array], items: {type: string}}
              visits: {type: [string, array], items: {type: string}}
              missing_subgroup: {type: string, enum: [wait, keep]}
              range: {type: array, items: {type: number}}
              event_time: {type: string, enum: [detected, midpoint]}
              planned_events: {type: integer, minimum: 1}
              title: {type: string}
              label: {type: string, description: What readers call the outcome.}
              labels: {type: object, additionalProperties: {type: string}, description: Of the subgroups.}
              better: {type: string, enum: [higher, lower]}
              better_assumed: {type: boolean, description: "In an answer, true if better was not stated."}
              subgroup_by: {type: [string, array], items: {type: string}, description: "An attribute of the index, or several to cross."}
              subgroups: {type: array, items: {type: string}}
              model: {type: string, enum: [lmm, gee, glm]}
              se: {type: string, enum: [model, sandwich, sandwich-kc]}
              adjust_for: {type: [string, array], items: {type: string}}
              design_effects: {type: array, items: {type: number}}
        interim:
          type: object
          additionalProperties: false
          properties:
            spending: {type: string, enum: [obrien-fleming, pocock]}
            looks: {type: array, items: {type: number, exclusiveMinimum: 0, maximum: 1}}
            trigger: {type: string, enum: [automatic, manual]}
            rule: {type: string, enum: [looks, anytime], description: What the conclusion follows.}
            futility: {type: number, exclusiveMinimum: 0, exclusiveMaximum: 1}
            settle: {type: [string, number], description: "How long the data must be quiet before anything automatic, such as 5s."}
        alerts:
          type: object
          additionalProperties: false
          properties:
            underpowered: {type: number, minimum: 1}
            overlap_rate: {type: number, minimum: 0, maximum: 1}
            accrual_stalled: {type: [string, number]}
            dead_letters: {type: integer, minimum: 1}
        models:
          type: array
          items:
            type: object
            additionalProperties: true
            required: [name, method]
            properties:
              name: {type: string}
              method: {type: string}
      examples:
        - design: {planned_egonetworks: 400}
          analyses: [{name: primary, outcome: risk, better: lower, subgroup_by: age_group}]
    Events:
      type: array
      description: A JSON array, or NDJSON with one event a line. Up to 16 MiB.
      items:
        oneOf:
          - $ref: "#/components/schemas/Enrollment"
          - $ref: "#/components/schemas/Nomination"
          - $ref: "#/components/schemas/Assignment"
          - $ref: "#/components/schemas/Outcome"
          - $ref: "#/components/schemas/Disposition"
          - $ref: "#/components/schemas/AdverseEvent"
      examples:
        - - {type: enrollment, participant_id: E1, role: index, attributes: {age_group: young}}
          - {type: nomination, ego_id: E1, alter_id: M1}
          - {type: assignment, participant_id: E1, arm: treatment}
          - {type: outcome, participant_id: M1, outcome: risk, value: 2.5}
    Submissions:
      type: object
      additionalProperties: false
      required: [source, submissions]
      properties:
        source: {type: string, maxLength: 64, description: One name for all exports of a form.}
        submissions:
          type: array
          items:
            type: object
            additionalProperties: false
            required: [id, facts]
            properties:
              id: {type: string, description: The same after every edit.}
              edited_at: {type: string, description: "ISO 8601. A version older than the one held is passed over."}
              facts: {$ref: "#/components/schemas/Events"}
              partial: {type: boolean, description: Keep the facts that it stated before and does not now.}
        assumed: {type: boolean, description: "The source's name is a default, so a new one may join the source that it restates."}
        most_retractions: {type: integer, description: Agrees to as many retractions.}
        keep:
          type: array
          items: {type: string}
          description: If given, each submission of the source that is neither sent nor named here is retracted.
      examples:
        - source: baseline
          submissions: [{id: "17", facts: [{type: nomination, ego_id: E1, alter_id: M1}]}]
    OccurredAt:
      type: string
      description: An ISO 8601 date or time, at which it happened in the field.
    RecordedAt:
      type: string
      description: An ISO 8601 time. Of the statements of one fact, the latest stands. The default is the time of receipt.
    Retracted:
      type: boolean
      description: Withdraws the fact, which then needs only the fields that identify it.
    Enrollment:
      type: object
      additionalProperties: false
      required: [type, participant_id]
      properties:
        type: {type: string, const: enrollment}
        participant_id: {type: string}
        role: {type: string, enum: [index, member]}
        attributes: {type: object, additionalProperties: {type: [string, number, boolean]}}
        occurred_at: {$ref: "#/components/schemas/OccurredAt"}
        recorded_at: {$ref: "#/components/schemas/RecordedAt"}
        retracted: {$ref: "#/components/schemas/Retracted"}
    File:
      type: object
      description: One file, with the options of `spillway send` that describe it.
      additionalProperties: false
      required: [file]
      properties:
        file: {type: string, format: binary}
        ego: {type: string}
        alter: {type: string}
        arm: {type: string}
        outcome: {type: string}
        subgroup: {type: string, description: "Columns, with commas between them."}
        ego_outcome: {type: string}
        visit: {type: string}
        visit_column: {type: string}
        assigned_on: {type: string}
        time: {type: string}
        date: {type: string}
        ego_time: {type: string}
        ego_date: {type: string}
        alter_scope: {type: string, enum: [ego, trial]}
        table: {type: string, enum: [enrollments, nominations, assignments, outcomes, dispositions, adverse_events]}
        treated: {type: string}
        missing: {type: string, description: "Codes, with commas between them."}
        decimal: {type: string, enum: [point, comma]}
        date_order: {type: string, enum: [dmy, mdy]}
        sheet: {type: string}
        format: {type: string, enum: [network-canvas, redcap, kobo, odk, egor, egoweb]}
        mapping: {type: string, description: "The mapping, as text or as a file."}
        source: {type: string}
        complete: {type: boolean, description: Retract what the source holds and this file lacks.}
        most_retractions: {type: integer, description: Agrees to as many retractions.}
    Nomination:
      type: object
      additionalProperties: false
      required: [type, ego_id, alter_id]
      properties:
        type: {type: string, const: nomination}
        ego_id: {type: string}
        alter_id: {type: string}
        occurred_at: {$ref: "#/components/schemas/OccurredAt"}
        recorded_at: {$ref: "#/components/schemas/RecordedAt"}
        retracted: {$ref: "#/components/schemas/Retracted"}
    Assignment:
      type: object
      additionalProperties: false
      required: [type, participant_id]
      properties:
        type: {type: string, const: assignment}
        participant_id: {type: string}
        arm: {type: string, enum: [treatment, control]}
        dose: {type: number}
        occurred_at: {$ref: "#/components/schemas/OccurredAt"}
        recorded_at: {$ref: "#/components/schemas/RecordedAt"}
        retracted: {$ref: "#/components/schemas/Retracted"}
    Outcome:
      type: object
      additionalProperties: false
      required: [type, participant_id, outcome]
      properties:
        type: {type: string, const: outcome}
        participant_id: {type: string}
        outcome: {type: string}
        visit: {type: string}
        value: {type: number}
        time: {type: number, description: "The exposure of a count, or a time at risk."}
        occurred_at: {$ref: "#/components/schemas/OccurredAt"}
        recorded_at: {$ref: "#/components/schemas/RecordedAt"}
        retracted: {$ref: "#/components/schemas/Retracted"}
    Disposition:
      type: object
      additionalProperties: false
      required: [type, participant_id]
      properties:
        type: {type: string, const: disposition}
        participant_id: {type: string}
        status: {type: string, enum: [completed, withdrew, lost, died, ineligible]}
        reason: {type: string, maxLength: 4000}
        use_data: {type: boolean, description: False leaves their outcomes out of every analysis.}
        occurred_at: {$ref: "#/components/schemas/OccurredAt"}
        recorded_at: {$ref: "#/components/schemas/RecordedAt"}
        retracted: {$ref: "#/components/schemas/Retracted"}
    AdverseEvent:
      type: object
      additionalProperties: false
      required: [type, participant_id, id]
      properties:
        type: {type: string, const: adverse_event}
        participant_id: {type: string}
        id: {type: string, description: Tells it from the person's other adverse events.}
        term: {type: string}
        grade: {type: integer, minimum: 1, maximum: 5}
        serious: {type: boolean}
        related: {type: boolean}
        occurred_at: {$ref: "#/components/schemas/OccurredAt"}
        recorded_at: {$ref: "#/components/schemas/RecordedAt"}
        retracted: {$ref: "#/components/schemas/Retracted"}
    RandomizationRequest:
      type: object
      additionalProperties: false
      required: [participant_id]
      properties:
        participant_id: {type: string}
      examples:
        - {participant_id: E17}
    MeetingRequest:
      type: object
      additionalProperties: false
      required: [name]
      properties:
        name: {type: string, maxLength: 64}
        cutoff: {type: string, format: date, description: Only the facts that had happened by the end of this day.}
        as_of: {type: integer, description: "A ledger offset, for an earlier data cut."}
        look: {type: boolean, description: Take a look on the same data.}
        last: {type: boolean, description: Make that look the last.}
      examples:
        - {name: dsmb-2, cutoff: "2026-03-01"}
    BoardDecisionRequest:
      type: object
      additionalProperties: false
      required: [decision]
      properties:
        decision: {type: string, enum: [continue, modify, pause, stop]}
        note: {type: string, maxLength: 4000, description: For the closed view alone.}
      examples:
        - {decision: continue}
    LockRequest:
      type: object
      additionalProperties: false
      required: [reason]
      properties:
        reason: {type: string, maxLength: 4000}
        cutoff: {type: string, format: date, description: Only the facts that had happened by the end of this day.}
        look: {type: boolean, description: "Take the last look, unless it has been taken."}
      examples:
        - {reason: The last visit has been made.}
    UnlockRequest:
      type: object
      additionalProperties: false
      required: [reason]
      properties:
        reason: {type: string, maxLength: 4000}
      examples:
        - {reason: A site found 12 forms.}
    ClosureRequest:
      type: object
      additionalProperties: false
      required: [subgroup, reason]
      properties:
        subgroup: {type: string}
        analysis: {type: string, description: "By default, the first that has subgroups."}
        reason: {type: string, maxLength: 4000, description: For the closed view alone.}
        reopen: {type: boolean}
      examples:
        - {subgroup: old, reason: It has left the best set.}
