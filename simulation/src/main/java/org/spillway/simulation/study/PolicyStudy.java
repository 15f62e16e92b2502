package org.spillway.simulation.study;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;
import org.spillway.simulation.population.BarkleySimulation;
import org.spillway.trial.model.ModelRequest;
import org.spillway.trial.report.ModelFit.ModelEffect;

/** Table 1 of Barkley et al.: the truths, and the bias and coverage of cluster-policy for all 18 estimands. */
final class PolicyStudy implements ValidationStudy {
    private static final List<Double> ALLOCATIONS = List.of(0.4, 0.5, 0.55);

    /** As printed: at each allocation, the mean of everyone, of the untreated and of the treated. */
    private static final double[][] PRINTED = {{0.662, 0.712, 0.573}, {0.651, 0.711, 0.581}, {0.645, 0.709, 0.582}};

    private static final List<String> MEANS = List.of("mean", "mean_untreated", "mean_treated");
    private static final List<String> CONTRASTS = List.of("overall", "spillover_untreated", "spillover_treated");

    private final ModelRequest request = ModelRequest.from(
            "cluster-policy",
            Map.of(
                    "cluster",
                    "cluster",
                    "treatment",
                    "A",
                    "outcome",
                    "Y",
                    "propensity",
                    BarkleySimulation.PROPENSITY,
                    "allocations",
                    "0.4,0.5,0.55")::get,
            "");
    private final List<Target> targets = new ArrayList<>();
    private double gap;

    private record Target(
            String estimand, double allocation, @Nullable Double versus, double truth) {
        boolean is(ModelEffect effect) {
            return effect.estimand().equals(estimand)
                    && effect.allocation() == allocation
                    && Objects.equals(effect.versus(), versus);
        }

        String name() {
            return estimand + " at " + allocation + (versus == null ? "" : " vs " + versus);
        }
    }

    PolicyStudy() {
        double[][] truths = ALLOCATIONS.stream()
                .map(BarkleySimulation::truth)
                .map(truth -> new double[] {truth.all(), truth.untreated(), truth.treated()})
                .toArray(double[][]::new);
        for (int k = 0; k < MEANS.size(); k++) {
            for (int i = 0; i < truths.length; i++) {
                targets.add(new Target(MEANS.get(k), ALLOCATIONS.get(i), null, truths[i][k]));
                gap = Math.max(gap, Math.abs(truths[i][k] - PRINTED[i][k]));
            }
            for (int i = 0; i < truths.length; i++) {
                for (int j = 0; j < i; j++) {
                    targets.add(new Target(
                            CONTRASTS.get(k), ALLOCATIONS.get(i), ALLOCATIONS.get(j), truths[i][k] - truths[j][k]));
                }
            }
        }
    }

    @Override
    public String name() {
        return "barkley";
    }

    @Override
    public String design() {
        return "125 clusters of 8, 22 or 40 people who choose their treatment; cluster-policy with the right propensity model.";
    }

    @Override
    public List<Quantity> measures() {
        List<Quantity> measures = new ArrayList<>(
                List.of(Quantity.mean("Largest gap between a true mean and the printed one", Criterion.atMost(0.001))));
        for (Target target : targets) {
            measures.add(Quantity.mean(
                    String.format(Locale.ROOT, "Bias: %s, truly %.4f", target.name(), target.truth()),
                    Criterion.near(0, 0.007)));
            measures.add(Quantity.share("Coverage: " + target.name(), Criterion.near(0.95, 0.02)));
        }
        return measures;
    }

    @Override
    public double[] trial(long seed) {
        List<ModelEffect> effects = request.fit(
                        BarkleySimulation.draw(BarkleySimulation.CLUSTERS, seed).study(), 1)
                .effects();
        DoubleStream.Builder values = DoubleStream.builder().add(gap);
        for (Target target : targets) {
            ModelEffect effect = effects.stream().filter(target::is).findFirst().orElseThrow();
            values.add(requireNonNull(effect.estimate()) - target.truth()).add(covers(effect, target.truth()));
        }
        return values.build().toArray();
    }

    static double covers(ModelEffect effect, double truth) {
        return Quantity.of(requireNonNull(effect.lower()) <= truth && truth <= requireNonNull(effect.upper()));
    }
}
