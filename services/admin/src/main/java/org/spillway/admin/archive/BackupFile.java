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
import org.spillway.topology.wire.TopicCodec;
import org.spillway.trial.input.InputException;
import org.spillway.trial.input.Spelling;

/** A backup that has been found whole. Its rows stay on disk, and are read again for each use. */
public final class BackupFile {
    private static final int BUFFER = 1 << 16;
    private static final Pattern OPENING = Pattern.compile(BackupFormat.OPENING + "([1-9][0-9]{0,8})\n");

    private final Path file;
    private final int start;
    private final BackupSchemas registry = new BackupSchemas();
    private final List<BackupItem> outline = new ArrayList<>();
    private final BackupContents contents;
    private final TopicCodec codec;

    private BackupFile(Path file) throws IOException {
        this.file = file;
        start = openingLength();
        String checksum = checksum();
        Map<String, Long> records = new TreeMap<>();
        Head head = read(item -> {
            if (item instanceof TopicRecord row) {
                records.merge(Spelling.of(row.topic()), 1L, Long::sum);
            } else {
                outline.add(item);
            }
        });
        all(BackupItem.SchemaDefinition.class).forEach(registry::add);
        contents = new BackupContents(
                BackupFormat.FORMAT, head.takenAt.toString(), head.prefix, Files.size(file), checksum, records);
        codec = new TopicCodec(head.prefix, registry);
    }

    /** Throws {@link InputException} if the file is no backup, or a damaged, truncated or newer one. */
    public static BackupFile open(Path file) throws IOException {
        if (!Files.isRegularFile(file) || !Files.isReadable(file)) {
            throw new InputException(
                    file.toString(), 0, Files.exists(file) ? "is not a file that can be read" : "no such file");
        }
        return new BackupFile(file);
    }

    public BackupContents contents() {
        return contents;
    }

    /** Reads and writes rows by the backup's own schemas. */
    public TopicCodec codec() {
        return codec;
    }

    public SchemaRegistry registry() {
        return registry;
    }

    /** The items of a kind other than rows. */
    public <T extends BackupItem> List<T> all(Class<T> kind) {
        return outline.stream().filter(kind::isInstance).map(kind::cast).toList();
    }

    /** Each partition's come in order. */
    public void rows(Consumer<TopicRecord> reader) throws IOException {
        read(item -> {
            if (item instanceof TopicRecord row) {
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
            if (Integer.parseInt(line.group(1)) > BackupFormat.FORMAT) {
                throw refusal("is a backup of format " + line.group(1) + ", which needs a newer Spillway");
            }
            return line.end();
        }
    }

    private String checksum() throws IOException {
        MessageDigest digest = DigestUtils.getSha256Digest();
        try (InputStream in = Files.newInputStream(file)) {
            for (long left = Files.size(file) - BackupFormat.CHECKSUM_BYTES; left > 0; left -= BUFFER) {
                digest.update(in.readNBytes((int) Math.min(left, BUFFER)));
            }
            byte[] sum = digest.digest();
            if (!Arrays.equals(sum, in.readNBytes(BackupFormat.CHECKSUM_BYTES))) {
                throw refusal("is damaged or cut short: its checksum does not match. Use another copy.");
            }
            return HexFormat.of().formatHex(sum);
        }
    }

    private Head read(Consumer<BackupItem> reader) throws IOException {
        try (InputStream raw = Files.newInputStream(file)) {
            raw.skipNBytes(start);
            try (DataInputStream in =
                    new DataInputStream(new BufferedInputStream(new GZIPInputStream(raw, BUFFER), BUFFER))) {
                Head head = new Head(in.readUTF(), Instant.ofEpochMilli(in.readLong()));
                for (BackupItem item = BackupFormat.read(in); item != null; item = BackupFormat.read(in)) {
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
