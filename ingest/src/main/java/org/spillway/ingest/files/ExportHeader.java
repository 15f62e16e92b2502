package org.spillway.ingest.files;

import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.spillway.trial.event.EventType;
import org.spillway.trial.input.InputException;
import org.spillway.trial.input.Spelling;
import org.spillway.trial.protocol.ProtocolReader;

/** The comment that opens an exported {@code trial.yaml}, and says that the folder's text is to be read as written. */
final class ExportHeader {
    private static final String FORMAT = "1";
    private static final Pattern MARK = Pattern.compile("(?m)^# Spillway export, format (\\d++).*");

    private ExportHeader() {}

    /** It names the tables that not every export has, so that a lost one is noticed. */
    static String line(String asOf, Set<EventType> types) {
        return "# Spillway export, format " + FORMAT + ", as of " + asOf
                + types.stream()
                        .filter(EventType::isLater)
                        .map(type -> ", with " + TrialZip.file(type))
                        .collect(Collectors.joining())
                + ". This line keeps the tables exact.\n";
    }

    /** The types of which the export has a table. There are none if the protocol is not an export's. */
    static List<EventType> tables(Path protocol) {
        Matcher mark = MARK.matcher(TextFile.open(protocol, warning -> {}).text(ProtocolReader.LONGEST));
        if (!mark.find()) {
            return List.of();
        }
        if (!mark.group(1).equals(FORMAT)) {
            throw new InputException(
                    TextFile.name(protocol),
                    0,
                    "is an export of format " + Spelling.quote(mark.group(1)) + ", which needs a newer Spillway");
        }
        return Stream.of(EventType.values())
                .filter(type -> !type.isLater() || mark.group().contains(TrialZip.file(type)))
                .toList();
    }

    /** The text with its lines in their places. JSON would not take the comment. */
    static String without(String text) {
        return MARK.matcher(text).replaceFirst("");
    }
}
