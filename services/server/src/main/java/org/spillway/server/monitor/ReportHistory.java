package org.spillway.server.monitor;

import static java.util.Objects.requireNonNull;

import java.lang.ref.SoftReference;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.spillway.runtime.disk.DiskMap;
import org.spillway.trial.report.Report;

/** One view of a trial's history: where the reports that were kept lie, by their data cuts. The latest ends it. */
final class ReportHistory {
    private final DiskMap places;

    /** The last series given, while memory allows, so that the next need read only what is new. */
    private volatile SoftReference<Map<Long, PlotSeries.Point>> plotted = new SoftReference<>(Map.of());

    /** Reads the reports at some places, in order. It may stop early, and passes over any that is gone. */
    interface ReportReader {
        List<Report> read(List<RecordIndex.Place> places);
    }

    ReportHistory(DiskMap places) {
        this.places = places;
    }

    void put(long offset, RecordIndex.@Nullable Place place) {
        places.put(key(offset), place == null ? null : place.id());
    }

    /** The first of the places whose data cuts lie strictly between two. */
    private SortedMap<Long, RecordIndex.Place> between(long from, long to, int limit) {
        SortedMap<Long, RecordIndex.Place> found = new TreeMap<>();
        places.after(from < 0 ? null : key(from), limit)
                .forEach((key, id) -> found.put(HexFormat.fromHexDigitsToLong(key), RecordIndex.Place.of(id)));
        return found.headMap(to);
    }

    private static String key(long offset) {
        return HexFormat.of().toHexDigits(offset);
    }

    /** Oldest first. The cursor is the data cut of the last report given. */
    Page<Report> page(Report latest, String after, int limit, ReportReader reader) {
        long from = Page.cursor(after, -1);
        if (from >= cut(latest)) {
            return Page.whole(List.of());
        }
        List<RecordIndex.Place> wanted =
                List.copyOf(between(from, cut(latest), limit).values());
        List<Report> reports = new ArrayList<>(reader.read(wanted));
        if (!reports.isEmpty() && (reports.size() == limit || reports.size() < wanted.size())) {
            return new Page<>(reports, Long.toString(cut(reports.get(reports.size() - 1))));
        }
        reports.add(latest);
        return Page.whole(reports);
    }

    /** An amendment can change what is estimated, so the series starts at the data cut of the protocol in force. */
    PlotSeries series(Report latest, long since, ReportReader reader) {
        SortedMap<Long, RecordIndex.Place> wanted = between(since - 1, cut(latest), Integer.MAX_VALUE);
        Map<Long, PlotSeries.Point> points = new TreeMap<>(Objects.requireNonNullElse(plotted.get(), Map.of()));
        points.keySet().retainAll(wanted.keySet());
        wanted.keySet().removeAll(points.keySet());
        while (!wanted.isEmpty()) {
            int left = wanted.size();
            for (Report report : reader.read(List.copyOf(wanted.values()))) {
                points.put(cut(report), PlotSeries.Point.of(report));
                wanted.remove(cut(report));
            }
            if (wanted.size() == left) {
                break;
            }
        }
        plotted = new SoftReference<>(points);
        int version = latest.asOf().protocolVersion();
        return new PlotSeries(Stream.concat(
                        points.values().stream().filter(point -> point.asOf().protocolVersion() == version),
                        Stream.of(PlotSeries.Point.of(latest)))
                .toList());
    }

    private static long cut(Report report) {
        return requireNonNull(report.asOf().offset());
    }
}
