package org.spillway.topology.state;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInput;
import java.io.DataInputStream;
import java.io.DataOutput;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import org.spillway.topology.wire.NewerFormatException;

/** The bytes of a stored value: the version of their format, then the value's own. */
final class Stored {
    static final byte FORMAT = 1;

    private Stored() {}

    static byte[] bytes(Writer value) {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream(128);
        try {
            bytes.write(FORMAT);
            value.write(new DataOutputStream(bytes));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return bytes.toByteArray();
    }

    static <T> T value(byte[] bytes, Reader<T> reader) {
        if (bytes[0] != FORMAT) {
            throw new NewerFormatException("The stored state", bytes[0]);
        }
        try {
            return reader.read(new DataInputStream(new ByteArrayInputStream(bytes, 1, bytes.length - 1)));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    static byte[] bytes(String text) {
        return bytes(out -> out.write(text.getBytes(StandardCharsets.UTF_8)));
    }

    static String text(byte[] bytes) {
        return value(bytes, in -> new String(bytes, 1, bytes.length - 1, StandardCharsets.UTF_8));
    }

    interface Writer {
        void write(DataOutput out) throws IOException;
    }

    interface Reader<T> {
        T read(DataInput in) throws IOException;
    }
}
