package org.spillway.reporting.compose;

import java.lang.reflect.RecordComponent;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.spillway.reporting.document.Cell;
import org.spillway.reporting.document.Conclusion;
import org.spillway.reporting.document.Section;
import org.spillway.reporting.document.SectionBuilder;
import org.spillway.reporting.document.TableBuilder;
import org.spillway.trial.protocol.Analysis;
import org.spillway.trial.report.AnalysisResult;
import org.spillway.trial.report.ClosedReport;
import org.spillway.trial.report.Json;
import org.spillway.trial.report.OpenReport;
import org.spillway.trial.report.Report;
import org.spillway.trial.report.SubgroupResult;

/**
 * A report as one tidy table, with a row for each term of each analysis: the overall spillover, each subgroup, the
 * direct effect and the tests. The columns are named after the fields of the JSON. They depend on the view, and a
 * protocol with a regression has more at the end.
 */
final class ResultsTable {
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

    private ResultsTable(Report report) {
        this.report = report;
    }

    static SectionBuilder of(DocumentData data, Conclusion conclusion) {
        ResultsTable results = new ResultsTable(data.report());
        data.analyses().forEach(results::add);
        if (data.report() instanceof OpenReport open) {
            open.analyses().forEach(results::add);
        }
        results.rows.stream().limit(1).forEach(first -> first.put("conclusion", conclusion.headline()));
        String[] columns = ((data.report() instanceof ClosedReport ? CLOSED : OPEN) + ",conclusion"
                        + (data.protocol().analyses().stream().anyMatch(Analysis::isRegression)
                                ? ofRegressions(data.report())
                                : ""))
                .split(",", -1);
        TableBuilder table = new TableBuilder("results", "All results, a row for each term").csvOnly(columns);
        results.rows.forEach(row -> table.row(Stream.of(columns)
                .map(column -> new Cell("", row.cells.get(column)))
                .toArray()));
        return new SectionBuilder("data", "For programs", Section.Part.DATA)
                .add(new TableBuilder("conclusion", "The conclusion")
                        .words("Verdict", "Conclusion", "Decision")
                        .row(conclusion.verdict(), conclusion.headline(), conclusion.decision()))
                .add(table);
    }

    private static String ofRegressions(Report report) {
        return ",people,information_unit,information_reached,information_planned"
                + (report instanceof ClosedReport
                        ? ",events,measure,visit,ratio_estimate,ratio_lower,ratio_upper"
                        : "");
    }

    private void add(OpenReport.Progress progress) {
        row(progress.name(), "overall").put("", progress);
        progress.bySubgroup()
                .forEach(subgroup -> row(progress.name(), "subgroup")
                        .put("subgroup", subgroup.name())
                        .put("", subgroup));
    }

    private void add(AnalysisData own) {
        AnalysisResult analysis = own.result();
        String name = analysis.name();
        Row overall = row(name, "overall").put("", analysis).put("", analysis.overall());
        overall.cells.keySet().removeIf(column -> column.startsWith("power_"));
        overall.put("power", own.forecast());
        for (SubgroupResult subgroup : analysis.subgroups()) {
            row(name, "subgroup")
                    .put("subgroup", subgroup.name())
                    .put("egonetworks", subgroup.egonetworks())
                    .put(
                            "members",
                            subgroup.control().members() + subgroup.treatment().members())
                    .put(
                            "people",
                            subgroup.control().people() + subgroup.treatment().people())
                    .put("measure", analysis.measure())
                    .put("df", subgroup.estimate() == null ? null : analysis.df())
                    .put("", subgroup);
        }
        analysis.visits()
                .forEach(visit -> row(name, "visit")
                        .put("visit", visit.name())
                        .put("measure", analysis.measure())
                        .put("", visit));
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
