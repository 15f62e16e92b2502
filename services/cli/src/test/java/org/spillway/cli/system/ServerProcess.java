package org.spillway.cli.system;

import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import org.spillway.cli.command.Spillway;
import org.spillway.server.startup.Http;

/** {@code spillway serve} in a JVM of its own, which closing kills. */
record ServerProcess(Process process, Path folder) implements AutoCloseable {
    static final String CLASSPATH = System.getProperty("java.class.path");

    static ServerProcess start(String classpath, Path folder) throws IOException {
        ProcessBuilder command = new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-XX:TieredStopAtLevel=1",
                "-cp",
                classpath,
                Spillway.class.getName(),
                "serve",
                "--json",
                "--port=0",
                "--kafka-port=0",
                "--registry-port=0",
                "--data-dir=" + folder);
        command.environment().remove("SPILLWAY_TOKEN");
        return new ServerProcess(
                command.redirectError(ProcessBuilder.Redirect.INHERIT).start(), folder);
    }

    /** Waits until it is ready. It may be asked once. */
    Http api() throws IOException {
        URI url = URI.create(
                new ObjectMapper().readTree(process.getInputStream()).get("url").asText());
        return new Http(url, Files.readString(folder.resolve("owner.token")).strip());
    }

    @Override
    public void close() {
        process.destroyForcibly().onExit().join();
    }
}
