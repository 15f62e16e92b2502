package org.spillway.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** Runs the real launcher in a toy checkout, with scripts that stand in for Java and Maven. */
@DisabledOnOs(OS.WINDOWS)
class LauncherTest {
    private record Run(int status, List<String> out, String err) {}

    @TempDir
    Path dir;

    private Path root;
    private final Map<String, String> environment = new HashMap<>();

    @BeforeEach
    void layOut() throws IOException {
        root = dir.toRealPath().resolve("my checkout");
        script(root.resolve("spillway"), Files.readString(Path.of("../../spillway")));
        write(root.resolve("deploy/release/launch.sh"), Files.readString(Path.of("../../deploy/release/launch.sh")));
        write(root.resolve("pom.xml"), "");
        write(root.resolve("stats/src/main/A.java"), "");
        write(dir.resolve("a jdk/release"), "JAVA_VERSION=\"17.0.15\"\n");
        script(dir.resolve("a jdk/bin/java"), "#!/bin/sh\nprintf '%s\\n' \"$@\"; cat");
        script(dir.resolve("bin/mvn"), """
                #!/bin/sh
                echo built | tee -a builds; cat; sleep "${PAUSE:-0}"
                [ -z "${BROKEN:-}" ] || exit 1
                mkdir -p services/cli/target/lib
                touch services/cli/target/spillway.jar services/cli/target/lib/spillway-stats.jar services/cli/target/lib/avro.jar
                """);
        Files.createSymbolicLink(dir.resolve("bin/link"), Path.of("../my checkout/spillway"));
        write(dir.resolve("input"), "from standard input\n");
        environment.put("JAVA_HOME", dir.resolve("a jdk").toString());
        environment.put("PATH", dir.resolve("bin") + ":" + System.getenv("PATH"));
    }

    private static void write(Path file, String text) throws IOException {
        Files.createDirectories(file.getParent());
        Files.writeString(file, text);
    }

    private static void script(Path file, String text) throws IOException {
        write(file, text);
        assertThat(file.toFile().setExecutable(true)).isTrue();
    }

    private Process start(String command) throws IOException {
        ProcessBuilder builder = new ProcessBuilder(dir.resolve("bin/link").toString(), command, "two  words *");
        builder.environment().clear();
        builder.environment().putAll(environment);
        return builder.directory(dir.toFile())
                .redirectInput(dir.resolve("input").toFile())
                .start();
    }

    private static Run finish(Process process) throws Exception {
        String out = new String(process.getInputStream().readAllBytes(), UTF_8);
        String err = new String(process.getErrorStream().readAllBytes(), UTF_8);
        return new Run(process.waitFor(), out.lines().toList(), err);
    }

    private Run run() throws Exception {
        return finish(start("analyze"));
    }

    @Test
    void passesArgumentsAndInputOnAndKeepsTheBuildOffStandardOutput() throws Exception {
        Run run = run();

        assertThat(run.status()).isZero();
        assertThat(run.err()).contains("built");
        assertThat(run.out())
                .doesNotContain("built")
                .endsWith(
                        "-jar",
                        root + "/services/cli/target/spillway.jar",
                        "analyze",
                        "two  words *",
                        "from standard input");
    }

    @Test
    void theArchivesLauncherRunsTheJarBesideItThroughALinkAndBuildsNothing() throws Exception {
        Path home = dir.toRealPath().resolve("an archive");
        script(home.resolve("bin/spillway"), Files.readString(Path.of("../../deploy/release/spillway")));
        write(home.resolve("lib/launch.sh"), Files.readString(Path.of("../../deploy/release/launch.sh")));
        Files.delete(dir.resolve("bin/link"));
        Files.createSymbolicLink(dir.resolve("bin/link"), home.resolve("bin/spillway"));
        Run run = run();

        assertThat(run.err()).isEmpty();
        assertThat(run.out())
                .endsWith("-jar", home + "/spillway.jar", "analyze", "two  words *", "from standard input");
    }

    @Test
    void buildsAgainOnlyWhenSomethingChangedOrWentMissing() throws Exception {
        run();
        assertThat(run().err()).isEmpty();

        write(root.resolve("stats/src/main/A.java"), "changed");
        assertThat(run().err()).contains("built");

        Files.delete(root.resolve("services/cli/target/lib/avro.jar"));
        assertThat(run().err()).contains("built");

        write(root.resolve("stats/target/classes/A.class"), "");
        Files.delete(root.resolve("stats/src/main/A.java"));
        assertThat(run().err()).contains("built");
        assertThat(root.resolve("stats/target/classes/A.class")).doesNotExist();
    }

    @Test
    void twoLaunchersBuildOnce() throws Exception {
        environment.put("PAUSE", "1");
        Process first = start("analyze");

        assertThat(run().status()).isZero();
        assertThat(finish(first).status()).isZero();
        assertThat(root.resolve("builds")).hasContent("built");
    }

    @Test
    void aFailedBuildRunsNothing() throws Exception {
        run();
        write(root.resolve("pom.xml"), "changed");
        environment.put("BROKEN", "yes");
        Run run = run();

        assertThat(run.status()).isEqualTo(1);
        assertThat(run.out()).isEmpty();
        assertThat(run.err()).contains("The build failed");
    }

    @Test
    void anOldOrMissingJavaIsExplained() throws Exception {
        write(dir.resolve("a jdk/release"), "JAVA_VERSION=\"1.8.0_402\"\n");
        assertThat(run().err()).contains("Java 17 or later is needed", "is Java 8");

        environment.put("JAVA_HOME", dir.toString());
        assertThat(run().err()).contains("has no bin/java");
    }

    @Test
    void picksACollectorOnlyForShortCommandsWhoseUserPickedNone() throws Exception {
        assertThat(run().out()).contains("-XX:+UseParallelGC");
        assertThat(finish(start("serve")).out()).doesNotContain("-XX:+UseParallelGC");

        environment.put("JAVA_OPTS", "-Xmx256m -XX:+UseG1GC");
        assertThat(run().out()).contains("-Xmx256m", "-XX:+UseG1GC").doesNotContain("-XX:+UseParallelGC");
    }
}
