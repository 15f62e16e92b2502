package org.spillway.trial.protocol;

import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.spillway.trial.input.DocumentNode;
import org.spillway.trial.input.Spelling;

/** Lengths of time in a protocol: {@code 500ms}, {@code 5s}, {@code 2m}, {@code 1h}, {@code 30d}, or bare seconds. */
public final class Durations {
    private static final Pattern FORM = Pattern.compile("(\\d{1,12}(?:\\.\\d{1,3})?) ?(ms|s|m|h|d|)");
    private static final List<Map.Entry<String, Long>> UNITS = List.of(
            Map.entry("d", 86_400_000L),
            Map.entry("h", 3_600_000L),
            Map.entry("m", 60_000L),
            Map.entry("s", 1000L),
            Map.entry("ms", 1L));
    private static final Duration LONGEST = Duration.ofDays(10_000);

    private Durations() {}

    public static Duration read(DocumentNode node) {
        Matcher parts = FORM.matcher(node.label());
        if (parts.matches()) {
            String name = parts.group(2).isEmpty() ? "s" : parts.group(2);
            long unit = UNITS.stream()
                    .filter(entry -> entry.getKey().equals(name))
                    .findFirst()
                    .orElseThrow()
                    .getValue();
            Duration length = Duration.ofMillis(Math.round(Double.parseDouble(parts.group(1)) * unit));
            if (length.compareTo(LONGEST) <= 0) {
                return length;
            }
        }
        throw node.refuse(
                node.name() + " is " + Spelling.quote(node.label()) + "; expected a time such as 5s, 2m, 1h or 30d");
    }

    static String write(Duration length) {
        long millis = length.toMillis();
        Map.Entry<String, Long> unit = UNITS.stream()
                .filter(entry -> millis % entry.getValue() == 0)
                .findFirst()
                .orElseThrow();
        return millis == 0 ? "0s" : millis / unit.getValue() + unit.getKey();
    }
}
