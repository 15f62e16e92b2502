package org.spillway.services.monitor;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.spillway.trial.report.Json;
import org.spillway.trial.report.OpenReport;
import org.spillway.trial.report.Report;

class CourseTest {
    private final Course course = new Course();

    @Test
    void aLongHistoryIsThinnedEvenlyAndFewOfItsReportsAreDecoded() {
        AtomicInteger decoded = new AtomicInteger();
        IntStream.range(0, 10_000)
                .forEach(offset -> course.add(() -> {
                    decoded.incrementAndGet();
                    return report(offset, 1);
                }));

        assertThat(offsetsUpTo(report(9999, 1)))
                .hasSizeLessThanOrEqualTo(Course.MOST_POINTS)
                .isEqualTo(
                        LongStream.concat(LongStream.iterate(0, at -> at < 9999, at -> at + 128), LongStream.of(9999))
                                .boxed()
                                .toList());
        assertThat(decoded).hasValueLessThan(600);
    }

    @Test
    void anAmendmentStartsTheSeriesAgain() {
        IntStream.range(0, 10).forEach(offset -> course.add(() -> report(offset, offset < 7 ? 1 : 2)));

        assertThat(offsetsUpTo(report(9, 2))).containsExactly(7L, 8L, 9L);
        assertThat(offsetsUpTo(report(10, 3))).containsExactly(10L);
    }

    private List<Long> offsetsUpTo(Report latest) {
        return course.upTo(latest).points().stream()
                .map(point -> point.asOf().offset())
                .toList();
    }

    private static Report report(int offset, int version) {
        return Json.read(
                "{\"as_of\":{\"offset\":" + offset + ",\"protocol_version\":" + version + "},\"analyses\":[]}",
                OpenReport.class);
    }
}
