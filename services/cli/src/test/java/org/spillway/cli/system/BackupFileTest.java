package org.spillway.cli.system;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.spillway.admin.archive.BackupFile;
import org.spillway.cli.command.CommandRun;
import org.spillway.cli.fuzz.BackupBytes;
import org.spillway.topology.wire.Topic;
import org.spillway.trial.input.InputException;

/** What is done to a backup with no Kafka at hand. */
class BackupFileTest {
    @TempDir
    Path dir;

    private Path backup;

    @BeforeEach
    void findBackup() throws IOException {
        backup = StoredTrial.first().backup();
    }

    @Test
    void aChangedByteOrACutAnywhereIsRefused() throws IOException {
        byte[] whole = Files.readAllBytes(backup);
        Path file = dir.resolve("bad");
        for (int at = 0; at < whole.length; at += at < 40 || at > whole.length - 140 ? 1 : 97) {
            byte[] changed = whole.clone();
            changed[at] ^= 0x10;
            for (byte[] bad : List.of(changed, Arrays.copyOf(whole, at))) {
                Files.write(file, bad);
                assertThatThrownBy(() -> BackupFile.open(file))
                        .isInstanceOf(InputException.class)
                        .hasMessageContainingAll("bad", "damaged");
            }
        }
    }

    @Test
    void aWholeFileWithAnUnusableSchemaOrAnAbsurdLengthIsRefused() throws IOException {
        String inside = new String(BackupBytes.seed(), ISO_8859_1);
        int schema = inside.indexOf("{\"type\"");
        for (String bad : List.of(
                inside.replaceFirst("\"name\"", "\"na-e\""),
                inside.substring(0, schema - 4) + "\177" + inside.substring(schema - 3))) {
            Path file = Files.write(dir.resolve("bad"), BackupBytes.sealed(bad.getBytes(ISO_8859_1)));
            CommandRun refused = CommandRun.of("restore", file.toString(), "--dry-run");
            assertThat(refused.status()).isNotZero();
            assertThat(refused.err()).containsPattern("has a (schema|record)").doesNotContain("Exception");
        }
    }

    @Test
    void aBadBackupIsRefusedBeforeAFolderIsMade() throws IOException {
        String whole = Files.readString(backup, ISO_8859_1);
        Path data = dir.resolve("data");
        Map<String, String> faults = Map.of(
                "cut short",
                whole.substring(0, 999),
                "needs a newer Spillway",
                whole.replaceFirst("format 1", "format 2"),
                "not a Spillway backup",
                "ego,alter\n");
        for (Map.Entry<String, String> fault : faults.entrySet()) {
            Path file = Files.writeString(dir.resolve("bad"), fault.getValue(), ISO_8859_1);
            CommandRun.of("restore", file.toString(), "--data-dir=" + data).isRefused(fault.getKey());
        }
        CommandRun.of("backup", dir.resolve("bad").toString(), "--data-dir=" + data)
                .isRefused("never replaces");
        CommandRun.of("backup", dir.resolve("new").toString(), "--data-dir=" + data)
                .isRefused("not a Spillway data folder");
        assertThat(CommandRun.of("restore", backup.toString(), "--dry-run", "--data-dir=" + data)
                        .out())
                .contains("is whole");
        assertThat(data).doesNotExist();
    }

    @Test
    void anErasedCopyIsPrivateAndHoldsEveryoneElse() throws IOException {
        Path copy = dir.resolve("copy");
        JsonNode erased = erase(" " + RecoveryTrial.WITHDRAWN, "--out=" + copy, "--reason=request 12")
                .json();
        assertThat(erased.get("removed").toString())
                .isEqualTo("{\"dead-letters\":1,\"ledger\":5,\"nominations\":2,\"outcomes\":3}");
        assertThat(erased.get("redacted").toString()).isEqualTo("{\"submissions\":1}");
        assertThat(erased.get("still_mentioned")).isEmpty();
        assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(copy)))
                .isEqualTo("rw-------");
        assertThat(rows(copy, Topic.values())).noneMatch(row -> row.contains(RecoveryTrial.WITHDRAWN));
        assertThat(rows(copy, Topic.LEDGER))
                .isSubsetOf(rows(backup, Topic.LEDGER))
                .hasSize(rows(backup, Topic.LEDGER).size() - 5);
        assertThat(rows(copy, Topic.LOOKS, Topic.TOKENS)).isEqualTo(rows(backup, Topic.LOOKS, Topic.TOKENS));
        assertThat(rows(copy, Topic.REPORTS_OPEN, Topic.REPORTS_CLOSED, Topic.HISTORY_OPEN, Topic.HISTORY_CLOSED))
                .isNotEmpty()
                .allMatch(row -> row.contains("]villages"));
        assertThat(rows(copy, Topic.AUDIT)).last().asString().contains("erase", "1 participant, request 12");
    }

    @Test
    void anIdIsMatchedWholeAndInItsOwnTrial() {
        // N1 is neither N10 nor the N1 of the villages.
        assertThat(erase("N1", "--dry-run").json().get("removed").toString())
                .isEqualTo("{\"ledger\":2,\"nominations\":1,\"outcomes\":1}");
        assertThat(CommandRun.of(
                                "erase",
                                "--trial=villages",
                                "--participant=" + RecoveryTrial.WITHDRAWN,
                                "--from=" + backup,
                                "--dry-run")
                        .out())
                .contains("nothing to erase");
    }

    @Test
    void aMistakenErasureWritesNothing() {
        String out = "--out=" + dir.resolve("copy");
        erase("nobody", out).isRefused("nothing about", "nobody");
        erase("N1", out, "--reason=N1 has left").isRefused("--reason");
        erase("N1", out, "--data-dir=" + dir).isRefused("--from");
        erase("N1").isRefused("--out");
        assertThat(dir).isEmptyDirectory();
    }

    private CommandRun erase(String participant, String... options) {
        return CommandRun.of(Stream.concat(
                        Stream.of("erase", "--json", "--trial=t", "--participant=" + participant, "--from=" + backup),
                        Stream.of(options))
                .toArray(String[]::new));
    }

    private static List<String> rows(Path file, Topic... topics) throws IOException {
        List<String> rows = new ArrayList<>();
        BackupFile.open(file).rows(row -> {
            if (List.of(topics).contains(row.topic())) {
                rows.add(row.origin() + row.keyText() + new String(row.value(), ISO_8859_1));
            }
        });
        return rows;
    }
}
