package org.spillway.cli.system;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.spillway.cli.command.CommandRun;
import org.spillway.runtime.logs.DamagedLogsException;
import org.spillway.server.startup.Http;
import org.spillway.server.startup.Server;
import org.spillway.server.startup.ServerSettings;

/** Each test damages a copy of one stopped server's folder. */
@Tag("system")
class DamageTest {
    @TempDir
    static Path whole;

    private static JsonNode answers;
    private static String chain;

    @TempDir
    Path dir;

    private Path data;

    @BeforeAll
    static void fillAndVerifyARunningServer() {
        try (Server server = Server.start(ServerSettings.embedded(whole, 0))) {
            RecoveryTrial.fill(server, "spillway");
            answers = RecoveryTrial.answers(Http.of(server));
            String folder = "--data-dir=" + whole;
            chain = CommandRun.of("verify", "--json", folder)
                    .json()
                    .at("/trials/0/chain")
                    .asText();
            CommandRun edited = CommandRun.of(
                    "verify", folder, "--chain=t=" + chain.replaceFirst(".$", chain.endsWith("0") ? "1" : "0"));
            assertThat(edited.status()).as(edited.out() + edited.err()).isOne();
        }
    }

    @BeforeEach
    void copy() throws IOException {
        data = dir.resolve("data");
        try (Stream<Path> files = Files.walk(whole)) {
            for (Path file : files.toList()) {
                Files.copy(file, data.resolve(whole.relativize(file)), StandardCopyOption.COPY_ATTRIBUTES);
            }
        }
    }

    private Path log(String topic) throws IOException {
        try (Stream<Path> files = Files.walk(data.resolve("kafka"))) {
            return files.filter(file -> file.toString().matches(".*/spillway\\." + topic + "-\\d+/\\d+\\.log"))
                    .max(Comparator.comparingLong(file -> file.toFile().length()))
                    .orElseThrow();
        }
    }

    private void halve(String topic) throws IOException {
        byte[] bytes = Files.readAllBytes(log(topic));
        Files.write(log(topic), Arrays.copyOf(bytes, bytes.length / 2));
    }

    private CommandRun run(String... words) {
        return CommandRun.of(
                Stream.concat(Stream.of(words), Stream.of("--data-dir=" + data)).toArray(String[]::new));
    }

    @Test
    void aFlippedBitInTheLedgerAndAHalvedChangelogAreFoundAndMendedByTheNextStart() throws IOException {
        byte[] bytes = Files.readAllBytes(log("ledger"));
        bytes[bytes.length / 2] ^= 4;
        Files.write(log("ledger"), bytes);
        halve("processor-participants-changelog");

        CommandRun found = run("verify");
        assertThat(found.status()).isOne();
        assertThat(found.out()).contains("spillway.ledger", "participants-changelog", "can be derived again");

        try (ServerProcess server = ServerProcess.start(ServerProcess.CLASSPATH, data)) {
            ObjectNode after = RecoveryTrial.answers(server.api());
            for (String path : List.of("/report?view=closed", "/looks", "/findings", "/dead-letters")) {
                assertThat(after.get("trials/t" + path)).isEqualTo(answers.get("trials/t" + path));
            }
            assertThat(run("verify", "--json", "--chain=t=" + chain)
                            .json()
                            .get("whole")
                            .asBoolean())
                    .isTrue();
        }
    }

    @Test
    void whatCannotBeDerivedIsRefusedUntilSomeoneGivesItUp() throws IOException {
        halve("audit");
        byte[] damaged = Files.readAllBytes(log("audit"));
        Path backup = dir.resolve("backup");

        assertThatThrownBy(() -> Server.start(ServerSettings.embedded(data, 0)))
                .isInstanceOf(DamagedLogsException.class);
        assertThat(run("rebuild").err()).contains("spillway.audit", "--salvage");
        CommandRun refused = run("backup", backup.toString());
        assertThat(refused.status()).isNotZero();
        assertThat(refused.err()).contains("spillway.audit", "damaged");
        assertThat(backup).doesNotExist();
        assertThat(log("audit")).hasBinaryContent(damaged);

        CommandRun salvaged = run("rebuild", "--salvage");
        assertThat(salvaged.status()).as(salvaged.err()).isZero();
        assertThat(salvaged.err()).contains("Lost for good");
        try (Server server = Server.start(ServerSettings.embedded(data, 0))) {
            assertThat(RecoveryTrial.answers(Http.of(server)).get("trials/t/looks"))
                    .isEqualTo(answers.get("trials/t/looks"));
            assertThat(RecoveryTrial.actions(Http.of(server))).contains("salvage");
        }
    }
}
