package org.spillway.ingest.files;

import java.nio.file.Path;
import java.util.function.Consumer;
import java.util.function.Function;
import org.spillway.trial.input.InputException;

/** A small file of an operator's settings. */
public final class SettingsFile {
    private static final int LONGEST = 1 << 20;

    private SettingsFile() {}

    /** Parses the file's text, and names the file in any refusal. */
    public static <T> T read(Path path, Consumer<String> warnings, Function<String, T> parse) {
        String text = TextFile.open(path, warnings).text(LONGEST);
        try {
            return parse.apply(text);
        } catch (InputException e) {
            throw e.at(TextFile.name(path), 0);
        }
    }
}
