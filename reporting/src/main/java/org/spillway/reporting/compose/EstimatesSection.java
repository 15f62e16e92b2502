package org.spillway.reporting.compose;

import static java.util.Objects.requireNonNullElse;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.spillway.reporting.document.Cell;
import org.spillway.reporting.document.SectionBuilder;
import org.spillway.reporting.document.TableBuilder;
import org.spillway.trial.event.Arm;
import org.spillway.trial.format.EstimateFormat;
import org.spillway.trial.format.NumberFormats;
import org.spillway.trial.protocol.Measure;
import org.spillway.trial.protocol.Population;
import org.spillway.trial.report.AnalysisResult;
import org.spillway.trial.report.FollowUp;
import org.spillway.trial.report.Report;
import org.spillway.trial.report.SubgroupResult;

/** One analysis in detail: its estimates by arm, its covariates, its anytime gaps and its follow-up. */
final class EstimatesSection {
    private EstimatesSection() {}

    static SectionBuilder of(DocumentData data, AnalysisData analysis) {
        SectionBuilder section = analysis.appendix("estimates", "estimates");
        AnalysisResult result = analysis.result();
        if (!result.subgroups().isEmpty()) {
            section.add(estimates(data, analysis))
                    .note(data.arm(Arm.CONTROL) + " and " + data.arm(Arm.TREATMENT)
                            + " count egonetworks with an outcome. " + model(analysis));
        }
        ArmBlocks.tables(data, analysis, section);
        if (result.overall() != null) {
            analysis.divided().stream()
                    .filter(own -> !own.status().equals(Report.OK))
                    .collect(Collectors.groupingBy(
                            SubgroupResult::status,
                            LinkedHashMap::new,
                            Collectors.mapping(own -> analysis.plan().labels().of(own.name()), Collectors.toList())))
                    .forEach((status, names) -> section.caution(
                            ResultSentences.list(names) + (names.size() == 1 ? " is " : " are ") + status + "."));
            covariates(analysis, section);
        }
        if (analysis.isCompared()
                && analysis.divided().stream().anyMatch(own -> own.anytime().lower() != null)) {
            TableBuilder gaps = analysis.table(
                            "anytime-gaps",
                            "Safe to watch: anytime bounds on the " + ComparisonBlocks.gap(analysis.digits())
                                    + " to the best of the others")
                    .words("Subgroup")
                    .numbers("Anytime lower", "Anytime upper")
                    .words("May be the best");
            analysis.divided()
                    .forEach(own -> gaps.row(
                            analysis.subgroup(own.name()),
                            Cell.bound(own.anytime().gapLower(), analysis.digits()),
                            Cell.bound(own.anytime().gapUpper(), analysis.digits()),
                            new Cell(
                                    own.anytime().best() ? "yes" : "ruled out",
                                    own.anytime().best())));
            section.add(gaps)
                    .note("The bounds rest on today's data, so a subgroup that is only just ruled out can return.");
        }
        if (result.sensitivity() != null) {
            TableBuilder arms = analysis.table(
                            "follow-up",
                            (analysis.population() == Population.MEMBERS ? "Members'" : "People's")
                                    + " outcomes, by arm")
                    .words("Arm")
                    .numbers("Expected", "Received", "Missing", "Share received");
            for (Arm arm : List.of(Arm.CONTROL, Arm.TREATMENT)) {
                FollowUp own = arm == Arm.CONTROL
                        ? result.sensitivity().followUp().control()
                        : result.sensitivity().followUp().treatment();
                arms.row(
                        data.arm(arm),
                        Cell.count(own.expected()),
                        Cell.count(own.observed()),
                        Cell.count(own.missing()),
                        Cell.share(own.fraction()));
            }
            section.add(arms).note("Outcomes that go missing more often in one arm can bias every estimate.");
        }
        return section;
    }

