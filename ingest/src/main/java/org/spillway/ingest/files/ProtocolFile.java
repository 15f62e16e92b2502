package org.spillway.ingest.files;

import java.nio.file.Path;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.spillway.trial.input.InputException;
import org.spillway.trial.protocol.Protocol;
import org.spillway.trial.protocol.ProtocolReader;

/** A protocol in a YAML or JSON file. */
public final class ProtocolFile {
    private ProtocolFile() {}

    /** Reads the protocol. A trial that is not null replaces the one that the file names. */
    public static Protocol read(Path path, @Nullable String trial, Consumer<String> warnings) {
        String text = ExportHeader.without(TextFile.open(path, warnings).text(64 * ProtocolReader.LONGEST));
        try {
            Protocol own = read(text, trial);
            return new Protocol(
                    trial == null ? own.trial() : trial,
                    own.alpha(),
                    own.timezone(),
                    own.design(),
                    own.analyses(),
                    own.interim(),
                    own.alerts(),
                    own.models(),
                    own.labels());
        } catch (InputException e) {
            throw e.at(TextFile.name(path), 0);
        }
    }

    private static Protocol read(String text, @Nullable String trial) {
        try {
            return ProtocolReader.read(text, null);
        } catch (InputException e) {
            if (trial == null || !e.problems().get(0).cause().equals("trial is missing")) {
                throw e;
            }
            return ProtocolReader.read(text, trial);
        }
    }
}
