package org.spillway.schemas;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.ByteBuffer;
import java.time.Instant;
import java.util.Arrays;
import java.util.Map;
import java.util.UUID;
import java.util.stream.IntStream;
import org.apache.avro.Schema;
import org.apache.avro.SchemaBuilder;
import org.apache.avro.generic.GenericRecord;
import org.apache.avro.generic.GenericRecordBuilder;
import org.apache.kafka.common.errors.SerializationException;
import org.apache.kafka.common.header.internals.RecordHeaders;
import org.junit.jupiter.api.Test;
import org.spillway.avro.Enrollment;
import org.spillway.avro.Outcome;

class WireFormatTest {
    private static final Instant TIME = Instant.parse("2026-03-01T10:00:00.000001Z");

    private final MemoryRegistry registry = new MemoryRegistry();
    private final WireFormat codec = new WireFormat(registry);

    private static Outcome outcome(String person) {
        return Outcome.newBuilder()
                .setTrialId("t")
                .setParticipantId(person)
                .setOutcome("risk")
                .setValue(2.5)
                .setRecordedAt(TIME)
                .build();
    }

    @Test
    void writesByteZeroThenTheIdThenAvro() {
        Schema schema = SchemaBuilder.record("R").fields().requiredString("s").endRecord();
        GenericRecord record = new GenericRecordBuilder(schema).set("s", "ab").build();

        assertThat(codec.encode("topic", record)).containsExactly(0, 0, 0, 0, 1, 4, 'a', 'b');
    }

    @Test
    void generatedRecordsComeBackEqualOnManyThreads() {
        assertThat(IntStream.range(0, 2000).parallel().mapToObj(i -> outcome("Zoë " + i)))
                .allMatch(sent ->
                        codec.decode(codec.encode("o", sent), Outcome.class).equals(sent));
    }

    @Test
    void untrustedRecordsComeAsStringsAndPlainNumbers() throws Exception {
        Enrollment sent = Enrollment.newBuilder()
                .setTrialId("t")
                .setParticipantId("007")
                .setAttributes(Map.of("village", "Ñuble"))
                .setRecordedAt(TIME)
                .build();

        GenericRecord read = codec.decode(codec.encode("e", sent), new RecordHeaders());

        assertThat(read.get("participant_id")).isEqualTo("007");
        assertThat(read.get("attributes")).isEqualTo(Map.of("village", "Ñuble"));
        assertThat(read.get("recorded_at")).isEqualTo(1_772_359_200_000_001L);
        assertThat(codec.decode(codec.encode("e", read), Enrollment.class)).isEqualTo(sent);
    }

    @Test
    void anOlderWritersRecordGetsTheDefaults() {
        Schema older = SchemaBuilder.record("org.spillway.avro.Outcome")
                .fields()
                .requiredString("trial_id")
                .requiredString("participant_id")
                .requiredString("outcome")
                .endRecord();
        byte[] value = codec.encode(
                "o",
                new GenericRecordBuilder(older)
                        .set("trial_id", "t")
                        .set("participant_id", "M1")
                        .set("outcome", "risk")
                        .build());

        assertThat(codec.decode(value, Outcome.class).getParticipantId()).isEqualTo("M1");
        assertThat(codec.decode(value, Outcome.getClassSchema()).get("retracted"))
                .isEqualTo(false);
    }

    @Test
    void theSchemaMayBeNamedInAHeaderByIdOrByGuid() throws Exception {
        byte[] framed = codec.encode("o", outcome("M1"));
        byte[] bare = Arrays.copyOfRange(framed, 5, framed.length);
        UUID guid = SchemaText.guid(SchemaText.of(Outcome.getClassSchema()));
        byte[] byGuid = ByteBuffer.allocate(17)
                .put((byte) 1)
                .putLong(guid.getMostSignificantBits())
                .putLong(guid.getLeastSignificantBits())
                .array();

        for (byte[] header : new byte[][] {Arrays.copyOf(framed, 5), byGuid}) {
            GenericRecord read = codec.decode(bare, new RecordHeaders().add("__value_schema_id", header));
            assertThat(read.get("participant_id")).isEqualTo("M1");
        }
        assertThatThrownBy(() -> codec.decode(bare, new RecordHeaders().add("__value_schema_id", new byte[] {1, 2})))
                .isInstanceOf(UnreadableRecordException.class)
                .hasMessageContaining("header");
    }

    @Test
    void theRegisteredSchemaCarriesNoJavaHints() {
        int id = registry.register("e-value", Enrollment.getClassSchema());

        assertThat(registry.schema(id).orElseThrow().toString()).doesNotContain("avro.java");
    }

    @Test
    void aDamagedRecordOfOurOwnFailsUnchecked() {
        byte[] value = codec.encode("o", outcome("M1"));

        for (int length : new int[] {0, 3, value.length - 1, value.length + 1}) {
            assertThatThrownBy(() -> codec.decode(Arrays.copyOf(value, length), Outcome.class))
                    .isInstanceOf(SerializationException.class)
                    .hasMessageStartingWith("Cannot read a record as Outcome");
        }
    }
}
