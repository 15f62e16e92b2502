package org.spillway.stats.autog;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Turns conditionals into effects, by simulating the network under each allocation (section 4 of the paper). */
final class GFormula {
    private final Network network;
    private final AutoGOptions options;
    private final int burnIn;
    private final List<Double> grid;
    private final List<Estimand> estimands = new ArrayList<>();

    /** The value is a function of the arms at each allocation of the grid. */
    record Estimand(
            String name, double allocation, @Nullable Double versus, ToDoubleFunction<List<ArmMeans>> value) {}

    GFormula(Network network, AutoGOptions options, int burnIn) {
        this.network = network;
        this.options = options;
        this.burnIn = burnIn;
        grid = grid(options);
        for (int i = 0; i < grid.size(); i++) {
            if (isAsked(i)) {
                addEstimands(i);
            }
        }
    }

    /** The allocations, and 0, against which the paper takes its spillover. */
    static List<Double> grid(AutoGOptions options) {
        return Stream.concat(Stream.of(0.0), options.allocations().stream().filter(share -> share > 0))
                .toList();
    }

    private boolean isAsked(int i) {
        return i > 0 || options.allocations().get(0) == 0;
    }

    private void addEstimands(int i) {
        add("mean", i, null, arms -> arms.get(i).mean());
        add("mean_untreated", i, null, arms -> arms.get(i).untreated());
        add("mean_treated", i, null, arms -> arms.get(i).treated());
        add("direct", i, null, arms -> arms.get(i).treated() - arms.get(i).untreated());
        IntStream.range(0, i).forEach(j -> {
            Double versus = grid.get(j);
            add("overall", i, versus, arms -> arms.get(i).mean() - arms.get(j).mean());
            add(
                    "spillover_untreated",
                    i,
                    versus,
                    arms -> arms.get(i).untreated() - arms.get(j).untreated());
            if (isAsked(j)) {
                add(
                        "spillover_treated",
                        i,
                        versus,
                        arms -> arms.get(i).treated() - arms.get(j).treated());
            }
            add("total", i, versus, arms -> arms.get(i).treated() - arms.get(j).untreated());
        });
    }

    private void add(String name, int i, @Nullable Double versus, ToDoubleFunction<List<ArmMeans>> value) {
        estimands.add(new Estimand(name, grid.get(i), versus, value));
    }

    List<Estimand> estimands() {
        return estimands;
    }

    /** Each estimand from one block of eight chains. Blocks with different seeds are independent. */
    double[] block(ConditionalLaws laws, long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        NetworkState field = new NetworkState(network);
        field.run(laws.covariates(), burnIn, random);
        List<ArmMeans> arms;
        if (network.variable(network.outcome).binary()) {
            LogisticArms chains =
                    new LogisticArms(network, field, laws.outcome(), burnIn, options.sweeps(), random.nextLong());
            arms = IntStream.range(0, grid.size())
                    .mapToObj(i -> isAsked(i) ? chains.at(grid.get(i)) : chains.untreated())
                    .toList();
        } else {
            arms = grid.stream()
                    .map(new GaussianArms(network, field, laws.outcome(), random)::at)
                    .toList();
        }
        return estimands.stream()
                .mapToDouble(estimand -> estimand.value().applyAsDouble(arms))
                .toArray();
    }
}
