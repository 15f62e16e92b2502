package org.spillway.cli.command;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.spillway.server.monitor.Overruled;
import org.spillway.trial.event.Event;
import org.spillway.trial.event.EventType;
import org.spillway.trial.format.NumberFormats;
import org.spillway.trial.input.Spelling;

/**
 * What {@code send} did.
 *
 * @param protocol created, amended, unchanged, kept (the server's differs and stands), none, or unread (by a producer)
 * @param protocolDifferences how the server's protocol differed from the input's
 * @param overruled null if no processor said which are
 * @param locked whether the trial is, so that the events were kept and not applied
 */
record SendResult(
        String trial,
        String protocol,
        @Nullable Integer protocolVersion,
        List<String> protocolDifferences,
        long accepted,
        Map<String, Long> events,
        @Nullable List<Overruled> overruled,
        boolean locked) {
    static final String UNCHECKED =
            "the events are stored, but no processor has said yet whether a statement with a later date overrules any";

    private static final int SHOWN = 10;

    static SendResult of(
            String trial,
            String protocol,
            @Nullable Integer version,
            List<String> differences,
            List<Event> events,
            @Nullable List<Overruled> overruled,
            boolean locked) {
        return new SendResult(
                trial, protocol, version, differences, events.size(), EventType.counts(events), overruled, locked);
    }

    String text() {
        StringBuilder text = new StringBuilder("Trial " + trial + ": ");
        text.append(
                protocolVersion == null
                        ? (protocol.equals("unread")
                                ? "protocol left as it is.\n"
                                : "no protocol yet; the events wait for one.\n")
                        : "protocol " + protocol + " (version " + protocolVersion + ").\n");
        if (protocol.equals("amended")) {
            protocolDifferences.forEach(line -> text.append("  ").append(line).append('\n'));
        }
        return text
                + (accepted == 0 ? "No events to send." : "Sent " + listed(accepted, events) + ".")
                + (locked ? "\nThe trial is locked, so they are kept and NOT applied." : "")
                + listed(overruled);
    }

    /** Empty if there are none. */
    static String listed(@Nullable List<Overruled> overruled) {
        if (overruled == null || overruled.isEmpty()) {
            return "";
        }
        return "\n" + NumberFormats.count(overruled.size(), "statement")
                + (overruled.size() == 1 ? " was stored but does" : " were stored but do") + " NOT stand:"
                + overruled.stream()
                        .limit(SHOWN)
                        .map(one -> "\n  " + Spelling.printable(one.text()))
                        .collect(Collectors.joining())
                + (overruled.size() > SHOWN ? "\n  --json lists them all." : "");
    }

    static String listed(long all, Map<String, Long> events) {
        List<String> kinds = new ArrayList<>();
        events.forEach((kind, count) -> {
            if (count > 0) {
                kinds.add(NumberFormats.count(
                        count, kind.substring(0, kind.length() - 1).replace('_', ' ')));
            }
        });
        return NumberFormats.count(all, "event") + ": " + String.join(", ", kinds);
    }
}