    private static TableBuilder estimates(DocumentData data, AnalysisData analysis) {
        AnalysisResult result = analysis.result();
        AnalysisResult.Overall overall = result.overall();
        EstimateFormat digits = analysis.digits();
        TableBuilder table = analysis.table("estimates", "")
                .words("Subgroup")
                .numbers(analysis.heading(), analysis.errorHeading())
                .labelled("Control", data.arm(Arm.CONTROL))
                .labelled("Treatment", data.arm(Arm.TREATMENT))
                .numbers(
                        analysis.population() == Population.MEMBERS ? "Members" : "People",
                        "Control " + ArmBlocks.level(analysis.plan()));
        Function<SubgroupResult, Cell> baseline =
                own -> analysis.isRatio() ? ArmBlocks.rounded(own.baseline()) : Cell.number(own.baseline(), digits);
        for (SubgroupResult own : overall == null ? result.subgroups() : analysis.divided()) {
            table.row(
                    analysis.subgroup(own.name()),
                    Cell.number(own.estimate(), digits),
                    Cell.number(own.se(), digits.errors()),
                    Cell.count(own.control().egonetworks()),
                    Cell.count(own.treatment().egonetworks()),
                    Cell.count(own.control().people() + own.treatment().people()),
                    baseline.apply(own));
        }
        if (overall != null) {
            List<SubgroupResult> fitted = result.subgroups().stream()
                    .filter(own -> own.estimate() != null || analysis.isRatio())
                    .toList();
            table.total(
                    "Overall",
                    Cell.number(overall.estimate(), digits),
                    Cell.number(overall.se(), digits.errors()),
                    Cell.count(fitted.stream()
                            .mapToLong(own -> own.control().egonetworks())
                            .sum()),
                    Cell.count(fitted.stream()
                            .mapToLong(own -> own.treatment().egonetworks())
                            .sum()),
                    Cell.count(result.people()),
                    fitted.size() == 1 ? baseline.apply(fitted.get(0)) : "");
        }
        return table;
    }

    private static void covariates(AnalysisData analysis, SectionBuilder section) {
        if (analysis.result().covariates().isEmpty()) {
            return;
        }
        TableBuilder table = analysis.table("covariates", "Covariates")
                .words("Covariate")
                .numbers("Coefficient", "SE")
                .words("Status");
        for (AnalysisResult.Coefficient covariate : analysis.result().covariates()) {
            EstimateFormat digits = EstimateFormat.of(requireNonNullElse(covariate.se(), 0.0));
            table.row(
                    covariate.name(),
                    Cell.number(covariate.estimate(), digits),
                    Cell.number(covariate.se(), digits),
                    covariate.status());
        }
        section.add(table)
                .note(
                        analysis.plan().isRegression()
                                ? "The estimates are adjusted for these, and the control arm's level is not."
                                        + (analysis.isRatio() ? " Each coefficient is the logarithm of a ratio." : "")
                                : "Spillovers are adjusted for these, and the control arm's level is at their mean. A direct effect is not adjusted.");
    }

    private static String model(AnalysisData analysis) {
        AnalysisResult result = analysis.result();
        if (result.variance() == null || result.df() == null) {
            return result.df() == null
                    ? ""
                    : MethodsSection.estimator(analysis.plan()) + " The fit has " + NumberFormats.count(result.df())
                            + " degrees of freedom." + kept(result);
        }
        return MethodsSection.estimator(analysis.plan()) + " The fit has " + NumberFormats.count(result.df())
                + " degrees of freedom and a residual SD of "
                + NumberFormats.rounded(Math.sqrt(result.variance().total()))
                + (result.members() == result.egonetworks()
                        ? ". With one member an egonetwork, there is no intraclass correlation to estimate."
                        : ", with an intraclass correlation of "
                                + NumberFormats.fixed(result.variance().icc(), 3) + ".");
    }

    private static String kept(AnalysisResult result) {
        long without = result.egonetworks()
                - result.subgroups().stream()
                        .filter(own -> own.estimate() != null
                                || Measure.of(result.measure()).isRatio())
                        .mapToLong(SubgroupResult::egonetworks)
                        .sum();
        return without <= 0
                ? ""
                : " The overall effect also takes in " + NumberFormats.count(without, "egonetwork")
                        + " without a subgroup.";
    }
}
