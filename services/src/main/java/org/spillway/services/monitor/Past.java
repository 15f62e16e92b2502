package org.spillway.services.monitor;

import static java.util.Objects.requireNonNull;

import java.lang.ref.SoftReference;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentNavigableMap;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.spillway.trial.report.Report;

/** One view of a trial's history: where the reports that were kept lie, by their data cuts. The latest ends it. */
final class Past {
    private final ConcurrentNavigableMap<Long, Trail.Place> places = new ConcurrentSkipListMap<>();

    /** The last series given, while memory allows, so that the next need read only what is new. */
    private volatile SoftReference<Map<Long, Series.Point>> plotted = new SoftReference<>(Map.of());

    /** Reads the reports at some places, in order. It may stop early, and passes over any that is gone. */
    interface Shelf {
        List<Report> read(List<Trail.Place> places);
    }

    void put(long offset, Trail.@Nullable Place place) {
        if (place == null) {
            places.remove(offset);
        } else {
            places.put(offset, place);
        }
    }

    /** Oldest first. The cursor is the data cut of the last report given. */
    Page<Report> page(Report latest, String after, int limit, Shelf shelf) {
        long from = Page.cursor(after, -1);
        if (from >= cut(latest)) {
            return Page.whole(List.of());
        }
        List<Trail.Place> wanted = places.subMap(from, false, cut(latest), false).values().stream()
                .limit(limit)
                .toList();
        List<Report> reports = new ArrayList<>(shelf.read(wanted));
        if (!reports.isEmpty() && (reports.size() == limit || reports.size() < wanted.size())) {
            return new Page<>(reports, Long.toString(cut(reports.get(reports.size() - 1))));
        }
        reports.add(latest);
        return Page.whole(reports);
    }

    /** An amendment can change what is estimated, so the series starts at the data cut of the protocol in force. */
    Series series(Report latest, long since, Shelf shelf) {
        SortedMap<Long, Trail.Place> wanted =
                new TreeMap<>(places.subMap(Math.min(since, cut(latest)), true, cut(latest), false));
        Map<Long, Series.Point> points = new TreeMap<>(Objects.requireNonNullElse(plotted.get(), Map.of()));
        points.keySet().retainAll(wanted.keySet());
        wanted.keySet().removeAll(points.keySet());
        while (!wanted.isEmpty()) {
            int left = wanted.size();
            for (Report report : shelf.read(List.copyOf(wanted.values()))) {
                points.put(cut(report), Series.Point.of(report));
                wanted.remove(cut(report));
            }
            if (wanted.size() == left) {
                break;
            }
        }
        plotted = new SoftReference<>(points);
        int version = latest.asOf().protocolVersion();
        return new Series(Stream.concat(
                        points.values().stream().filter(point -> point.asOf().protocolVersion() == version),
                        Stream.of(Series.Point.of(latest)))
                .toList());
    }

    private static long cut(Report report) {
        return requireNonNull(report.asOf().offset());
    }
}
