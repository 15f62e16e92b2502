package org.spillway.runtime.embedded;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.PropertyNamingStrategies;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.UnaryOperator;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.spillway.runtime.StartupException;
import org.spillway.runtime.disk.PrivateFiles;

/** The catalogue, kept in one JSON file. No one sees a change until the disk has it. */
final class RegistryFile {
    private static final Logger LOG = LoggerFactory.getLogger(RegistryFile.class);
    private static final int FORMAT = 1;
    /** Thousands of ordinary schemas. The whole catalogue is held in memory, and written at each change. */
    private static final int MAX_CHARACTERS = 16 << 20;

    private static final ObjectMapper JSON = new ObjectMapper()
            .setPropertyNamingStrategy(PropertyNamingStrategies.SNAKE_CASE)
            .enable(DeserializationFeature.FAIL_ON_NULL_CREATOR_PROPERTIES)
            .enable(DeserializationFeature.FAIL_ON_MISSING_CREATOR_PROPERTIES);

    private record Stored(int format, RegistryState catalogue) {}

    private final Path file;
    private volatile RegistryState current;

    private RegistryFile(Path file, RegistryState current) {
        this.file = file;
        this.current = current;
    }

    static RegistryFile open(Path dir) {
        Path file = dir.resolve("schemas.json");
        try {
            PrivateFiles.createFolder(dir);
            return new RegistryFile(file, Files.notExists(file) ? RegistryState.EMPTY : read(file));
        } catch (JsonProcessingException e) {
            throw damaged(file);
        } catch (IOException e) {
            throw StartupException.of("Cannot use the registry's folder " + dir, e);
        }
    }

    RegistryState current() {
        return current;
    }

    synchronized RegistryState update(UnaryOperator<RegistryState> change) {
        RegistryState next = change.apply(current);
        if (!next.equals(current)) {
            try {
                String text = JSON.writerWithDefaultPrettyPrinter().writeValueAsString(new Stored(FORMAT, next));
                if (text.length() > MAX_CHARACTERS) {
                    throw new RegistryException(422, "The embedded registry is full: it holds 16 MiB of schemas.");
                }
                PrivateFiles.write(file, text + "\n");
            } catch (IOException e) {
                LOG.error("Cannot write {}: {}", file, e.toString());
                throw new RegistryException(50001, "The registry cannot write to its disk.");
            }
            current = next;
        }
        return next;
    }

    private static RegistryState read(Path file) throws IOException {
        JsonNode tree = JSON.readTree(Files.readAllBytes(file));
        int format = tree.path("format").asInt();
        if (format > FORMAT) {
            throw new StartupException(file + " was written by a newer Spillway (format " + format
                    + "; this one reads format " + FORMAT + "). Upgrade Spillway to open it.");
        }
        if (format < 1) {
            throw damaged(file);
        }
        return JSON.treeToValue(tree, Stored.class).catalogue();
    }

    private static StartupException damaged(Path file) {
        return new StartupException(
                file + " is damaged. Restore it from a backup: the stored records cannot be read without it.");
    }
}
