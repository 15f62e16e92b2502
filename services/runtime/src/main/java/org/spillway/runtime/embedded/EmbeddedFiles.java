package org.spillway.runtime.embedded;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.spillway.runtime.StartupException;
import org.spillway.runtime.disk.CheckedCopy;
import org.spillway.runtime.disk.DataFolder;
import org.spillway.runtime.disk.PrivateFiles;
import org.spillway.runtime.logs.BrokerFiles;
import org.spillway.runtime.logs.DamagedLogsException;

/** What the embedded registry and broker of one data folder must have between them, before either starts. */
public record EmbeddedFiles(DataFolder folder) {
    /** Starts the name of a folder in which a mend leaves what it has replaced. */
    public static final String ASIDE = "damaged-";

    public List<Path> setAside() throws IOException {
        return PrivateFiles.list(folder.root()).stream()
                .filter(path -> path.getFileName().toString().startsWith(ASIDE))
                .toList();
    }

    /** Holds the backups of a mend until they have been restored. */
    public Path mend() {
        return folder.root().resolve("mend");
    }

    /** Exists from when those backups are whole until the mend has ended. */
    public Path mendMarker() {
        return mend().resolve("ready");
    }

    /** The folders that a mend sets aside, and makes anew. */
    public List<Path> replaced() {
        return List.of(folder.kafka(), new BrokerFiles(folder.kafka()).notes());
    }

    /** Throws {@link StartupException} if a mend is half done, or if one of the two has lost all its files. */
    public void check() {
        if (Files.exists(mendMarker())) {
            throw new DamagedLogsException(folder.kafka(), "their mending was cut short.");
        }
        try {
            BrokerFiles broker = new BrokerFiles(folder.kafka());
            CheckedCopy schemas = RegistryFile.in(folder.registry());
            if (!schemas.exists()
                    && broker.logs().stream().anyMatch(log -> log.topic().endsWith(".ledger"))) {
                throw RegistryFile.damaged(schemas.file());
            }
            if (schemas.exists() && broker.logs().isEmpty() && broker.noted().isEmpty()) {
                throw new StartupException(
                        folder.kafka()
                                + " has lost all that it held. Put it back from a copy of this folder, or use `spillway restore` to fill a new folder from a backup.");
            }
        } catch (IOException e) {
            throw StartupException.of("Cannot use the data folder " + folder.root(), e);
        }
    }
}
