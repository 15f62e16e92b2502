package org.spillway.trial.refit;

import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;

/**
 * The costly results of a trial's last refit, each with its inputs. Many events change no estimate, and the next refit
 * then has only to count. Thread-safe.
 */
public final class RefitCache {
    private record Place(String analysis, Class<?> kind) {}

    private record Entry(List<?> inputs, Object result) {}

    private final Map<Place, Entry> last = new ConcurrentHashMap<>();

    /** The inputs must be immutable, and all that the result depends on. */
    <T> T recall(String analysis, Class<T> kind, List<?> inputs, Supplier<T> compute) {
        Place place = new Place(analysis, kind);
        Entry entry = last.get(place);
        if (entry == null || !entry.inputs().equals(inputs)) {
            entry = new Entry(inputs, compute.get());
            last.put(place, entry);
        }
        return kind.cast(entry.result());
    }
}
