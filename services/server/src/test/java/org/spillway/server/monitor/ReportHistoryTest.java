package org.spillway.server.monitor;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.LongStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.spillway.runtime.disk.TemporaryDatabase;
import org.spillway.trial.report.Json;
import org.spillway.trial.report.OpenReport;
import org.spillway.trial.report.Report;

class ReportHistoryTest {
    private TemporaryDatabase disk;
    private ReportHistory past;
    private final List<Long> read = new ArrayList<>();

    /** Gives three at most, as the archive does with large reports. The protocol was amended at 70. */
    private final ReportHistory.ReportReader reader = places -> places.stream()
            .limit(3)
            .peek(place -> read.add(place.offset()))
            .map(place -> report(place.offset()))
            .toList();

    @BeforeEach
    void keepEveryTenth(@TempDir Path dir) {
        disk = TemporaryDatabase.in(dir);
        past = new ReportHistory(disk.map("past"));
        LongStream.range(0, 10).forEach(i -> past.put(10 * i, new RecordIndex.Place(0, 10 * i)));
    }

    @AfterEach
    void close() {
        disk.close();
    }

    @ParameterizedTest
    @CsvSource({"90,1", "90,2", "90,100", "95,1", "95,3", "95,100"})
    void pagesGiveEachReportOnceAndEndWithTheLatest(long latest, int limit) {
        past.put(20, null);
        List<Long> cuts = new ArrayList<>();
        for (String after = ""; after != null; ) {
            Page<Report> page = past.page(report(latest), after, limit, reader);
            assertThat(page.items()).hasSizeBetween(1, limit);
            page.items().forEach(report -> cuts.add(report.asOf().offset()));
            after = page.next();
        }

        assertThat(cuts)
                .isEqualTo(LongStream.of(0, 10, 30, 40, 50, 60, 70, 80, 90, latest)
                        .distinct()
                        .boxed()
                        .toList());
    }

    @Test
    void aSeriesHasTheProtocolInForceAndReadsEachReportOnce() {
        assertThat(cuts(past.series(report(65), 0, reader))).containsExactly(0L, 10L, 20L, 30L, 40L, 50L, 60L, 65L);
        assertThat(cuts(past.series(report(85), 70, reader))).containsExactly(70L, 80L, 85L);
        assertThat(cuts(past.series(report(95), 70, reader))).containsExactly(70L, 80L, 90L, 95L);

        assertThat(read).hasSize(10).doesNotHaveDuplicates();
    }

    private static List<Long> cuts(PlotSeries series) {
        return series.points().stream().map(point -> point.asOf().offset()).toList();
    }

    private static Report report(long offset) {
        return Json.read(
                "{\"as_of\":{\"offset\":%d,\"protocol_version\":%d},\"analyses\":[]}"
                        .formatted(offset, offset < 70 ? 1 : 2),
                OpenReport.class);
    }
}
