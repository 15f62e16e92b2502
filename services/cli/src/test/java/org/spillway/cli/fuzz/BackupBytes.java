package org.spillway.cli.fuzz;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.time.Instant;
import java.util.zip.GZIPInputStream;
import java.util.zip.GZIPOutputStream;
import org.apache.commons.codec.digest.DigestUtils;
import org.spillway.admin.archive.BackupItem;
import org.spillway.admin.archive.BackupWriter;
import org.spillway.admin.archive.TopicRecord;
import org.spillway.avro.LedgerEntry;
import org.spillway.schemas.MemoryRegistry;
import org.spillway.topology.wire.Message;
import org.spillway.topology.wire.Topic;
import org.spillway.topology.wire.TopicCodec;
import org.spillway.trial.input.TemporaryFolder;

/** The inside of a backup, which a fuzzer could never reach through its compression and its checksum. */
public final class BackupBytes {
    private static final byte[] OPENING = "Spillway backup, format 1\n".getBytes(US_ASCII);

    private BackupBytes() {}

    public static byte[] seed() {
        MemoryRegistry registry = new MemoryRegistry();
        LedgerEntry entry = new LedgerEntry(
                1, Instant.EPOCH, "s.commands", 0, 0L, new Message.Request("t", "1", Message.Action.REFIT).toAvro(), 1);
        byte[] value = new TopicCodec("s", registry).encode(Topic.LEDGER, entry);
        try (TemporaryFolder folder = TemporaryFolder.create("fuzz");
                BackupWriter writer = new BackupWriter(folder.path().resolve("b"), "s", Instant.EPOCH, registry)) {
            writer.add(new TopicRecord(
                    Topic.LEDGER,
                    0,
                    0,
                    0,
                    new byte[] {'t'},
                    value,
                    TopicRecord.noHeaders().add("h", value)));
            writer.add(new BackupItem.PartitionEnd(Topic.LEDGER, 0, 1));
            writer.add(new BackupItem.GroupOffset("s.processor", Topic.COMMANDS, 0, 1));
            writer.finish();
            byte[] whole = Files.readAllBytes(folder.path().resolve("b"));
            return new GZIPInputStream(new ByteArrayInputStream(whole, OPENING.length, whole.length)).readAllBytes();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    public static byte[] sealed(byte[] inside) throws IOException {
        ByteArrayOutputStream file = new ByteArrayOutputStream();
        file.write(OPENING);
        try (GZIPOutputStream packed = new GZIPOutputStream(file)) {
            packed.write(inside);
        }
        file.write(DigestUtils.sha256(file.toByteArray()));
        return file.toByteArray();
    }
}
