package org.spillway.cli.command;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.spillway.simulation.scenario.DataCollection;
import org.spillway.simulation.scenario.OutcomeDistribution;
import org.spillway.simulation.scenario.Scenario;
import org.spillway.stats.numeric.Better;
import org.spillway.trial.format.NumberFormats;
import org.spillway.trial.input.InputException;
import org.spillway.trial.input.Limits;
import org.spillway.trial.input.Spelling;
import org.spillway.trial.protocol.Analysis;
import org.spillway.trial.protocol.Design;
import org.spillway.trial.protocol.Measure;
import org.spillway.trial.protocol.Protocol;
import picocli.CommandLine.Option;

/** The options that state a design and its truth. */
final class ScenarioOptions {
    private static final int USUAL_SUBGROUPS = 4;

    /** Continuous is what {@code analyze} calls a normal outcome. */
    enum Kind {
        NORMAL,
        CONTINUOUS,
        SKEWED,
        BINARY,
        COUNT,
        ORDINAL,
        TIME_TO_EVENT
    }

    @Option(names = "--trial", paramLabel = "ID", description = "The trial's id. Default: simulated.")
    private String trial = "simulated";

    @Option(names = "--egonetworks", paramLabel = "K", description = "How many indexes enrol. Default: 400.")
    private int egonetworks = 400;

    @Option(
            names = "--effects",
            paramLabel = "D",
            split = ",",
            description =
                    "Each subgroup's true spillover, or its ratio. Default: four subgroups, the last better by 0.5 (0.2 if binary), or by a ratio of 1.5.")
    private List<Double> effects = new ArrayList<>();

    @Option(
            names = "--subgroups",
            paramLabel = "NAME[,NAME...]",
            description = "Their names. Default: g1, g2 and so on.")
    private @Nullable String subgroupNames;

    @Option(
            names = "--shares",
            paramLabel = "W",
            split = ",",
            description = "Their shares of the indexes. Default: equal.")
    private List<Double> shares = new ArrayList<>();

    @Option(
            names = "--baselines",
            paramLabel = "M",
            split = ",",
            description =
                    "Their members' means under control, or one for all. It is a rate for a count, and the risk by the last visit for a time to an event. Default: 0, a risk of 0.3, or a rate of 1.")
    private List<Double> baselines = new ArrayList<>();

    @Option(
            names = "--type",
            paramLabel = "KIND",
            description = "The outcome: normal, skewed, binary, count, ordinal or time_to_event. Default: normal.")
    private Kind kind = Kind.NORMAL;

    @Option(
            names = "--measure",
            paramLabel = "KIND",
            description = "What binary effects are: difference, risk_ratio or odds_ratio. Default: difference.")
    private @Nullable Measure measure;

    @Option(
            names = "--visits",
            paramLabel = "NAME",
            split = ",",
            description = "Visits, --lag-days apart. Default: one with no name, or four tests for a time to an event.")
    private List<String> visits = new ArrayList<>();

    @Option(
            names = "--sd",
            paramLabel = "S",
            description = "The SD of one outcome, if it is normal or skewed. Default: 1.")
    private @Nullable Double sd;

    @Option(names = "--icc", paramLabel = "R", description = "The correlation within an egonetwork. Default: 0.2.")
    private double icc = 0.2;

    @Option(
            names = "--sizes",
            paramLabel = "N",
            split = ",",
            description = "Members an index, equally likely. Default: 2,3,4,5.")
    private List<Integer> sizes = new ArrayList<>();

    @Option(
            names = "--allocation",
            paramLabel = "P",
            description = "The chance that an index is treated. Default: 0.5.")
    private double allocation = Design.DEFAULT.allocation();

    @Option(names = "--better", paramLabel = "higher|lower", description = "Which outcomes are good. Default: higher.")
    private Better better = Better.HIGHER;

    @Option(names = "--alpha", paramLabel = "A", description = "The protocol's error rate. Default: 0.05.")
    private double alpha = Protocol.DEFAULT_ALPHA;

    @Option(
            names = "--direct-effect",
            paramLabel = "D",
            description = "The effect on the indexes' own outcomes. Without it, they have none.")
    private @Nullable Double directEffect;

    @Option(names = "--loss", paramLabel = "P", description = "The share of outcomes lost to follow-up. Default: 0.")
    private double loss;

