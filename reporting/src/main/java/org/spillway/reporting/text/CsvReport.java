package org.spillway.reporting.text;

import java.lang.reflect.RecordComponent;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.spillway.trial.report.AnalysisResult;
import org.spillway.trial.report.ClosedReport;
import org.spillway.trial.report.Json;
import org.spillway.trial.report.OpenReport;
import org.spillway.trial.report.Report;
import org.spillway.trial.report.SubgroupResult;

/**
 * A report as one tidy table, with a row for each term of each analysis: the overall spillover, each subgroup, the
 * direct effect and the tests. The columns depend on the view alone, and are named after the fields of the JSON.
 */
public final class CsvReport {
    private static final String KEYS = "trial,as_of_offset,analysis,term,subgroup,status,egonetworks,members,";
    private static final String OPEN =
            KEYS + "accrual_planned,accrual_fraction,follow_up_expected,follow_up_fraction,pooled_mean,pooled_sd";
    private static final String CLOSED = KEYS
            + "baseline,estimate,se,lower,upper,statistic,df,p,"
            + "anytime_lower,anytime_upper,anytime_gap_lower,anytime_gap_upper,anytime_best,"
            + "mcb_critical,mcb_lower,mcb_upper,mcb_best,mcb_p,"
            + "pairwise_rival,pairwise_p,pairwise_p_bonferroni,pairwise_p_bh,"
            + "variance_total,variance_icc,variance_converged,"
            + "power_fraction,power_conditional_trend,power_conditional_design,power_predictive";

    private final Report report;
    private final List<Row> rows = new ArrayList<>();

    private CsvReport(Report report) {
        this.report = report;
    }

    public static String of(Report report) {
        CsvReport table = new CsvReport(report);
        if (report instanceof ClosedReport closed) {
            closed.analyses().forEach(table::add);
        } else if (report instanceof OpenReport open) {
            open.analyses().forEach(table::add);
        }
        String header = report instanceof ClosedReport ? CLOSED : OPEN;
        List<String> columns = List.of(header.split(",", -1));
        return table.rows.stream()
                .map(row -> Csv.line(columns.stream().map(row.cells::get)))
                .collect(Collectors.joining("", header + "\n", ""));
    }

    private void add(OpenReport.Progress progress) {
        row(progress.name(), "overall").put("", progress);
        progress.bySubgroup()
                .forEach(subgroup -> row(progress.name(), "subgroup")
                        .put("subgroup", subgroup.name())
                        .put("", subgroup));
    }

    private void add(AnalysisResult analysis) {
        String name = analysis.name();
        row(name, "overall").put("", analysis).put("", analysis.overall());
        for (SubgroupResult subgroup : analysis.subgroups()) {
            row(name, "subgroup")
                    .put("subgroup", subgroup.name())
                    .put(
                            "egonetworks",
                            subgroup.control().egonetworks()
                                    + subgroup.treatment().egonetworks())
                    .put(
                            "members",
                            subgroup.control().members() + subgroup.treatment().members())
                    .put("df", subgroup.estimate() == null ? null : analysis.df())
                    .put("", subgroup);
        }
        if (analysis.direct() != null) {
            row(name, "direct").put("egonetworks", analysis.direct().indexes()).put("", analysis.direct());
        }
        if (analysis.anyEffect() != null) {
            row(name, "any_effect").put("", analysis.anyEffect());
        }
        if (analysis.heterogeneity() != null) {
            row(name, "heterogeneity").put("", analysis.heterogeneity());
            row(name, "mcb_overall").put("p", analysis.mcbOverallP());
        }
    }

    private Row row(String analysis, String term) {
        Row row = new Row()
                .put("trial", report.trial())
                .put("as_of_offset", report.asOf().offset())
                .put("analysis", analysis)
                .put("term", term);
        rows.add(row);
        return row;
    }

    private static final class Row {
        private final Map<String, Object> cells = new HashMap<>();

        /** A record is spread over columns: {@code anytime} gives {@code anytime_lower} and the rest. */
        Row put(String column, @Nullable Object value) {
            if (value instanceof Record) {
                for (RecordComponent part : value.getClass().getRecordComponents()) {
                    put((column.isEmpty() ? "" : column + "_") + Json.fieldName(part.getName()), read(part, value));
                }
            } else if (value != null) {
                cells.put(column, value);
            }
            return this;
        }

        private static @Nullable Object read(RecordComponent part, Object whole) {
            try {
                return part.getAccessor().invoke(whole);
            } catch (ReflectiveOperationException e) {
                throw new IllegalStateException(e);
            }
        }
    }
}
