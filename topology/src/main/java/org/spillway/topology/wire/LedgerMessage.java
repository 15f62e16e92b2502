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
import org.spillway.trial.event.Times;
import org.spillway.trial.fold.Fold;
import org.spillway.trial.input.InputException;
import org.spillway.trial.report.Report;

/**
 * A message as the ledger holds it.
 *
 * @param receivedAt microseconds since 1970
 */
public record LedgerMessage(Message message, long receivedAt) {
    private static final int FORMAT = 1;
    private static final Map<String, Topic> BODIES = Topic.inputs().stream()
            .collect(Collectors.toMap(topic -> topic.blank().getSchema().getName(), topic -> topic));

    /** The entry, which names the input record that it came from. */
    public byte[] encode(TopicCodec codec, String source, int partition, long offset) {
        return codec.encode(
                Topic.LEDGER,
                new LedgerEntry(FORMAT, Times.instant(receivedAt), source, partition, offset, message.toAvro()));
    }

    /**
     * Reads an entry with the same checks as any input, so that a stray write to the ledger cannot stop the stream.
     *
     * @throws InputException if it is no entry of ours
     * @throws NewerFormatException if a newer release wrote it, because to pass over it would lose an event
     */
    public static LedgerMessage decode(
            TopicCodec codec, byte @Nullable [] key, byte @Nullable [] value, Headers headers)
            throws UnreadableRecordException {
        GenericRecord entry = codec.format().decode(value, headers);
        if (!entry.getSchema().getFullName().equals(LedgerEntry.getClassSchema().getFullName())) {
            throw new InputException("the record is not a ledger entry");
        }
        AvroFields fields = new AvroFields(entry, () -> 0);
        if (fields.get("format") instanceof Integer format && format > FORMAT) {
            throw new NewerFormatException("An entry of the ledger", format);
        }
        if (fields.get("received_at") instanceof Long receivedAt && fields.get("body") instanceof GenericRecord body) {
            Topic topic = BODIES.get(body.getSchema().getName());
            if (topic != null) {
                Message message = Message.read(topic, body, () -> receivedAt);
                if (!Arrays.equals(key, message.trial().getBytes(UTF_8))) {
                    throw new InputException("the ledger entry is not keyed by its trial");
                }
                return new LedgerMessage(message, receivedAt);
            }
        }
        throw new InputException("the ledger entry has no body that Spillway knows");
    }

    /** Gives the entry to its trial's fold, which is left unsettled, and says whether it makes a new data cut. */
    public boolean foldInto(Fold fold) {
        if (message instanceof Message.Statement statement) {
            fold.apply(statement.event());
            return true;
        }
        return (message instanceof Message.Amendment amendment && fold.amend(amendment.protocol()))
                || (message instanceof Message.FittedModel fitted && fold.accept(fitted.outcome()));
    }

    /** The data cut that ends with this entry. */
    public static Report.AsOf cut(long offset, long receivedAt, Fold fold) {
        return new Report.AsOf(
                offset, Times.instant(receivedAt).toString(), fold.summary().protocolVersion());
    }
}
