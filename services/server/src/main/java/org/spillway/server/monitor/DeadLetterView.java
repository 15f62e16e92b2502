package org.spillway.server.monitor;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.util.Base64;
import org.jspecify.annotations.Nullable;
import org.spillway.avro.DeadLetter;

/**
 * A dead letter as the API shows it, with its bytes in Base64.
 *
 * @param text the value as JSON or text, if it can be read as either
 */
public record DeadLetterView(
        String id,
        boolean resent,
        @Nullable String trial,
        String reason,
        String receivedAt,
        String topic,
        int partition,
        long offset,
        @Nullable String key,
        @Nullable String value,
        @Nullable String text,
        boolean truncated) {
    static DeadLetterView of(StoredDeadLetter dead, boolean resent) {
        DeadLetter letter = dead.record();
        return new DeadLetterView(
                dead.id(),
                resent,
                letter.getTrialId(),
                letter.getReason(),
                letter.getReceivedAt().toString(),
                letter.getSourceTopic(),
                letter.getSourcePartition(),
                letter.getSourceOffset(),
                base64(letter.getKey()),
                base64(letter.getValue()),
                dead.text(),
                letter.getTruncated());
    }

    private static @Nullable String base64(@Nullable ByteBuffer bytes) {
        return bytes == null
                ? null
                : UTF_8.decode(Base64.getEncoder().encode(bytes.duplicate())).toString();
    }
}
