package org.spillway.cli.system;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;
import org.spillway.cli.command.CommandRun;
import org.spillway.server.startup.Http;
import org.spillway.server.startup.Server;
import org.spillway.server.startup.SharedServer;

@ExtendWith(SharedServer.class)
class SendSourceTest {
    @TempDir
    Path dir;

    private CommandRun send(Server server, String rows, String more) throws IOException {
        Path file = Files.writeString(dir.resolve("wave \"1\".csv"), "index,member,arm,y\n" + rows);
        String options = "--trial=replaced --ego=index --alter=member --arm=arm --outcome=y --missing=-9,-8 --url="
                + server.uri() + more;
        return CommandRun.of(
                Map.of("SPILLWAY_TOKEN", server.token()),
                Stream.concat(Stream.of("send", file.toString()), Stream.of(options.split(" ")))
                        .toList());
    }

    @Test
    void aCorrectedFlatFileReplacesItsEarlierVersion(Server server) throws IOException {
        Http api = Http.of(server);
        api.send("PUT", "trials/replaced", "analyses: [{name: a, outcome: y}]");
        send(server, "E1,M1,1,2\nE1,M2,1,3\nE2,M3,0,1\n", " --complete --json").json();
        String mended = "E1,M9,1,2\nE2,M3,0,-8\n";

        assertThat(send(server, mended, " --complete --dry-run").out())
                .contains("nothing was stored", "1 added, 0 changed, 3 retracted");
        send(server, mended, " --complete --better=lower").isRefused("--better", "send that first");
        send(server, mended, " --complete --json").json();

        JsonNode counts = api.json("trials/replaced/report?fresh=true").get("counts");
        assertThat(counts.get("members").asInt()).isEqualTo(2);
        assertThat(counts.get("outcomes").asInt()).isOne();
    }
}
