package org.spillway.services.files;

import java.nio.file.Path;
import java.util.function.Function;
import org.spillway.trial.input.InputException;

/** A small file of an operator's settings. */
public final class SettingsFile {
    private static final int LONGEST = 1 << 20;

    private SettingsFile() {}

    /** Parses the file's text, and names the file in any refusal. */
    public static <T> T read(Path path, Function<String, T> parse) {
        String text = TextFile.whole(path, LONGEST);
        try {
            return parse.apply(text);
        } catch (InputException e) {
            throw e.at(TextFile.name(path), 0);
        }
    }
}
