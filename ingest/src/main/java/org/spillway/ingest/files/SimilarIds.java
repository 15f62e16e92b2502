package org.spillway.ingest.files;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.spillway.trial.input.Spelling;

/** Points out ids that differ only by letter case, leading zeros or a final .0. They stay different people. */
public final class SimilarIds {
    private static final Pattern NOISE = Pattern.compile("(?<![\\d.])0+(?=\\d)|(?<=\\d)[.,]0+$");
    private static final int SHOWN = 3;

    private final List<String> ids = new ArrayList<>();
    private boolean upper;
    private boolean lower;
    private boolean zeros;

    /** An id may be added more than once. */
    public void add(String id) {
        ids.add(id);
        char before = ' ';
        for (int i = 0; i < id.length(); i++) {
            char c = id.charAt(i);
            upper |= Character.isUpperCase(c);
            lower |= Character.isLowerCase(c);
            zeros |= c == '0'
                    && (before == '.' || before == ',' || ((before < '0' || before > '9') && i + 1 < id.length()));
            before = c;
        }
    }

    /** A sink that also adds everyone whom an event is about. */
    EventSink noting(EventSink sink) {
        return event -> {
            event.participants().forEach(this::add);
            sink.accept(event);
        };
    }

    public void warn(String file, Consumer<String> warnings) {
        // Most files have one style of id, and then nothing need be compared.
        if (!zeros && !(upper && lower)) {
            return;
        }
        Map<String, String> firsts = new HashMap<>();
        Set<String> pairs = new LinkedHashSet<>();
        for (String id : ids) {
            String first =
                    firsts.putIfAbsent((zeros ? NOISE.matcher(id).replaceAll("") : id).toLowerCase(Locale.ROOT), id);
            if (first != null && !first.equals(id)) {
                pairs.add(Spelling.quote(first) + " and " + Spelling.quote(id));
            }
        }
        if (!pairs.isEmpty()) {
            warnings.accept(file
                    + ": some ids differ only by letter case, leading zeros or .0, and were read as different people: "
                    + pairs.stream().limit(SHOWN).collect(Collectors.joining("; "))
                    + (pairs.size() > SHOWN ? "; " + pairs.size() + " such pairs in all" : "")
                    + ". If they are the same, write them alike.");
        }
    }
}
