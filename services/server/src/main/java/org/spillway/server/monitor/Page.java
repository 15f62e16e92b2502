package org.spillway.server.monitor;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.spillway.trial.input.InputException;
import org.spillway.trial.input.Spelling;

/**
 * Part of a list.
 *
 * @param next what to pass as {@code after} for the rest, or null at the end
 */
public record Page<T>(List<T> items, @Nullable String next) {
    public static <T> Page<T> whole(List<T> items) {
        return new Page<>(items, null);
    }

    /** The first entries of a map, whose keys are the cursors. */
    static <T> Page<T> of(SortedMap<String, T> rest, int limit) {
        List<T> items = new ArrayList<>();
        String last = null;
        for (Map.Entry<String, T> entry : rest.entrySet()) {
            if (items.size() == limit) {
                return new Page<>(items, last);
            }
            items.add(entry.getValue());
            last = entry.getKey();
        }
        return new Page<>(items, null);
    }

    /** Reads a cursor that is a number. */
    static long cursor(String text, long start) {
        if (!text.matches("\\d{0,18}")) {
            throw new InputException("after is " + Spelling.quote(text) + "; expected the \"next\" of an earlier page");
        }
        return text.isEmpty() ? start : Long.parseLong(text);
    }

    public <R> Page<R> map(Function<T, R> change) {
        return new Page<>(items.stream().map(change).toList(), next);
    }
}
