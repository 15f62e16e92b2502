package org.spillway.simulation.validate;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.spillway.simulation.study.Criterion;
import org.spillway.simulation.study.MeasureResult;
import org.spillway.simulation.study.Quantity;
import org.spillway.simulation.study.StudyResult;
import org.spillway.trial.format.NumberFormats;
import org.spillway.trial.input.Spelling;

/** A part of a qualification report, in words that suit both a screen and Markdown. */
record QualificationSection(String heading, List<String> paragraphs, List<Column> columns, List<List<String>> rows) {
    record Column(String title, boolean numeric) {}

    private static final int MOST_DIFFERENCES = 5;

    static List<QualificationSection> of(Qualification report) {
        List<QualificationSection> sections = new ArrayList<>(List.of(installation(report)));
        if (!report.cases().isEmpty()) {
            sections.add(cases(report.cases()));
        }
        report.studies().forEach(study -> sections.add(study(study)));
        return sections;
    }

    private static QualificationSection installation(Qualification report) {
        return new QualificationSection(
                "This run",
                List.of(),
                List.of(new Column("", false), new Column("", false)),
                List.of(
                        List.of("Version", report.version()),
                        List.of("Java", report.java()),
                        List.of("System", report.os()),
                        List.of("Seed", Long.toString(report.seed())),
                        List.of("Trials a study", NumberFormats.count(report.trials())),
                        List.of("To make it again", report.command()),
                        List.of("Error", "The Monte Carlo standard error of a result"),
                        List.of(
                                "Criterion",
                                "A range allows " + Criterion.ALLOWANCE
                                        + " such errors each way, and a limit allows none")));
    }

    private static QualificationSection cases(List<ReferenceCase.Verdict> cases) {
        List<String> paragraphs =
                new ArrayList<>(List.of("Each command's output is compared with an answer computed in R."));
        for (ReferenceCase.Verdict one : cases) {
            one.differences().stream()
                    .limit(MOST_DIFFERENCES)
                    .forEach(line -> paragraphs.add(one.name() + ": " + Spelling.printable(line)));
        }
        return new QualificationSection(
                "Reference cases",
                paragraphs,
                List.of(
                        new Column("Case", false),
                        new Column("Values", true),
                        new Column("Differences", true),
                        new Column("Verdict", false)),
                cases.stream()
                        .map(one -> List.of(
                                one.name(),
                                NumberFormats.count(one.compared()),
                                NumberFormats.count(one.differences().size()),
                                verdict(one.passed())))
                        .toList());
    }

    private static QualificationSection study(StudyResult study) {
        return new QualificationSection(
                study.name(),
                study.failure() == null
                        ? List.of(study.design())
                        : List.of(study.design(), "FAIL in " + Spelling.printable(study.failure())),
                List.of(
                        new Column("Measure", false),
                        new Column("Result", true),
                        new Column("Error", true),
                        new Column("Criterion", false),
                        new Column("Verdict", false)),
                study.results().stream()
                        .map(result -> List.of(
                                result.measure(),
                                number(result, result.value()),
                                number(result, result.error()),
                                criterion(result),
                                verdict(result.passed())))
                        .toList());
    }

    private static String criterion(MeasureResult result) {
        if (result.least() != null && result.most() != null) {
            return number(result, result.least()) + " to " + number(result, result.most())
                    + (result.target() == null ? "" : ", around " + number(result, result.target()));
        }
        if (result.most() != null) {
            return "at most " + number(result, result.most());
        }
        return result.least() == null ? NumberFormats.NONE : "at least " + number(result, result.least());
    }

    private static String number(MeasureResult result, double value) {
        return result.kind() == Quantity.Kind.SHARE
                ? NumberFormats.fixed(100 * Math.max(0, Math.min(1, value)), 2) + "%"
                : NumberFormats.fixed(value, 4);
    }

    private static String verdict(@Nullable Boolean passed) {
        return passed == null ? NumberFormats.NONE : passed ? "pass" : "FAIL";
    }
}
