package org.spillway.admin.archive;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.io.BufferedOutputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.security.DigestOutputStream;
import java.time.Instant;
import java.util.HashSet;
import java.util.Set;
import java.util.zip.GZIPOutputStream;
import org.apache.commons.codec.digest.DigestUtils;
import org.spillway.runtime.disk.PrivateFiles;
import org.spillway.schemas.SchemaRegistry;
import org.spillway.schemas.SchemaText;
import org.spillway.topology.wire.TopicCodec;
import org.spillway.trial.input.InputException;

/** Writes a backup that only its user can read. The file gets its name only once it is whole and has been read back. */
public final class BackupWriter implements AutoCloseable {
    private static final int BUFFER = 1 << 16;

    private final Path file;
    private final Path draft;
    private final FileChannel channel;
    private final DigestOutputStream summed;
    private final GZIPOutputStream packed;
    private final DataOutputStream out;
    private final SchemaRegistry registry;
    private final TopicCodec codec;
    private final Set<SchemaRef> asked = new HashSet<>();

    /** The registry is the one whose ids the rows bear. */
    public BackupWriter(Path file, String prefix, Instant takenAt, SchemaRegistry registry) throws IOException {
        checkIsNew(file);
        this.file = file;
        this.registry = registry;
        codec = new TopicCodec(prefix, registry);
        draft = PrivateFiles.draftOf(file);
        channel = FileChannel.open(draft, StandardOpenOption.WRITE);
        summed = new DigestOutputStream(
                new BufferedOutputStream(Channels.newOutputStream(channel), BUFFER), DigestUtils.getSha256Digest());
        summed.write((BackupFormat.OPENING + BackupFormat.FORMAT + "\n").getBytes(US_ASCII));
        packed = new GZIPOutputStream(summed, BUFFER);
        out = new DataOutputStream(new BufferedOutputStream(packed, BUFFER));
        out.writeUTF(prefix);
        out.writeLong(takenAt.toEpochMilli());
    }

    /** Refuses a name that is taken, or whose folder cannot be written. */
    public static void checkIsNew(Path file) {
        if (Files.exists(file, LinkOption.NOFOLLOW_LINKS)) {
            throw new InputException(
                    file.toString(), 0, "exists, and a backup never replaces a file. Choose another name.");
        }
        Path folder = file.toAbsolutePath().resolveSibling(".");
        if (!Files.isDirectory(folder) || !Files.isWritable(folder)) {
            throw new InputException(file.toString(), 0, "is in a folder that does not exist, or cannot be written");
        }
    }

    /** A row brings its schemas with it. */
    public void add(BackupItem item) {
        if (item instanceof TopicRecord row) {
            describe(row);
            DeadLetterContents.in(row, codec).ifPresent(enclosure -> describe(enclosure.original()));
        }
        try {
            BackupFormat.write(item, out);
        } catch (IOException e) {
            throw new UncheckedIOException(unwritten(e), e);
        }
    }

    private void describe(TopicRecord row) {
        SchemaRef.of(row)
                .filter(asked::add)
                .ifPresent(ref -> ref.in(registry)
                        .ifPresent(schema ->
                                add(new BackupItem.SchemaDefinition(ref, row.topic(), SchemaText.of(schema)))));
    }

    /** Reads a backup, and throws if it will not do. */
    public interface Check {
        void accept(BackupFile backup) throws IOException;
    }

    public BackupContents finish() throws IOException {
        return finish(written -> {});
    }

    /** The check may refuse the file, by throwing, before it gets its name. */
    public BackupContents finish(Check check) throws IOException {
        try {
            out.writeByte(BackupFormat.END);
            out.flush();
            packed.finish();
            summed.write(summed.getMessageDigest().digest());
            summed.flush();
            channel.force(true);
            out.close();
        } catch (IOException e) {
            throw new IOException(unwritten(e), e);
        }
        BackupFile written = BackupFile.open(draft);
        check.accept(written);
        checkIsNew(file);
        PrivateFiles.publish(draft, file);
        return written.contents();
    }

    private String unwritten(IOException cause) {
        return "Cannot write " + file + ": " + cause.getMessage();
    }

    @Override
    public void close() throws IOException {
        channel.close();
        Files.deleteIfExists(draft);
    }
}
