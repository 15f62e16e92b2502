package org.spillway.simulation.study;

import static java.util.Objects.requireNonNull;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.LongStream;
import org.spillway.simulation.scenario.OutcomeDistribution.Shape;
import org.spillway.simulation.scenario.Scenario;
import org.spillway.simulation.scenario.Simulation;
import org.spillway.stats.numeric.Estimate;
import org.spillway.stats.sequential.Spending;
import org.spillway.trial.event.Event;
import org.spillway.trial.fold.Fold;
import org.spillway.trial.fold.Snapshot;
import org.spillway.trial.input.Spelling;
import org.spillway.trial.interim.Look;
import org.spillway.trial.interim.NextLook;
import org.spillway.trial.protocol.InterimPlan;
import org.spillway.trial.protocol.Measure;
import org.spillway.trial.refit.AnytimeSummary;
import org.spillway.trial.refit.PrimaryEffect;
import org.spillway.trial.report.Report;
import org.spillway.trial.report.SubgroupResult;

/**
 * An endpoint's error rates. Each trial is run twice: with no effect, watched and with formal looks, and with an effect,
 * for the coverage of its final interval.
 *
 * @param effect on the scale of the estimates
 */
record EndpointStudy(String name, Kind kind, double baseline, int egonetworks, double effect)
        implements ValidationStudy {
    private static final double LEAST_COVERAGE = 0.94;
    private static final int READINGS = 30;
    private static final List<String> THREE = List.of("v1", "v2", "v3");
    private static final InterimPlan LOOKS = new InterimPlan(
            Spending.OBRIEN_FLEMING, List.of(0.5, 0.75, 1.0), InterimPlan.Trigger.AUTOMATIC, null, Duration.ZERO);

    /** The baseline is that of the studies with many events. */
    enum Kind {
        RISK_RATIO(Shape.BINARY, Measure.RISK_RATIO, 0.3),
        ODDS_RATIO(Shape.BINARY, Measure.ODDS_RATIO, 0.3),
        COUNT(Shape.COUNT, Measure.RATE_RATIO, 1),
        ORDINAL(Shape.ORDINAL, Measure.ODDS_RATIO, 0),
        TIME_TO_EVENT(Shape.TIME_TO_EVENT, Measure.HAZARD_RATIO, 0.3),
        VISITS(Shape.NORMAL, Measure.DIFFERENCE, 0),
        VISITS_BINARY(Shape.BINARY, Measure.ODDS_RATIO, 0.3);

        private final Shape shape;
        private final Measure measure;
        private final double baseline;

        Kind(Shape shape, Measure measure, double baseline) {
            this.shape = shape;
            this.measure = measure;
            this.baseline = baseline;
        }

        List<String> visits() {
            return this == TIME_TO_EVENT || this == VISITS || this == VISITS_BINARY ? THREE : List.of();
        }
    }

    static List<ValidationStudy> all() {
        List<ValidationStudy> studies = new ArrayList<>();
        for (Kind kind : Kind.values()) {
            String name = "endpoint-" + Spelling.of(kind) + "-";
            for (int egonetworks : new int[] {60, 400}) {
                studies.add(new EndpointStudy(name + egonetworks, kind, kind.baseline, egonetworks, -0.4));
                if (kind.baseline > 0 && kind != Kind.VISITS_BINARY) {
                    // Three members an index, of whom some drop out of a time to an event.
                    double people = 3.0 * egonetworks * (kind == Kind.TIME_TO_EVENT ? 0.87 : 1);
                    studies.add(new EndpointStudy(
                            name + egonetworks + "-30-events",
                            kind,
                            Math.round(30_000 / people) / 1000.0,
                            egonetworks,
                            -0.4));
                }
            }
        }
        return studies;
    }

    private StudyTrial setup(double truth) {
        return StudyTrial.of(kind.shape, kind.measure, kind.visits(), baseline, egonetworks, truth);
    }

    @Override
    public String design() {
        return setup(0).words() + "; read " + READINGS + " times, with O'Brien-Fleming looks at "
                + StudyTrial.list(LOOKS.looks().stream()) + "; for coverage, "
                + (coverageTrials() == 1 ? "again" : coverageTrials() + " times as many trials") + " with effects of "
                + effect + ".";
    }

    @Override
    public List<Quantity> measures() {
        Criterion level = Criterion.atMost(StudyTrial.ALPHA);
        return List.of(
                Quantity.share("The final interval covers", Criterion.atLeast(LEAST_COVERAGE)),
                Quantity.share(
                        "A boundary is crossed",
                        egonetworks < 400 || baseline < kind.baseline
                                ? Criterion.notAbove(StudyTrial.ALPHA)
                                : Criterion.near(StudyTrial.ALPHA)),
                Quantity.share("False overall effect", level),
                Quantity.share("False subgroup effect", level),
                Quantity.share("True best dropped", level),
                Quantity.share("The overall effect got bounds", Criterion.NONE));
    }

    @Override
    public double[] trial(long seed) {
        Watch watch = new Watch();
        StudyTrial none = setup(0);
        Fold fold = Fold.inMemory(none.protocol().with(LOOKS));
        List<Event> events = new ArrayList<>();
        new Simulation(none.scenario(), seed).forEach(events::add);
        for (int reading = 1; reading <= READINGS; reading++) {
            events.subList((reading - 1) * events.size() / READINGS, reading * events.size() / READINGS)
                    .forEach(fold::apply);
            watch.read(fold.snapshot(), none.scenario(), reading == READINGS);
        }
        return new double[] {
            LongStream.range(0, coverageTrials())
                            .filter(draw -> covers(~seed + draw))
                            .count()
                    / (double) coverageTrials(),
            Quantity.of(watch.looks.stream().anyMatch(Look::crossed)),
            Quantity.of(watch.overall),
            Quantity.of(watch.subgroup),
            Quantity.of(watch.dropped),
            Quantity.of(watch.started)
        };
    }

    /** Small trials cover a little under 95%, and 2,000 of them could not tell that from the limit. They are also cheap. */
    private int coverageTrials() {
        return egonetworks < 400 ? 5 : 1;
    }

    /** A trial that ends with no estimate counts as a miss. */
    private boolean covers(long seed) {
        StudyTrial some = setup(effect);
        Fold fold = Fold.inMemory(some.protocol());
        new Simulation(some.scenario(), seed).byEgonetwork(fold::apply);
        Estimate overall = requireNonNull(PrimaryEffect.of(fold.snapshot())).overall();
        return overall != null
                && new Estimate(overall.value() - effect, overall.se(), overall.df()).p() >= StudyTrial.ALPHA;
    }

    /** What a trial with no effect has claimed so far. */
    private static final class Watch {
        final List<Look> looks = new ArrayList<>();
        boolean overall;
        boolean subgroup;
        boolean dropped;
        boolean started;

        /** A trial that ends short of its plan asks for its last look. */
        void read(Snapshot snapshot, Scenario scenario, boolean last) {
            AnytimeSummary summary = AnytimeSummary.of(snapshot, 0);
            if (summary == null) {
                return;
            }
            overall |= AnytimeErrorStudy.misses(
                    summary.anytime().lower(), summary.anytime().upper(), 0);
            started |= summary.anytime().lower() != null;
            for (Scenario.Subgroup truth : scenario.subgroups()) {
                SubgroupResult.Anytime bounds = summary.anytime(truth.name());
                subgroup |= AnytimeErrorStudy.misses(bounds.lower(), bounds.upper(), 0);
                dropped |= !bounds.best();
            }
            NextLook next = new NextLook(summary.primary(), List.copyOf(looks));
            if ((last || next.schedule().due().isPresent()) && next.obstacle(last) == null) {
                looks.add(next.next(Report.AsOf.FILES, null, InterimPlan.Trigger.AUTOMATIC, last));
            }
        }
    }
}
