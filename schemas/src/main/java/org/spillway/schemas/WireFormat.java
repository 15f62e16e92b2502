package org.spillway.schemas;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import org.apache.avro.AvroRuntimeException;
import org.apache.avro.Schema;
import org.apache.avro.data.TimeConversions;
import org.apache.avro.generic.GenericContainer;
import org.apache.avro.generic.GenericDatumReader;
import org.apache.avro.generic.GenericRecord;
import org.apache.avro.io.BinaryDecoder;
import org.apache.avro.io.DatumReader;
import org.apache.avro.io.DatumWriter;
import org.apache.avro.io.DecoderFactory;
import org.apache.avro.io.Encoder;
import org.apache.avro.io.EncoderFactory;
import org.apache.avro.specific.SpecificData;
import org.apache.avro.specific.SpecificDatumReader;
import org.apache.avro.specific.SpecificDatumWriter;
import org.apache.avro.specific.SpecificRecord;
import org.apache.avro.specific.SpecificRecordBase;
import org.apache.kafka.common.errors.SerializationException;
import org.apache.kafka.common.header.Headers;
import org.jspecify.annotations.Nullable;

/**
 * Records as Confluent's serializers write them: byte 0, a 4-byte schema id, then Avro. Safe for many threads. Every
 * method lets {@link RegistryUnavailableException} through, since an outage is no fault of the record.
 */
public final class WireFormat {
    private static final int BUFFER_BYTES = 256;
    private static final EncoderFactory ENCODERS = new EncoderFactory().configureBufferSize(BUFFER_BYTES);
    private static final SpecificData GENERIC_MODEL = new SpecificData();

    static {
        TrustedAvroClasses.trust();
        GENERIC_MODEL.addLogicalTypeConversion(new TimeConversions.TimestampMicrosConversion());
        GENERIC_MODEL.addLogicalTypeConversion(new TimeConversions.TimestampMillisConversion());
    }

    private record Source(String topic, Class<?> type, Schema schema) {}

    private record Writer(int id, DatumWriter<Object> avro) {}

    /** The target is a generated class or a reader's schema. */
    private record Resolution(int id, Object target) {}

    private final SchemaRegistry registry;
    private final BoundedCache<Source, Writer> writers = new BoundedCache<>();
    private final BoundedCache<Resolution, DatumReader<Object>> readers = new BoundedCache<>();

    public WireFormat(SchemaRegistry registry) {
        this.registry = registry;
    }

    /** Encodes a generated or generic record, and on first use registers its schema under {@code TOPIC-value}. */
    public byte[] encode(String topic, GenericContainer record) {
        Writer writer = writers.get(new Source(topic, record.getClass(), record.getSchema()), source -> {
            int id = registry.register(topic + "-value", source.schema());
            SpecificData model =
                    record instanceof SpecificRecordBase generated ? generated.getSpecificData() : GENERIC_MODEL;
            return new Writer(id, new SpecificDatumWriter<>(source.schema(), model));
        });
        ByteArrayOutputStream bytes = new ByteArrayOutputStream(BUFFER_BYTES);
        Encoder out = ENCODERS.binaryEncoder(bytes, null);
        try {
            out.writeFixed(WireHeader.prefix(writer.id()));
            writer.avro().write(record, out);
            out.flush();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return bytes.toByteArray();
    }

    /**
     * Reads a record that anyone may have sent, in its writer's schema. Text comes as {@code String} (map keys too),
     * arrays as {@code List}, and logical types as the values that underlie them.
     */
    public GenericRecord decode(byte @Nullable [] value, Headers headers) throws UnreadableRecordException {
        if (value == null) {
            throw new UnreadableRecordException("the record has no value (it is a tombstone)");
        }
        WireHeader frame = WireHeader.of(value, headers);
        return BoundedAvroReader.read(frame.writer(registry), value, frame.start());
    }

    /**
     * Reads a record that Spillway wrote, in this or another version, as a generated class.
     *
     * @throws SerializationException if it cannot be read as one
     */
    public <T extends SpecificRecord> T decode(byte[] value, Class<T> type) {
        return type.cast(resolve(value, type));
    }

    /** As {@link #decode(byte[], Class)}, to a generic record with no logical type conversions. */
    public GenericRecord decode(byte[] value, Schema reader) {
        return (GenericRecord) resolve(value, reader);
    }

    private Object resolve(byte[] value, Object target) {
        try {
            WireHeader frame = WireHeader.ofPrefix(value);
            Resolution key = new Resolution(frame.id(), target);
            DatumReader<Object> reader = readers.get(key);
            if (reader == null) {
                reader = reader(frame.writer(registry), target);
                readers.put(key, reader);
            }
            BinaryDecoder in =
                    DecoderFactory.get().binaryDecoder(value, frame.start(), value.length - frame.start(), null);
            Object record = reader.read(null, in);
            if (!in.isEnd()) {
                throw new UnreadableRecordException("the value has trailing bytes after the record");
            }
            return record;
        } catch (UnreadableRecordException | IOException | AvroRuntimeException | IndexOutOfBoundsException e) {
            String name = target instanceof Schema schema ? schema.getName() : ((Class<?>) target).getSimpleName();
            String reason = e.getMessage() == null ? "the value is truncated" : e.getMessage();
            throw new SerializationException("Cannot read a record as " + name + ": " + reason, e);
        }
    }

    private static DatumReader<Object> reader(Schema writer, Object target) {
        if (target instanceof Schema reader) {
            return new GenericDatumReader<>(writer, reader);
        }
        Class<?> type = (Class<?>) target;
        SpecificData model = SpecificData.getForClass(type);
        return new SpecificDatumReader<>(writer, model.getSchema(type), model);
    }
}
