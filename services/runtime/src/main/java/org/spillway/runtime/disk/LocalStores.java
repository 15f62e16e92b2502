package org.spillway.runtime.disk;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import java.util.zip.CRC32C;
import java.util.zip.CheckedOutputStream;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.spillway.runtime.StartupException;

/**
 * A stream's stores in a data folder. They are only a copy of topics, so they are deleted, and loaded from Kafka again,
 * unless they are just as a clean stop left them.
 */
public record LocalStores(Path streams, String application) {
    private static final Logger LOG = LoggerFactory.getLogger(LocalStores.class);

    /**
     * To be called before the stream starts. A restore or an erasure makes topics anew under their old names, and Kafka
     * Streams would go on from stores that no longer match them.
     *
     * @param topics differs whenever the topics have been made anew
     */
    public void open(String topics) {
        try {
            if (!read(".topics").equals(topics)) {
                forget();
                PrivateFiles.write(note(".topics"), topics);
            }
            String sum = read(".sum");
            if (sum.isEmpty() || !sum.equals(sum())) {
                if (!sum.isEmpty()) {
                    LOG.warn("The stores in {} were damaged, and will be loaded from Kafka again", streams);
                }
                // The process's id stays, by which it ends the transaction that a crash left open.
                for (Path task : tasks()) {
                    PrivateFiles.delete(task);
                }
            }
            Files.deleteIfExists(note(".sum"));
        } catch (IOException e) {
            throw unusable(e);
        }
    }

    /** To be called once the stream has stopped cleanly. */
    public void close() {
        try {
            PrivateFiles.write(note(".sum"), sum());
        } catch (IOException e) {
            LOG.warn("The next start will load the stores from Kafka again: {}", e.toString());
        }
    }

    public void forget() {
        try {
            Files.deleteIfExists(note(".topics"));
            Files.deleteIfExists(note(".sum"));
            PrivateFiles.delete(streams.resolve(application));
        } catch (IOException e) {
            throw unusable(e);
        }
    }

    private List<Path> tasks() throws IOException {
        return PrivateFiles.list(streams.resolve(application)).stream()
                .filter(Files::isDirectory)
                .toList();
    }

    private String sum() throws IOException {
        CRC32C sum = new CRC32C();
        for (Path task : tasks()) {
            try (Stream<Path> all = Files.walk(task)) {
                for (Path file : all.filter(Files::isRegularFile).sorted().toList()) {
                    sum.update(streams.relativize(file).toString().getBytes(UTF_8));
                    Files.copy(file, new CheckedOutputStream(OutputStream.nullOutputStream(), sum));
                }
            }
        }
        return Long.toHexString(sum.getValue());
    }

    private Path note(String ending) {
        return streams.resolve(application + ending);
    }

    private String read(String ending) throws IOException {
        return Files.exists(note(ending)) ? Files.readString(note(ending), ISO_8859_1) : "";
    }

    private StartupException unusable(IOException cause) {
        return StartupException.of("Cannot use " + streams, cause);
    }
}
