package org.spillway.topology.wire;

import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.util.Objects;
import java.util.function.LongSupplier;
import org.apache.avro.Schema;
import org.apache.avro.generic.GenericContainer;
import org.apache.avro.generic.GenericData;
import org.apache.avro.generic.GenericRecord;
import org.apache.avro.specific.SpecificRecord;
import org.apache.avro.specific.SpecificRecordBase;
import org.apache.commons.codec.digest.DigestUtils;
import org.jspecify.annotations.Nullable;
import org.spillway.avro.Command;
import org.spillway.avro.ProtocolText;
import org.spillway.trial.event.Event;
import org.spillway.trial.event.EventType;
import org.spillway.trial.event.EventValidator;
import org.spillway.trial.event.Times;
import org.spillway.trial.input.InputException;
import org.spillway.trial.input.Limits;
import org.spillway.trial.input.Spelling;
import org.spillway.trial.protocol.Protocol;
import org.spillway.trial.protocol.ProtocolReader;
import org.spillway.trial.protocol.ProtocolWriter;
import org.spillway.trial.report.ModelOutcome;
import org.spillway.trial.status.Decision;

/** What can be said to a trial, once checked: on an input topic, and then in the ledger. */
public sealed interface Message {
    String trial();

    /** The input topic that carries it. */
    Topic topic();

    GenericContainer toAvro();

    /**
     * Checks a record of an input topic.
     *
     * @param receipt stamps an event that states no time
     * @param validator says whether the record is new, or was accepted before
     * @throws InputException if it is not what that topic carries
     */
    static Message read(Topic topic, GenericRecord record, LongSupplier receipt, EventValidator validator) {
        AvroFields fields = new AvroFields(record, receipt);
        boolean accepted = validator == EventValidator.ACCEPTED;
        String trial = accepted ? fields.required("trial_id") : fields.trial();
        EventType type = topic.eventType();
        if (type != null) {
            return new Statement(trial, validator.read(type, fields));
        }
        return switch (topic) {
            case PROTOCOLS ->
                accepted
                        ? new Amendment(ProtocolReader.readAccepted(fields.required("text")), fields.required("text"))
                        : new Amendment(ProtocolReader.read(fields.required("text"), trial));
            case COMMANDS ->
                new Request(
                        trial,
                        Limits.label("command_id", fields.required("command_id")),
                        Spelling.choice("action", fields.required("action"), Action.class),
                        fields.text("actor") == null
                                ? AuditAction.Actor.SPILLWAY
                                : new AuditAction.Actor(
                                        fields.required("actor"),
                                        fields.required("actor_id"),
                                        fields.required("actor_role")),
                        fields.text("participant_id") == null
                                ? null
                                : Limits.label("participant_id", fields.required("participant_id")),
                        fields.text("cutoff") == null ? null : Times.date("cutoff", fields.required("cutoff")));
            case DECISIONS -> Decided.read(fields, trial);
            case MODEL_RESULTS -> FittedModel.read(record, trial);
            default -> throw new IllegalArgumentException(topic + " is not an input");
        };
    }

    record Statement(String trial, Event event) implements Message {
        @Override
        public Topic topic() {
            return Topic.of(event.type());
        }

        @Override
        public SpecificRecord toAvro() {
            SpecificRecordBase record = topic().blank();
            record.put("trial_id", trial);
            event.fields().forEach(record::put);
            record.put("recorded_at", Times.instant(event.recordedAt()));
            record.put("retracted", event.retracted());
            return record;
        }
    }

    /** The text is the protocol as it is stored, which a later release might write otherwise. */
    record Amendment(Protocol protocol, String text) implements Message {
        public Amendment(Protocol protocol) {
            this(protocol, ProtocolWriter.json(protocol));
        }

        /** Names the text, so that an amendment can be matched with whoever submitted it. */
        public String fingerprint() {
            return "sha256 " + DigestUtils.sha256Hex(text).substring(0, 16);
        }

        @Override
        public String trial() {
            return protocol.trial();
        }

        @Override
        public Topic topic() {
            return Topic.PROTOCOLS;
        }

        @Override
        public SpecificRecord toAvro() {
            return new ProtocolText(trial(), text);
        }
    }

