package org.spillway.cli.system;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipInputStream;
import java.util.zip.ZipOutputStream;
import org.spillway.cli.command.CommandRun;
import org.spillway.server.startup.Http;
import org.spillway.server.startup.Server;
import org.spillway.server.startup.ServerSettings;
import org.spillway.topology.wire.TopicCodec;

/** What one release left of the {@link RecoveryTrial}: its data folder, its backup, its export and its answers. */
record StoredTrial(Path home) {
    static final Path ALL = Path.of("src/test/stored");

    static List<StoredTrial> all() throws IOException {
        try (Stream<Path> releases = Files.list(ALL)) {
            return releases.filter(Files::isDirectory)
                    .sorted()
                    .map(StoredTrial::new)
                    .toList();
        }
    }

    static StoredTrial first() throws IOException {
        return all().get(0);
    }

    /** Refuses a release that is stored already. */
    static void write(String release, Path scratch) throws IOException {
        StoredTrial stored = new StoredTrial(Files.createDirectory(ALL.resolve(release)));
        ObjectNode said = JsonNodeFactory.instance.objectNode();
        try (Server server = Server.start(RecoveryModel.withWorker(ServerSettings.embedded(scratch, 0)))) {
            RecoveryModel.fill(Http.of(server));
            RecoveryTrial.fill(server, TopicCodec.DEFAULT_PREFIX).forEach(said.putArray("tokens")::add);
        }
        // Only from its second start on does a folder have stores that the next start goes on from.
        try (Server server = Server.start(ServerSettings.embedded(scratch, 0))) {
            said.set("answers", RecoveryTrial.answers(Http.of(server)));
            Files.write(
                    stored.export(),
                    Http.of(server)
                            .send("GET", "trials/t/export", new byte[0], HttpResponse.BodyHandlers.ofByteArray())
                            .body());
            said.set("model", Http.of(server).json(RecoveryModel.REPORT));
            RecoveryTrial.actions(Http.of(server)).forEach(said.putArray("deeds")::add);
        }
        Files.writeString(stored.home.resolve("answers.json"), said + "\n");
        stored.pack(scratch);

        CommandRun.of("backup", stored.backup().toString(), "--data-dir=" + scratch, "--json")
                .json();
    }

    private void pack(Path folder) throws IOException {
        try (ZipOutputStream zip = new ZipOutputStream(Files.newOutputStream(home.resolve("data.zip")));
                Stream<Path> files = Files.walk(folder)) {
            for (Path file : files.filter(Files::isRegularFile).sorted().toList()) {
                // RocksDB's library and its diary are not data.
                if (!file.startsWith(folder.resolve("tmp"))
                        && !String.valueOf(file.getFileName()).startsWith("LOG")) {
                    zip.putNextEntry(new ZipEntry(folder.relativize(file).toString()));
                    Files.copy(file, zip);
                }
            }
        }
    }

    Path unpack(Path folder) throws IOException {
        return unzip(home.resolve("data.zip"), folder);
    }

    Path export() {
        return home.resolve("export.zip");
    }

    static Path unzip(Path archive, Path folder) throws IOException {
        try (ZipInputStream zip = new ZipInputStream(Files.newInputStream(archive))) {
            for (ZipEntry entry = zip.getNextEntry(); entry != null; entry = zip.getNextEntry()) {
                Path file = folder.resolve(entry.getName());
                Files.createDirectories(file.getParent());
                Files.copy(zip, file);
            }
        }
        return folder;
    }

    Path backup() {
        return home.resolve("trial.backup");
    }

    JsonNode said() throws IOException {
        return Http.parse(Files.readString(home.resolve("answers.json")));
    }
}
