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
import java.util.Arrays;
import org.spillway.topology.wire.NewerFormatException;

/** The bytes of a stored value: the version of their format, then the value's own. */
final class StoredValue {
    /** Of a kind of value whose layout has never changed. */
    private static final int FIRST = 1;

    private StoredValue() {}

    static byte[] bytes(Writer value) {
        return bytes(FIRST, value);
    }

    static byte[] bytes(int format, Writer value) {
        Sink bytes = new Sink();
        try {
            bytes.write(format);
            value.write(new DataOutputStream(bytes));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return bytes.toByteArray();
    }

    static <T> T value(byte[] bytes, Reader<T> reader) {
        return value(bytes, FIRST, (in, format) -> reader.read(in));
    }

    /** The reader must take every format up to the newest. */
    static <T> T value(byte[] bytes, int newest, FormatReader<T> reader) {
        if (bytes[0] > newest) {
            throw new NewerFormatException("The stored state", bytes[0]);
        }
        try {
            return reader.read(new DataInputStream(new Source(bytes)), bytes[0]);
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

    /** The JDK's streams take a lock for each byte, which costs more than all the rest. */
    @SuppressWarnings("UnsynchronizedOverridesSynchronized")
    private static final class Sink extends ByteArrayOutputStream {
        Sink() {
            super(256);
        }

        @Override
        public void write(int value) {
            makeRoom(1);
            buf[count++] = (byte) value;
        }

        @Override
        public void write(byte[] bytes, int start, int length) {
            makeRoom(length);
            System.arraycopy(bytes, start, buf, count, length);
            count += length;
        }

        private void makeRoom(int length) {
            if (length > buf.length - count) {
                buf = Arrays.copyOf(buf, 2 * (count + length));
            }
        }
    }

    @SuppressWarnings({"UnsynchronizedOverridesSynchronized", "InputStreamSlowMultibyteRead"}) // Its parent's is fast.
    private static final class Source extends ByteArrayInputStream {
        Source(byte[] stored) {
            super(stored, 1, stored.length - 1);
        }

        @Override
        public int read() {
            return pos < count ? buf[pos++] & 0xff : -1;
        }
    }

    interface Writer {
        void write(DataOutput out) throws IOException;
    }

    interface FormatReader<T> {
        T read(DataInput in, int format) throws IOException;
    }

    interface Reader<T> {
        T read(DataInput in) throws IOException;
    }
}
