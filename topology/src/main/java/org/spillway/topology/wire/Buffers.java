package org.spillway.topology.wire;

import java.nio.ByteBuffer;
import org.jspecify.annotations.Nullable;

/** Avro holds bytes in buffers, and Kafka in arrays. */
public final class Buffers {
    private Buffers() {}

    /** A copy of what remains, which leaves the buffer as it is. */
    public static byte @Nullable [] bytes(@Nullable ByteBuffer buffer) {
        if (buffer == null) {
            return null;
        }
        byte[] bytes = new byte[buffer.remaining()];
        buffer.duplicate().get(bytes);
        return bytes;
    }
}