    /** What a worker made of a model. It goes through the ledger, so that a report can be computed again with it. */
    record FittedModel(ModelOutcome outcome) implements Message {
        private static final Schema SCHEMA = org.spillway.avro.model.ModelOutcome.getClassSchema();

        static FittedModel read(GenericRecord record, String trial) {
            try {
                FittedModel fitted = new FittedModel(AvroResults.fromAvro(record, ModelOutcome.class));
                if (fitted.trial().equals(trial)
                        && GenericData.get().validate(SCHEMA, fitted.toAvro())
                        && (fitted.outcome.fit() == null) != (fitted.outcome.failure() == null)) {
                    return fitted;
                }
            } catch (RuntimeException e) {
                throw new InputException("the record does not have the fields of a model's result");
            }
            throw new InputException("a model's result needs every field of its schema, and either a fit or a failure");
        }

        @Override
        public String trial() {
            return outcome.trialId();
        }

        @Override
        public Topic topic() {
            return Topic.MODEL_RESULTS;
        }

        @Override
        public GenericContainer toAvro() {
            return AvroResults.toAvro(outcome, SCHEMA);
        }
    }

    /** A decision. It is answered by a receipt with its id. */
    record Decided(Decision decision) implements Message {
        static Decided read(AvroFields fields, String trial) {
            return new Decided(new Decision(
                    trial,
                    Limits.label("id", fields.required("id")),
                    Spelling.code(Decision.Kind.of(fields.required("kind"))),
                    Limits.note("reason", fields.required("reason")),
                    fields.text("analysis"),
                    fields.text("subgroup"),
                    fields.required("actor"),
                    fields.required("actor_id"),
                    fields.required("actor_role")));
        }

        @Override
        public String trial() {
            return decision.trialId();
        }

        @Override
        public Topic topic() {
            return Topic.DECISIONS;
        }

        @Override
        public GenericContainer toAvro() {
            return AvroResults.toAvro(decision, org.spillway.avro.Decision.getClassSchema());
        }
    }

    /**
     * Answered by a receipt with the same id.
     *
     * @param participant who is to be randomized
     * @param cutoff of a look
     */
    record Request(
            String trial,
            String id,
            Action action,
            AuditAction.Actor by,
            @Nullable String participant,
            @Nullable LocalDate cutoff)
            implements Message {
        /** The refusal of one that has gone stale. It says nothing against asking again. */
        public static final String STALE = "the request waited too long; ask again";

        private static final Duration PATIENCE = Duration.ofMinutes(2);

        public Request(String trial, String id, Action action, AuditAction.Actor by) {
            this(trial, id, action, by, null, null);
        }

        /** Refuses one whose sender has long since been told that it failed, and would not expect anything to come of it. */
        public static void checkIsRecent(long receivedAt, Instant now) {
            if (Times.instant(receivedAt).plus(PATIENCE).isBefore(now)) {
                throw new InputException(STALE);
            }
        }

        public Request(String trial, String id, Action action) {
            this(trial, id, action, AuditAction.Actor.SPILLWAY);
        }

        @Override
        public Topic topic() {
            return Topic.COMMANDS;
        }

        @Override
        public SpecificRecord toAvro() {
            String day = Objects.toString(cutoff, null);
            return by.equals(AuditAction.Actor.SPILLWAY)
                    ? new Command(trial, id, Spelling.of(action), null, null, null, participant, day)
                    : new Command(trial, id, Spelling.of(action), by.name(), by.id(), by.role(), participant, day);
        }
    }

    /** What a request asks for. */
    enum Action {
        REFIT,
        /** Answered at once, so its receipt follows those of all statements before it. */
        ECHO,
        LOOK,
        /** A look that spends all the alpha left, for a trial that ends short of its plan. */
        LAST_LOOK,
        /** Spillway's own note that a record for the trial was unreadable. It gets no receipt. */
        DEAD_LETTER,
        /** Marks the dead letter with this id as resent, and takes it off the trial's count. It gets no receipt. */
        RESENT,
        /** The same mark, for a letter that no trial had counted. */
        STRAY_RESENT,
        RANDOMIZE
    }
}