    @Option(
            names = "--overlap-share",
            paramLabel = "P",
            description = "The share of members whom a second index names. Default: 0.")
    private double overlap;

    @Option(names = "--accrual-days", paramLabel = "DAYS", description = "How long enrolment takes. Default: 360.")
    private double accrualDays = DataCollection.FLAWLESS.accrualDays();

    @Option(names = "--lag-days", paramLabel = "DAYS", description = "From enrolment to an outcome. Default: 30.")
    private double lagDays = DataCollection.FLAWLESS.lagDays();

    Scenario scenario() {
        try {
            return new Scenario(
                    trialId(),
                    egonetworks,
                    subgroups(),
                    sizes.isEmpty() ? List.of(2, 3, 4, 5) : sizes,
                    allocation,
                    outcomes(),
                    new DataCollection(accrualDays, lagDays, loss, overlap),
                    better,
                    alpha);
        } catch (InputException e) {
            throw new InputException("--" + e.getMessage());
        }
    }

    private String trialId() {
        try {
            return Limits.trialId(trial);
        } catch (InputException e) {
            throw e.at("trial", 0);
        }
    }

    private OutcomeDistribution outcomes() {
        if (shape().type() != Analysis.Type.CONTINUOUS && sd != null) {
            throw new InputException("sd does not apply to a " + Spelling.code(kind)
                    + " outcome, whose spread follows from --baselines");
        }
        return new OutcomeDistribution(
                shape(),
                sd == null ? 1 : sd,
                icc,
                directEffect == null ? null : Double.valueOf(onScale("direct-effect", directEffect)),
                measure(),
                visits.isEmpty() && kind == Kind.TIME_TO_EVENT
                        ? List.of("v1", "v2", "v3", "v4")
                        : visits.stream()
                                .map(visit -> Limits.label("visits has a name that", visit))
                                .toList());
    }

    private OutcomeDistribution.Shape shape() {
        return kind == Kind.CONTINUOUS
                ? OutcomeDistribution.Shape.NORMAL
                : OutcomeDistribution.Shape.valueOf(kind.name());
    }

    private Measure measure() {
        return measure == null ? shape().type().measures().get(0) : measure;
    }

    private double onScale(String option, double effect) {
        if (measure().isRatio() && !(effect >= 1e-6 && effect <= 1e6)) {
            throw new InputException(option + " has the value " + effect
                    + "; expected a ratio from 0.000001 to 1000000, where 1 is no effect");
        }
        return measure().onScale(effect);
    }

    private List<Scenario.Subgroup> subgroups() {
        // Split here, because picocli would give quotation marks a meaning.
        List<String> names = subgroupNames == null ? List.of() : List.of(subgroupNames.split(",", -1));
        int count = IntStream.of(
                        effects.size(), names.size(), shares.size(), baselines.size() > 1 ? baselines.size() : 0)
                .filter(size -> size > 0)
                .findFirst()
                .orElse(USUAL_SUBGROUPS);
        List<Double> means = baselines.size() > 1
                ? baselines
                : Collections.nCopies(
                        count,
                        baselines.isEmpty()
                                ? (shape().type().isYesOrNo() ? 0.3 : kind == Kind.COUNT ? 1 : 0)
                                : baselines.get(0));
        requireOneEach("subgroups", names, count);
        requireOneEach("shares", shares, count);
        requireOneEach("baselines", means, count);
        double usualEffect =
                better.sign() * (measure().isRatio() ? measure().onScale(1.5) : kind == Kind.BINARY ? 0.2 : 0.5);
        return IntStream.range(0, count)
                .mapToObj(h -> new Scenario.Subgroup(
                        names.isEmpty() ? "g" + (h + 1) : names.get(h),
                        shares.isEmpty() ? 1.0 / count : shares.get(h),
                        means.get(h),
                        effects.isEmpty() ? (h == count - 1 ? usualEffect : 0) : onScale("effects", effects.get(h))))
                .toList();
    }

    private static void requireOneEach(String option, List<?> values, int count) {
        if (!values.isEmpty() && values.size() != count) {
            throw new InputException(option + " has " + NumberFormats.count(values.size(), "value") + "; expected "
                    + count + ", one for each subgroup");
        }
    }
}
