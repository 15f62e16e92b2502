package org.spillway.topology.wire;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.Arrays;
import java.util.Map;
import java.util.stream.Collectors;
import org.apache.avro.generic.GenericRecord;
import org.apache.kafka.common.header.Headers;
import org.jspecify.annotations.Nullable;
import org.spillway.avro.LedgerEntry;
import org.spillway.schemas.UnreadableRecordException;
import org.spillway.trial.event.EventValidator;
import org.spillway.trial.event.Times;
import org.spillway.trial.fold.Fold;
import org.spillway.trial.input.InputException;

/**
 * A message as the ledger holds it.
 *
 * @param receivedAt microseconds since 1970
 * @param methodVersion in use when it was received
 */
public record LedgerMessage(Message message, long receivedAt, int methodVersion) {
    private static final int FORMAT = 1;
    private static final String STRAY = "the record is not a ledger entry";
    private static final Map<String, Topic> BODIES = Topic.inputs().stream()
            .collect(Collectors.toMap(topic -> topic.blank().getSchema().getName(), topic -> topic));

    /** The entry, which names the input record that it came from. */
    public byte[] encode(TopicCodec codec, String source, int partition, long offset) {
        return codec.encode(
                Topic.LEDGER,
                new LedgerEntry(
                        FORMAT, Times.instant(receivedAt), source, partition, offset, message.toAvro(), methodVersion));
    }

    /**
     * Reads an entry as it was accepted, whatever the rules for new input are by now.
     *
     * @throws InputException if it is a stray record, which was never an entry
     * @throws UnreadableRecordException if it is an entry, or may be one, and cannot be read
     * @throws NewerFormatException if a newer release wrote it
     */
    public static LedgerMessage decode(
            TopicCodec codec, byte @Nullable [] key, byte @Nullable [] value, Headers headers)
            throws UnreadableRecordException {
        if (value == null || value.length <= Integer.BYTES || value[0] != 0) {
            throw new InputException(STRAY);
        }
        GenericRecord entry = codec.format().decode(value, headers);
        if (!entry.getSchema().getFullName().equals(LedgerEntry.getClassSchema().getFullName())) {
            throw new InputException(STRAY);
        }
        AvroFields fields = new AvroFields(entry, () -> 0);
        if (fields.get("format") instanceof Integer format && format > FORMAT) {
            throw new NewerFormatException("An entry of the ledger", format);
        }
        if (!(fields.get("received_at") instanceof Long receivedAt
                && fields.get("body") instanceof GenericRecord body)) {
            throw new UnreadableRecordException("the ledger entry has no time or no body");
        }
        Message message = message(body, receivedAt);
        if (!Arrays.equals(key, message.trial().getBytes(UTF_8))) {
            throw new InputException("the ledger entry is not keyed by its trial");
        }
        return new LedgerMessage(
                message, receivedAt, fields.get("method_version") instanceof Integer version ? version : 1);
    }

    private static Message message(GenericRecord body, long receivedAt) throws UnreadableRecordException {
        Topic topic = BODIES.get(body.getSchema().getName());
        if (topic == null) {
            throw new UnreadableRecordException("the ledger entry has no body that Spillway knows");
        }
        try {
            return Message.read(topic, body, () -> receivedAt, EventValidator.ACCEPTED);
        } catch (InputException e) {
            throw new UnreadableRecordException(String.valueOf(e.getMessage()));
        }
    }

    /** Gives the entry to its trial's fold, which is left unsettled, and says whether it makes a new data cut. */
    public boolean foldInto(Fold fold, long offset) {
        if (message instanceof Message.Decided decided) {
            return fold.decide(decided.decision(), offset, receivedAt) == null;
        }
        if (message instanceof Message.Statement statement) {
            if (fold.status().locked()) {
                fold.hold(statement.event(), offset, receivedAt);
                return false;
            }
            fold.apply(statement.event(), receivedAt);
            return true;
        }
        return (message instanceof Message.Amendment amendment && fold.amend(amendment.protocol()))
                || (message instanceof Message.FittedModel fitted && fold.accept(fitted.outcome()));
    }
}
