package org.spillway.admin.archive;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.BufferedInputStream;
import java.io.DataInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.zip.GZIPInputStream;
import org.apache.commons.codec.digest.DigestUtils;
import org.spillway.schemas.SchemaRegistry;
import org.spillway.topology.wire.Wire;
import org.spillway.trial.input.InputException;
import org.spillway.trial.input.Spelling;

/** A backup that has been found whole. Its rows stay on disk, and are read again for each use. */
public final class BackupFile {
    private static final int BUFFER = 1 << 16;
    private static final Pattern OPENING = Pattern.compile(Layout.OPENING + "([1-9][0-9]{0,8})\n");

    private final Path file;
    private final int start;
    private final KeptSchemas registry = new KeptSchemas();
    private final List<Item> outline = new ArrayList<>();
    private final Contents contents;
    private final Wire wire;

    private BackupFile(Path file) throws IOException {
        this.file = file;
        start = openingLength();
        String checksum = checksum();
        Map<String, Long> records = new TreeMap<>();
        Head head = read(item -> {
            if (item instanceof Row row) {
                records.merge(Spelling.of(row.topic()), 1L, Long::sum);
            } else {
                outline.add(item);
            }
        });
        all(Item.Described.class).forEach(registry::add);
        contents =
                new Contents(Layout.FORMAT, head.takenAt.toString(), head.prefix, Files.size(file), checksum, records);
        wire = new Wire(head.prefix, registry);
    }

    /** Throws {@link InputException} if the file is no backup, or a damaged, truncated or newer one. */
    public static BackupFile open(Path file) throws IOException {
        if (!Files.isRegularFile(file) || !Files.isReadable(file)) {
            throw new InputException(
                    file.toString(), 0, Files.exists(file) ? "is not a file that can be read" : "no such file");
        }
        return new BackupFile(file);
    }

    public Contents contents() {
        return contents;
    }

    /** Reads and writes rows by the backup's own schemas. */
    public Wire wire() {
        return wire;
    }

    public SchemaRegistry registry() {
        return registry;
    }

    /** The items of a kind other than rows. */
    public <T extends Item> List<T> all(Class<T> kind) {
        return outline.stream().filter(kind::isInstance).map(kind::cast).toList();
    }

    /** Each partition's come in order. */
    public void rows(Consumer<Row> reader) throws IOException {
        read(item -> {
            if (item instanceof Row row) {
                reader.accept(row);
            }
        });
    }

    private int openingLength() throws IOException {
        try (InputStream in = Files.newInputStream(file)) {
            Matcher line = OPENING.matcher(new String(in.readNBytes(64), ISO_8859_1));
            if (!line.lookingAt()) {
                throw refusal("is not a Spillway backup, or its start is damaged");
            }
            if (Integer.parseInt(line.group(1)) > Layout.FORMAT) {
                throw refusal("is a backup of format " + line.group(1) + ", which needs a newer Spillway");
            }
            return line.end();
        }
    }

    private String checksum() throws IOException {
        MessageDigest digest = DigestUtils.getSha256Digest();
        try (InputStream in = Files.newInputStream(file)) {
            for (long left = Files.size(file) - Layout.CHECKSUM_BYTES; left > 0; left -= BUFFER) {
                digest.update(in.readNBytes((int) Math.min(left, BUFFER)));
            }
            byte[] sum = digest.digest();
            if (!Arrays.equals(sum, in.readNBytes(Layout.CHECKSUM_BYTES))) {
                throw refusal("is damaged or cut short: its checksum does not match. Use another copy.");
            }
            return HexFormat.of().formatHex(sum);
        }
    }

    private Head read(Consumer<Item> reader) throws IOException {
        try (InputStream raw = Files.newInputStream(file)) {
            raw.skipNBytes(start);
            try (DataInputStream in =
                    new DataInputStream(new BufferedInputStream(new GZIPInputStream(raw, BUFFER), BUFFER))) {
                Head head = new Head(in.readUTF(), Instant.ofEpochMilli(in.readLong()));
                for (Item item = Layout.read(in); item != null; item = Layout.read(in)) {
                    reader.accept(item);
                }
                // Reading to the end has gzip check its own sum, in case the file has changed since it was opened.
                in.transferTo(OutputStream.nullOutputStream());
                return head;
            }
        } catch (IOException e) {
            throw new IOException(
                    "Cannot read " + file + ": " + Objects.requireNonNullElse(e.getMessage(), "it ends early"), e);
        }
    }

    private InputException refusal(String cause) {
        return new InputException(file.toString(), 0, cause);
    }

    private record Head(String prefix, Instant takenAt) {}
}
