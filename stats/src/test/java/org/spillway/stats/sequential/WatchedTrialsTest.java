package org.spillway.stats.sequential;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.EnumMap;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.spillway.stats.egonet.Cell;
import org.spillway.stats.egonet.EgonetFit;
import org.spillway.stats.egonet.Model;
import org.spillway.stats.egonet.RunningCell;
import org.spillway.stats.egonet.StandardError;
import org.spillway.stats.egonet.Subgroup;
import org.spillway.stats.mcb.Estimates;
import org.spillway.stats.numeric.Better;
import org.spillway.stats.numeric.Estimate;
import org.spillway.stats.numeric.Interval;

/** Trials with no effect at all, read again and again. They are drawn here, and not by the simulator that validate uses. */
class WatchedTrialsTest {
    private static final int TRIALS = 1000;
    private static final int PLANNED = 400;
    private static final int SUBGROUPS = 4;
    private static final double ALPHA = 0.05;

    enum Outcome {
        NORMAL,
        SKEWED,
        BINARY,
        RARE
    }

    enum Claim {
        FIXED_OVERALL,
        ANYTIME_OVERALL,
        ANYTIME_SUBGROUP,
        ANYTIME_DROP
    }

    @ParameterizedTest
    @CsvSource({
        "NORMAL, MODEL",
        "SKEWED, MODEL",
        "BINARY, MODEL",
        "RARE, MODEL",
        "NORMAL, SANDWICH_KC",
        "BINARY, SANDWICH_KC",
        "RARE, SANDWICH_KC"
    })
    void onlyTheAnytimeBoundsSurviveWatching(Outcome outcome, StandardError kind) {
        Map<Claim, Double> rates = rates(outcome, kind);
        assertThat(rates.remove(Claim.FIXED_OVERALL)).isGreaterThan(4 * ALPHA);
        assertThat(rates.values()).allMatch(rate -> rate <= ALPHA);
    }

    /** The share of trials that ever make each false claim. */
    private static Map<Claim, Double> rates(Outcome outcome, StandardError kind) {
        Random random = new Random(1);
        Map<Claim, Double> rates = new EnumMap<>(Claim.class);
        for (int trial = 0; trial < TRIALS; trial++) {
            falseClaims(outcome, kind, random).forEach(claim -> rates.merge(claim, 1.0, Double::sum));
        }
        rates.replaceAll((claim, count) -> count / TRIALS);

        return rates;
    }

    private static Set<Claim> falseClaims(Outcome outcome, StandardError kind, Random random) {
        Set<Claim> claims = EnumSet.noneOf(Claim.class);
        List<RunningCell> cells =
                Stream.generate(RunningCell::new).limit(2 * SUBGROUPS).toList();
        for (int k = 1; k <= PLANNED; k++) {
            cells.get(random.nextInt(cells.size())).add(egonetwork(outcome, random));
            if (k % 5 == 0) {
                List<Subgroup> fitted = IntStream.range(0, SUBGROUPS)
                        .mapToObj(h -> new Subgroup(
                                cells.get(2 * h).cell(), cells.get(2 * h + 1).cell()))
                        .filter(subgroup -> smallerArm(subgroup) >= 2)
                        .toList();
                long controls = fitted.stream()
                        .mapToLong(s -> s.control().egonetworks())
                        .sum();
                long treated = fitted.stream()
                        .mapToLong(s -> s.treated().egonetworks())
                        .sum();
                if (Math.min(controls, treated) >= AnytimeStart.egonetworks(kind)) {
                    look(fitted, outcome, kind, claims);
                }
            }
        }
        return claims;
    }

    private static void look(List<Subgroup> fitted, Outcome outcome, StandardError kind, Set<Claim> claims) {
        Model model = outcome == Outcome.BINARY || outcome == Outcome.RARE ? Model.GEE : Model.LMM;
        EgonetFit fit = EgonetFit.of(fitted, model, kind);
        AnytimeBounds bounds = new AnytimeBounds(ALPHA, PLANNED, 0.5, SUBGROUPS, fit.variance());
        List<Estimate> started = IntStream.range(0, fitted.size())
                .filter(h -> smallerArm(fitted.get(h)) >= AnytimeStart.egonetworks(kind)
                        && fit.spillover(h).se() > 0)
                .filter(h -> trusted(List.of(fitted.get(h)), model, kind))
                .mapToObj(fit::spillover)
                .toList();
        if (fit.overall().p() < ALPHA) {
            claims.add(Claim.FIXED_OVERALL);
        }
        if (trusted(fitted, model, kind) && excludesZero(bounds.overall(fit.overall()))) {
            claims.add(Claim.ANYTIME_OVERALL);
        }
        if (started.stream().map(bounds::subgroup).anyMatch(WatchedTrialsTest::excludesZero)) {
            claims.add(Claim.ANYTIME_SUBGROUP);
        }
        if (!started.isEmpty()) {
            Estimates estimates = Estimates.independent(
                    started.stream().mapToDouble(Estimate::value).toArray(),
                    started.stream().mapToDouble(Estimate::se).toArray(),
                    fit.df());
            if (!bounds.gaps(estimates, Better.HIGHER).stream().allMatch(AnytimeBounds.Gap::best)) {
                claims.add(Claim.ANYTIME_DROP);
            }
        }
    }

    /** From 1 to 5 members, with a quarter of the variance shared. Binary outcomes cut the normal one at 30% or 5%. */
    private static double[] egonetwork(Outcome outcome, Random random) {
        double shared = 0.5 * random.nextGaussian();
        double[] outcomes = new double[1 + random.nextInt(5)];
        for (int i = 0; i < outcomes.length; i++) {
            double own = outcome == Outcome.SKEWED ? -StrictMath.log(1 - random.nextDouble()) : random.nextGaussian();
            double y = shared + Math.sqrt(0.75) * own;
            outcomes[i] = switch (outcome) {
                case NORMAL, SKEWED -> y;
                case BINARY -> y > 0.5244 ? 1 : 0;
                case RARE -> y > 1.6449 ? 1 : 0;
            };
        }
        return outcomes;
    }

    private static boolean trusted(List<Subgroup> subgroups, Model model, StandardError kind) {
        return model == Model.LMM
                || kind == StandardError.MODEL
                || AnytimeStart.trusts(
                        risk(subgroups.stream().map(Subgroup::control)),
                        risk(subgroups.stream().map(Subgroup::treated)));
    }

    private static AnytimeStart.Risk risk(Stream<Cell> cells) {
        return cells.flatMap(cell -> cell.groups().stream())
                .map(group -> {
                    long members = group.egonetworks() * group.size();
                    return new AnytimeStart.Risk(group.egonetworks(), members, Math.round(group.mean() * members));
                })
                .reduce(AnytimeStart.Risk.NONE, AnytimeStart.Risk::plus);
    }

    private static long smallerArm(Subgroup subgroup) {
        return Math.min(subgroup.control().egonetworks(), subgroup.treated().egonetworks());
    }

    private static boolean excludesZero(Interval interval) {
        return interval.lower() > 0 || interval.upper() < 0;
    }
}
