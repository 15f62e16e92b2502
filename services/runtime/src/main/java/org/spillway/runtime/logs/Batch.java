package org.spillway.runtime.logs;

import java.nio.ByteBuffer;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.zip.CRC32C;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.record.TimestampType;
import org.apache.kafka.common.record.internal.ControlRecordType;
import org.apache.kafka.common.record.internal.MemoryRecords;
import org.apache.kafka.common.record.internal.Record;
import org.jspecify.annotations.Nullable;
import org.spillway.topology.wire.Buffers;

/** A batch of records whose checksum holds, as Kafka's format 2 lays it out. Its offset and epoch are outside that sum. */
record Batch(ByteBuffer bytes) {
    private static final int LENGTH = 8;
    private static final int EPOCH = 12;
    private static final int MAGIC = 16;
    private static final int CRC = 17;
    private static final int ATTRIBUTES = 21;
    private static final int LAST_DELTA = 23;
    private static final int PRODUCER = 43;
    private static final int PRODUCER_EPOCH = 51;
    private static final int HEADER = 61;

    /** Null unless a whole batch starts there. */
    static @Nullable Batch at(ByteBuffer file, int position) {
        int room = file.limit() - position;
        if (room < HEADER || file.get(position + MAGIC) != 2) {
            return null;
        }
        long size = EPOCH + (long) file.getInt(position + LENGTH);
        if (size < HEADER || size > room) {
            return null;
        }
        CRC32C sum = new CRC32C();
        sum.update(file.slice(position + ATTRIBUTES, (int) size - ATTRIBUTES));
        return (int) sum.getValue() == file.getInt(position + CRC) ? new Batch(file.slice(position, (int) size)) : null;
    }

    int size() {
        return bytes.limit();
    }

    long offset() {
        return bytes.getLong(0);
    }

    long next() {
        return offset() + bytes.getInt(LAST_DELTA) + 1;
    }

    int epoch() {
        return bytes.getInt(EPOCH);
    }

    boolean isTransactional() {
        return (bytes.getShort(ATTRIBUTES) & 0x10) != 0;
    }

    boolean isControl() {
        return (bytes.getShort(ATTRIBUTES) & 0x20) != 0;
    }

    long producer() {
        return bytes.getLong(PRODUCER);
    }

    int producerEpoch() {
        return bytes.getShort(PRODUCER_EPOCH);
    }

    /** Of a marker. One that compaction has emptied ended a transaction of which nothing is left. */
    boolean commits() {
        for (Record marker : MemoryRecords.readableRecords(bytes.duplicate()).records()) {
            return ControlRecordType.parse(marker.key()) == ControlRecordType.COMMIT;
        }
        return false;
    }

    void records(TopicPartition partition, Consumer<ConsumerRecord<byte[], byte[]>> reader) {
        for (Record record : MemoryRecords.readableRecords(bytes.duplicate()).records()) {
            reader.accept(new ConsumerRecord<>(
                    partition.topic(),
                    partition.partition(),
                    record.offset(),
                    record.timestamp(),
                    TimestampType.CREATE_TIME,
                    -1,
                    -1,
                    Buffers.bytes(record.key()),
                    Buffers.bytes(record.value()),
                    new ProducerRecord<>(partition.topic(), null, "", "", List.of(record.headers())).headers(),
                    Optional.empty()));
        }
    }
}
