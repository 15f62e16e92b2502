package org.spillway.cli.command;

import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.spillway.trial.input.InputException;
import org.spillway.trial.input.Spelling;
import picocli.CommandLine.Option;

/** How a table is printed. */
final class FormatOptions {
    @Option(names = "--format", paramLabel = "text|json|csv", description = "Default: text.")
    private @Nullable Format format;

    @Option(names = "--json", description = "The same as --format json.")
    private boolean json;

    enum Format {
        TEXT,
        JSON,
        CSV
    }

    Format format() {
        if (json && format != null && format != Format.JSON) {
            throw new InputException("--json and --format " + Spelling.of(format) + " disagree; give one");
        }
        return json ? Format.JSON : Objects.requireNonNullElse(format, Format.TEXT);
    }
}
