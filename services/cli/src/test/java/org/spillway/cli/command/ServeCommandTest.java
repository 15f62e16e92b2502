package org.spillway.cli.command;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ServeCommandTest {
    private static final String CLUSTER = "--bootstrap-servers=127.0.0.1:1 --schema-registry=http://127.0.0.1:1";

    @TempDir
    Path dir;

    private CommandRun serve(Map<String, String> environment, String options) {
        return CommandRun.of(
                environment, List.of(("serve --data-dir=" + dir.resolve("data") + " " + options).split(" ")));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        --roles=intake,moniter | monitor
        --roles=worker         | --bootstrap-servers
        --rate-limit=-1        | --rate-limit is -1
        --standbys=-1          | --standbys is -1
        --replicas=0           | --replicas is 0
        """)
    void aWrongOptionIsNamed(String options, String words) {
        serve(Map.of(), options).isRefused(words);
    }

    @Test
    void aPortInUseIsNamedWithTheWayOut() throws IOException {
        try (ServerSocket taken = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            serve(Map.of(), "--port=" + taken.getLocalPort())
                    .isRefused("Port " + taken.getLocalPort() + " is already in use", "--port");
        }
    }

    @Test
    void aSecretInTheWrongPlaceIsRefusedWithoutBeingRepeated() throws IOException {
        CommandRun address = serve(Map.of(), CLUSTER.replace("//", "//me:hunter2@"));
        address.isRefused("SPILLWAY_REGISTRY_PASSWORD");
        CommandRun half = serve(Map.of("SPILLWAY_REGISTRY_PASSWORD", "hunter2"), CLUSTER);
        half.isRefused("SPILLWAY_REGISTRY_USER");
        Path config = Files.writeString(dir.resolve("kafka.properties"), """
                security.protocol=SASL_PLAINTEXT
                sasl.mechanism=PLAIN
                sasl.jaas.config=org.apache.kafka.common.security.plain.PlainLoginModule required password=a hunter2;
                """);
        CommandRun jaas = serve(Map.of(), CLUSTER + " --port=0 --kafka-config=" + config);
        jaas.isRefused("sasl.jaas.config", "owner's token of its own");
        assertThat(address.err() + half.err() + jaas.err()).doesNotContain("hunter2");
    }
}
