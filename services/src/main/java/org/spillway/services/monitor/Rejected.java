package org.spillway.services.monitor;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.util.Base64;
import org.jspecify.annotations.Nullable;
import org.spillway.avro.DeadLetter;

/** A dead letter as the API shows it, with its bytes in Base64. */
public record Rejected(
        @Nullable String trial,
        String reason,
        String receivedAt,
        String topic,
        int partition,
        long offset,
        @Nullable String key,
        @Nullable String value,
        boolean truncated) {
    static Rejected of(DeadLetter letter) {
        return new Rejected(
                letter.getTrialId(),
                letter.getReason(),
                letter.getReceivedAt().toString(),
                letter.getSourceTopic(),
                letter.getSourcePartition(),
                letter.getSourceOffset(),
                base64(letter.getKey()),
                base64(letter.getValue()),
                letter.getTruncated());
    }

    private static @Nullable String base64(@Nullable ByteBuffer bytes) {
        return bytes == null
                ? null
                : UTF_8.decode(Base64.getEncoder().encode(bytes.duplicate())).toString();
    }
}
