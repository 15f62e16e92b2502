package org.spillway.simulation.study;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.spillway.simulation.scenario.DataCollection;
import org.spillway.simulation.scenario.OutcomeDistribution;
import org.spillway.simulation.scenario.Scenario;
import org.spillway.simulation.scenario.Simulation;
import org.spillway.stats.egonet.StandardError;
import org.spillway.stats.numeric.Better;
import org.spillway.trial.fold.Fold;
import org.spillway.trial.format.NumberFormats;
import org.spillway.trial.input.Spelling;
import org.spillway.trial.protocol.Analysis;
import org.spillway.trial.protocol.Measure;
import org.spillway.trial.protocol.Protocol;
import org.spillway.trial.refit.Reports;
import org.spillway.trial.report.AnalysisResult;
import org.spillway.trial.report.Report;

/**
 * The trial that a study simulates, and how it is analysed. Higher outcomes are better, and alpha is 0.05.
 *
 * @param listed whether the protocol lists the subgroups
 */
record StudyTrial(Scenario scenario, boolean listed, StandardError se) {
    static final double ALPHA = 0.05;

    /** Outcomes that come 135 to 225 days after enrolment, so that many egonetworks are incomplete at any time. */
    private static final DataCollection LATE = new DataCollection(360, 180, 0, 0);

    /** The outcomes that the studies draw, with their mean under control. */
    enum Outcome {
        NORMAL(OutcomeDistribution.Shape.NORMAL, 0),
        SKEWED(OutcomeDistribution.Shape.SKEWED, 0),
        COMMON(OutcomeDistribution.Shape.BINARY, 0.5),
        BINARY(OutcomeDistribution.Shape.BINARY, 0.3),
        RARE(OutcomeDistribution.Shape.BINARY, 0.05);

        private final OutcomeDistribution.Shape shape;
        private final double baseline;

        Outcome(OutcomeDistribution.Shape shape, double baseline) {
            this.shape = shape;
            this.baseline = baseline;
        }
    }

    /** Equal subgroups, 1 to 5 members an index, a correlation of 0.25, and the outcome's default model. */
    static StudyTrial of(Outcome outcome, int egonetworks, double... effects) {
        return of(new Scenario(
                "study",
                egonetworks,
                subgroups(outcome.baseline, Collections.nCopies(effects.length, 1.0), effects),
                List.of(1, 2, 3, 4, 5),
                0.5,
                new OutcomeDistribution(outcome.shape, 1, 0.25, null),
                DataCollection.FLAWLESS,
                Better.HIGHER,
                ALPHA));
    }

    /** The same with two subgroups, for any endpoint. The effect is that of both. */
    static StudyTrial of(
            OutcomeDistribution.Shape shape,
            Measure measure,
            List<String> visits,
            double baseline,
            int egonetworks,
            double effect) {
        return of(new Scenario(
                "study",
                egonetworks,
                subgroups(baseline, List.of(1.0, 1.0), effect, effect),
                List.of(1, 2, 3, 4, 5),
                0.5,
                new OutcomeDistribution(shape, 1, 0.25, null, measure, visits),
                new DataCollection(360, 90, visits.isEmpty() ? 0 : 0.2, 0),
                Better.HIGHER,
                ALPHA));
    }

    static StudyTrial of(Scenario scenario) {
        return new StudyTrial(
                scenario, true, scenario.protocol().analyses().get(0).se());
    }

    static List<Scenario.Subgroup> subgroups(double baseline, List<Double> shares, double... effects) {
        return IntStream.range(0, effects.length)
                .mapToObj(h -> new Scenario.Subgroup("g" + (h + 1), shares.get(h), baseline, effects[h]))
                .toList();
    }

    StudyTrial late() {
        return new StudyTrial(scenario.with(LATE), listed, se);
    }

    StudyTrial unlisted() {
        return new StudyTrial(scenario, false, se);
    }

    StudyTrial sandwich() {
        return new StudyTrial(scenario, listed, StandardError.SANDWICH_KC);
    }

    Protocol protocol() {
        Protocol protocol = scenario.protocol();
        Analysis usual = protocol.analyses().get(0);
        Analysis analysis = new Analysis(
                usual.name(),
                usual.outcome(),
                usual.visit(),
                usual.type(),
                usual.better(),
                usual.subgroupBy(),
                listed ? usual.subgroups() : List.of(),
                usual.model(),
                se,
                listed ? usual.designEffects() : List.of(),
                usual.endpoint());
        return Protocol.of(protocol.trial(), protocol.alpha(), protocol.design(), List.of(analysis));
    }

    /** The analysis in the closed report of one finished trial. */
    AnalysisResult finished(long seed) {
        Fold fold = Fold.inMemory(protocol());
        new Simulation(scenario, seed).byEgonetwork(fold::apply);
        AnalysisResult result = new Reports(fold.snapshot(), Report.AsOf.FILES)
                .closed()
                .analyses()
                .get(0);
        if (!result.status().equals(Report.OK)) {
            throw new IllegalStateException("the finished trial's status is: " + result.status());
        }
        return result;
    }

    /** A subgroup's true effect minus the best of the others'. It is 0 or more for the best subgroups. */
    double gap(Scenario.Subgroup subgroup) {
        return subgroup.effect()
                - scenario.subgroups().stream()
                        .filter(other -> !other.equals(subgroup))
                        .mapToDouble(Scenario.Subgroup::effect)
                        .max()
                        .orElseThrow();
    }

    /** The design in words. */
    String words() {
        OutcomeDistribution outcomes = scenario.outcomes();
        Analysis analysis = protocol().analyses().get(0);
        List<Scenario.Subgroup> subgroups = scenario.subgroups();
        List<String> parts = new ArrayList<>();
        parts.add(scenario.egonetworks() + " egonetworks of " + list(scenario.sizes().stream()) + " members");
        parts.add(Spelling.of(outcomes.shape()) + " outcomes with "
                + (analysis.type() == Analysis.Type.CONTINUOUS
                        ? "variance " + digits(outcomes.sd() * outcomes.sd())
                        : analysis.type() == Analysis.Type.ORDINAL
                                ? "five answers"
                                : (analysis.type().isYesOrNo() ? "risk " : "rate ")
                                        + digits(subgroups.get(0).baseline()))
                + " and ICC " + digits(outcomes.icc()));
        if (!outcomes.visits().isEmpty()) {
            parts.add(outcomes.visits().size() + " visits, with "
                    + NumberFormats.chosenPercent(scenario.fieldwork().loss()) + " dropping out");
        }
        parts.add((outcomes.measure().isRatio() ? "log " + outcomes.measure().words() + "s " : "effects ")
                + list(subgroups.stream().map(Scenario.Subgroup::effect)));
        if (subgroups.stream().anyMatch(subgroup -> subgroup.share() != 1)) {
            parts.add("shares " + list(subgroups.stream().map(Scenario.Subgroup::share)));
        }
        if (scenario.allocation() != 0.5) {
            parts.add("allocation " + digits(scenario.allocation()));
        }
        if (scenario.fieldwork().equals(LATE)) {
            parts.add("late outcomes");
        }
        if (!listed) {
            parts.add("subgroups not listed");
        }
        parts.add(Spelling.of(analysis.model()) + " with " + Spelling.of(se) + " errors");
        return String.join("; ", parts);
    }

    static String list(Stream<? extends Number> numbers) {
        return numbers.map(number -> digits(number.doubleValue())).collect(Collectors.joining(", "));
    }

    private static String digits(double number) {
        return new BigDecimal(number, MathContext.DECIMAL32)
                .stripTrailingZeros()
                .toPlainString();
    }
}
