package org.spillway.schemas;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.EOFException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.apache.avro.Schema;
import org.apache.avro.generic.GenericData;
import org.apache.avro.generic.GenericRecord;
import org.apache.avro.io.BinaryDecoder;
import org.apache.avro.io.DecoderFactory;
import org.jspecify.annotations.Nullable;

/**
 * Reads one record whose bytes and schema are both untrusted, in time and memory proportional to its size. Avro's
 * own readers have only process-wide limits, recurse as deep as the data say, and act on a schema's Java properties.
 */
final class BoundedAvroReader {
    private static final int MAX_DEPTH = 64;
    /** Nulls and records take no bytes, so a record may hold somewhat more values than it has bytes. */
    private static final int SPARE_VALUES = 10_000;

    private static final char REPLACEMENT_CHARACTER = 0xfffd;

    private final BinaryDecoder in;
    private long valuesLeft;
    private String place = "list";

    private BoundedAvroReader(byte[] bytes, int start) {
        this.in = DecoderFactory.get().binaryDecoder(bytes, start, bytes.length - start, null);
        this.valuesLeft = SPARE_VALUES + 2L * bytes.length;
    }

    static GenericRecord read(Schema writer, byte[] bytes, int start) throws UnreadableRecordException {
        BoundedAvroReader reader = new BoundedAvroReader(bytes, start);
        try {
            GenericRecord record = reader.record(writer, 0);
            if (!reader.in.isEnd()) {
                throw new UnreadableRecordException("the value has " + reader.bytesLeft()
                        + " trailing byte(s) after the record; was it written with another schema?");
            }
            return record;
        } catch (EOFException e) {
            throw reader.fault("is truncated");
        } catch (CharacterCodingException e) {
            throw reader.fault("holds text that is not UTF-8");
        } catch (IOException e) {
            throw reader.fault("holds a malformed number");
        }
    }

    private @Nullable Object value(Schema schema, int depth) throws IOException, UnreadableRecordException {
        if (depth > MAX_DEPTH) {
            throw fault("is nested more than " + MAX_DEPTH + " levels deep");
        }
        return switch (schema.getType()) {
            case NULL -> null;
            case BOOLEAN -> bool();
            case INT -> in.readInt();
            case LONG -> in.readLong();
            case FLOAT -> in.readFloat();
            case DOUBLE -> in.readDouble();
            case STRING -> string();
            case BYTES -> ByteBuffer.wrap(bytes(in.readLong()));
            case FIXED -> new GenericData.Fixed(schema, bytes(schema.getFixedSize()));
            case ENUM -> new GenericData.EnumSymbol(schema, choose(schema.getEnumSymbols(), "an enum symbol"));
            case UNION -> value(choose(schema.getTypes(), "a union branch"), depth);
            case ARRAY -> array(schema.getElementType(), depth + 1);
            case MAP -> map(schema.getValueType(), depth + 1);
            case RECORD -> record(schema, depth + 1);
        };
    }

    private GenericRecord record(Schema schema, int depth) throws IOException, UnreadableRecordException {
        spend(schema.getFields().size());
        GenericRecord record = new GenericData.Record(schema);
        for (Schema.Field field : schema.getFields()) {
            if (depth == 0) {
                place = field.name();
            }
            record.put(field.pos(), value(field.schema(), depth));
        }
        return record;
    }

    private List<@Nullable Object> array(Schema items, int depth) throws IOException, UnreadableRecordException {
        List<@Nullable Object> array = new ArrayList<>();
        for (long count = block(); count > 0; count = block()) {
            for (long i = 0; i < count; i++) {
                array.add(value(items, depth));
            }
        }
        return array;
    }

    private Map<String, @Nullable Object> map(Schema values, int depth) throws IOException, UnreadableRecordException {
        Map<String, @Nullable Object> map = new LinkedHashMap<>();
        for (long count = block(); count > 0; count = block()) {
            for (long i = 0; i < count; i++) {
                map.put(string(), value(values, depth));
            }
        }
        return map;
    }

    /** The number of items in the next block. A negative count is followed by the block's size in bytes. */
    private long block() throws IOException, UnreadableRecordException {
        long count = in.readLong();
        if (count < 0) {
            in.readLong();
            count = -count;
        }
        spend(count);
        return count;
    }

    private boolean bool() throws IOException, UnreadableRecordException {
        byte value = bytes(1)[0];
        if (value != 0 && value != 1) {
            throw fault("holds a boolean that is neither 0 nor 1");
        }
        return value == 1;
    }

    /** Refuses bad UTF-8, because replacing it could make two people's ids one. */
    private String string() throws IOException, UnreadableRecordException {
        byte[] bytes = bytes(in.readLong());
        String text = new String(bytes, UTF_8);
        return text.indexOf(REPLACEMENT_CHARACTER) < 0
                ? text
                : UTF_8.newDecoder().decode(ByteBuffer.wrap(bytes)).toString();
    }

    private byte[] bytes(long length) throws IOException, UnreadableRecordException {
        if (length < 0) {
            throw fault("has a negative length");
        }
        if (length > bytesLeft()) {
            throw fault("is truncated: it claims more bytes than the value has");
        }
        byte[] bytes = new byte[(int) length];
        in.readFixed(bytes);
        return bytes;
    }

    private <T> T choose(List<T> choices, String kind) throws IOException, UnreadableRecordException {
        int index = in.readInt();
        if (index < 0 || index >= choices.size()) {
            throw fault("picks " + kind + " that its schema lacks");
        }
        return choices.get(index);
    }

    private void spend(long values) throws UnreadableRecordException {
        if (values < 0 || values > valuesLeft) {
            throw fault("claims more items than a value of this size may hold");
        }
        valuesLeft -= values;
    }

    private int bytesLeft() throws IOException {
        return in.inputStream().available();
    }

    private UnreadableRecordException fault(String what) {
        return new UnreadableRecordException("field " + place.substring(0, Math.min(place.length(), 100)) + " " + what);
    }
}
