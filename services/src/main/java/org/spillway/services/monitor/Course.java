package org.spillway.services.monitor;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.spillway.trial.report.Report;

/**
 * Keeps a point from every nth report. When it is full it drops every other point and doubles n, so its size is bounded,
 * and of a long history it decodes few reports.
 */
final class Course {
    static final int MOST_POINTS = 128;

    private List<Series.Point> points = new ArrayList<>();
    private long seen;
    private long stride = 1;

    synchronized void add(Supplier<Report> next) {
        if (seen++ % stride != 0) {
            return;
        }
        Series.Point point = Series.Point.of(next.get());
        if (!points.isEmpty() && version(points.get(0)) != version(point)) {
            points.clear();
            seen = 1;
            stride = 1;
        }
        points.add(point);
        if (points.size() == MOST_POINTS) {
            points = IntStream.range(0, MOST_POINTS / 2)
                    .mapToObj(i -> points.get(2 * i))
                    .collect(Collectors.toCollection(ArrayList::new));
            stride *= 2;
        }
    }

    /** An amendment can change what is estimated, so points from other versions of the protocol are left out. */
    synchronized Series upTo(Report latest) {
        Series.Point last = Series.Point.of(latest);
        List<Series.Point> series = points.stream()
                .takeWhile(point -> !point.asOf().equals(last.asOf()))
                .filter(point -> version(point) == version(last))
                .collect(Collectors.toCollection(ArrayList::new));
        series.add(last);
        return new Series(series);
    }

    private static int version(Series.Point point) {
        return point.asOf().protocolVersion();
    }
}
