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
import org.spillway.runtime.disk.CheckedCopy;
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

    private final CheckedCopy stored;
    private volatile RegistryState current;

    private RegistryFile(CheckedCopy stored, RegistryState current) {
        this.stored = stored;
        this.current = current;
    }

    /** The copy is outside the folder, so that it outlives it. */
    static CheckedCopy in(Path dir) {
        return new CheckedCopy(
                dir.resolve("schemas.json"),
                dir.resolveSibling(dir.getFileName() + ".copy").resolve("schemas"));
    }

    static RegistryFile open(Path dir) {
        CheckedCopy stored = in(dir);
        Path file = stored.file();
        try {
            PrivateFiles.createFolder(dir);
            stored.mend();
            if (Files.notExists(file)) {
                return new RegistryFile(stored, RegistryState.EMPTY);
            }
            RegistryState state = read(file);
            stored.keep();
            return new RegistryFile(stored, state);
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
                stored.write(text + "\n");
            } catch (IOException e) {
                LOG.error("Cannot write {}: {}", stored.file(), e.toString());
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

    static StartupException damaged(Path file) {
        return new StartupException(
                file
                        + " is damaged or missing, and has no whole copy. The stored records cannot be read without it. Put it back from a copy of this folder, or use `spillway restore` to fill a new folder from a backup.");
    }
}
