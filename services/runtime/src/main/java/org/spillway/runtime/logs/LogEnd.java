package org.spillway.runtime.logs;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.zip.CRC32C;

/**
 * How far one partition's log had been written and synced. It is kept in a file of its own, outside the broker's folder,
 * as one line of a fixed length that ends with its checksum.
 *
 * @param topicId empty if it is not known
 * @param epoch of the leader, which no earlier batch exceeds
 * @param compacted true if its offsets may have gaps
 */
public record LogEnd(String topicId, long start, long end, int epoch, boolean compacted) {
    private static final int FORMAT = 1;
    private static final Pattern LINE =
            Pattern.compile(FORMAT + " (\\S+) (\\d{18}) (\\d{18}) (\\d{10}) ([01]) \\p{XDigit}{8}\n");

    /** For a log of which only this much is known. */
    static LogEnd atLeast(long end) {
        return new LogEnd("", Long.MAX_VALUE, end, Integer.MAX_VALUE, true);
    }

    public byte[] bytes() {
        String line = String.format(
                Locale.ROOT, "%d %s %018d %018d %010d %d ", FORMAT, topicId, start, end, epoch, compacted ? 1 : 0);
        CRC32C sum = new CRC32C();
        sum.update(line.getBytes(ISO_8859_1));
        return (line + HexFormat.of().toHexDigits((int) sum.getValue()) + "\n").getBytes(ISO_8859_1);
    }

    /** Empty if the file is damaged. */
    static Optional<LogEnd> read(Path file) throws IOException {
        byte[] bytes = Files.readAllBytes(file);
        Matcher line = LINE.matcher(new String(bytes, ISO_8859_1));
        return Optional.of(line)
                .filter(Matcher::matches)
                .map(parts -> new LogEnd(
                        parts.group(1),
                        Long.parseLong(parts.group(2)),
                        Long.parseLong(parts.group(3)),
                        (int) Long.parseLong(parts.group(4)),
                        parts.group(5).equals("1")))
                .filter(noted -> Arrays.equals(noted.bytes(), bytes));
    }
}
