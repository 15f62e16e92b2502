package org.spillway.simulation.study;

import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.spillway.simulation.scenario.Scenario;
import org.spillway.simulation.scenario.Simulation;
import org.spillway.stats.mcb.Estimates;
import org.spillway.stats.numeric.Estimate;
import org.spillway.trial.refit.AnytimeSummary;
import org.spillway.trial.report.SubgroupResult;

/** How often a trial that is read again and again ever makes a false claim, by anytime and by fixed-sample bounds. */
final class AnytimeErrorStudy implements ValidationStudy {
    private enum Claim {
        OVERALL("False overall effect", true),
        FIXED_OVERALL("False overall effect, fixed-sample", false),
        DROP("True best dropped", true),
        FIXED_DROP("True best dropped, fixed-sample", false),
        SUBGROUP("False subgroup effect", true),
        FIXED_SUBGROUP("False subgroup effect, fixed-sample", false),
        /** Shown because bounds that never start are never wrong. */
        STARTED("Every subgroup got bounds", false);

        private final String words;
        private final boolean limited;

        Claim(String words, boolean limited) {
            this.words = words;
            this.limited = limited;
        }
    }

    private final String name;
    private final StudyTrial setup;
    private final BestSetCheck bestSets = new BestSetCheck(StudyTrial.ALPHA);

    AnytimeErrorStudy(String name, StudyTrial setup) {
        this.name = name;
        this.setup = setup;
    }

    @Override
    public String name() {
        return name;
    }

    @Override
    public String design() {
        return setup.words() + "; read after every " + InterimReadings.OUTCOMES + " outcomes.";
    }

    @Override
    public List<Quantity> measures() {
        return Stream.of(Claim.values())
                .map(claim -> Quantity.share(
                        claim.words, claim.limited ? Criterion.atMost(StudyTrial.ALPHA) : Criterion.NONE))
                .toList();
    }

    @Override
    public double[] trial(long seed) {
        Set<Claim> claims = EnumSet.noneOf(Claim.class);
        InterimReadings.of(setup.protocol(), new Simulation(setup.scenario(), seed), snapshot -> {
            AnytimeSummary summary = AnytimeSummary.of(snapshot, 0);
            if (summary != null) {
                readAnytime(summary, claims);
                readFixedSample(summary, claims);
            }
        });
        return Stream.of(Claim.values())
                .mapToDouble(claim -> Quantity.of(claims.contains(claim)))
                .toArray();
    }

    private void readAnytime(AnytimeSummary summary, Set<Claim> claims) {
        if (misses(
                summary.anytime().lower(),
                summary.anytime().upper(),
                setup.scenario().overallEffect())) {
            claims.add(Claim.OVERALL);
        }
        boolean started = true;
        for (Scenario.Subgroup truth : setup.scenario().subgroups()) {
            SubgroupResult.Anytime bounds = summary.anytime(truth.name());
            if (misses(bounds.lower(), bounds.upper(), truth.effect())) {
                claims.add(Claim.SUBGROUP);
            }
            if (!bounds.best() && setup.gap(truth) >= 0) {
                claims.add(Claim.DROP);
            }
            started &= bounds.lower() != null;
        }
        if (started) {
            claims.add(Claim.STARTED);
        }
    }

    /** These cost more, so a claim that has been made is not looked for again. */
    private void readFixedSample(AnytimeSummary summary, Set<Claim> claims) {
        if (!claims.contains(Claim.FIXED_OVERALL)
                && misses(summary.overall(), setup.scenario().overallEffect())) {
            claims.add(Claim.FIXED_OVERALL);
        }
        List<String> compared = summary.compared();
        if (compared.isEmpty() || (claims.contains(Claim.FIXED_SUBGROUP) && claims.contains(Claim.FIXED_DROP))) {
            return;
        }
        Estimates estimates = summary.estimates();
        for (Scenario.Subgroup truth : setup.scenario().subgroups()) {
            int h = compared.indexOf(truth.name());
            if (h < 0) {
                continue;
            }
            if (!claims.contains(Claim.FIXED_SUBGROUP)
                    && misses(new Estimate(estimates.value(h), estimates.se(h), estimates.df()), truth.effect())) {
                claims.add(Claim.FIXED_SUBGROUP);
            }
            if (!claims.contains(Claim.FIXED_DROP) && setup.gap(truth) >= 0 && bestSets.drops(estimates, h)) {
                claims.add(Claim.FIXED_DROP);
            }
        }
    }

    static boolean misses(@Nullable Double lower, @Nullable Double upper, double truth) {
        return (lower != null && lower > truth) || (upper != null && upper < truth);
    }

    /** An interval misses the truth just when the test of that value rejects, which needs no quantile. */
    private static boolean misses(Estimate estimate, double truth) {
        return new Estimate(estimate.value() - truth, estimate.se(), estimate.df()).p() < StudyTrial.ALPHA;
    }
}
