package org.spillway.ingest.files;

import java.nio.file.Path;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.spillway.trial.input.InputException;
import org.spillway.trial.input.Spelling;
import org.spillway.trial.protocol.ProtocolReader;

/** The comment that opens an exported {@code trial.yaml}, and says that the folder's text is to be read as written. */
final class ExportHeader {
    private static final String FORMAT = "1";
    private static final Pattern MARK = Pattern.compile("(?m)^# Spillway export, format (\\d++).*");

    private ExportHeader() {}

    static String line(String asOf) {
        return "# Spillway export, format " + FORMAT + ", as of " + asOf + ". This line keeps the tables exact.\n";
    }

    static boolean isIn(Path protocol) {
        Matcher mark = MARK.matcher(TextFile.open(protocol, warning -> {}).text(ProtocolReader.LONGEST));
        if (!mark.find()) {
            return false;
        }
        if (!mark.group(1).equals(FORMAT)) {
            throw new InputException(
                    TextFile.name(protocol),
                    0,
                    "is an export of format " + Spelling.quote(mark.group(1)) + ", which needs a newer Spillway");
        }
        return true;
    }

    /** The text with its lines in their places. JSON would not take the comment. */
    static String without(String text) {
        return MARK.matcher(text).replaceFirst("");
    }
}
