package org.spillway.simulation.rendering;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.spillway.reporting.sheet.Csv;
import org.spillway.stats.numeric.Better;
import org.spillway.trial.refit.Reports;
import org.spillway.trial.report.Report;
import org.spillway.trial.report.SubgroupResult;
import org.spillway.trial.report.View;

class CsvReportTest {
    private static final Reports REPORTS =
            TextReportTest.whole(TextReportTest.trial(List.of("=1+1", "b"), 1, -0.4, Better.HIGHER));

    private static List<Map<String, String>> rows(Report report) {
        List<String[]> lines = Csv.of(TextReportTest.document(REPORTS, report)
                        .content()
                        .table("results")
                        .orElseThrow())
                .replaceAll("\"[^\"]*\"", "quoted")
                .lines()
                .map(line -> line.split(",", -1))
                .toList();
        assertThat(lines).allMatch(cells -> cells.length == lines.get(0).length);
        return lines.stream()
                .skip(1)
                .map(cells -> IntStream.range(0, cells.length)
                        .boxed()
                        .collect(Collectors.toMap(c -> lines.get(0)[c], c -> cells[c])))
                .toList();
    }

    @Test
    void negativeNumbersStayNumbersWithAllTheirDigitsAndFormulasDoNot() {
        List<Map<String, String>> rows = rows(REPORTS.closed());
        SubgroupResult first = REPORTS.closed().analyses().get(0).subgroups().get(0);

        assertThat(rows)
                .extracting(row -> row.get("term"))
                .containsExactly(
                        "overall", "subgroup", "subgroup", "direct", "any_effect", "heterogeneity", "mcb_overall");
        assertThat(rows.get(1)).containsEntry("subgroup", "'=1+1").containsEntry("mcb_best", "false");
        assertThat(rows.get(2)).containsEntry("pairwise_rival", "'=1+1");
        assertThat(Double.valueOf(rows.get(1).get("estimate"))).isNegative().isEqualTo(first.estimate());
        assertThat(Double.valueOf(rows.get(1).get("anytime_gap_upper")))
                .isEqualTo(first.anytime().gapUpper());
    }

    @ParameterizedTest
    @ValueSource(strings = {"OPEN", "CLOSED"})
    void everyColumnIsFilledInSomeRow(View view) {
        List<Map<String, String>> rows = rows(REPORTS.in(view));

        assertThat(rows.get(0).keySet())
                .allSatisfy(column -> assertThat(rows)
                        .as(column)
                        .anyMatch(row -> !row.get(column).isEmpty()));
    }
}
