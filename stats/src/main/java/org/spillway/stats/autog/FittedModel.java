package org.spillway.stats.autog;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.spillway.stats.numeric.EstimationException;
import org.spillway.stats.numeric.Normal;
import org.spillway.stats.regression.Basis;
import org.spillway.stats.regression.Cholesky;

/** An auto-model fitted to the observed data, and two ways to draw the parameters that other data might have given. */
final class FittedModel {
    private final AutoModel model;
    private final PseudoLikelihood likelihood;
    private final PseudoLikelihood.Peak peak;
    private final List<ConditionalLaw> laws;

    FittedModel(AutoModel model) {
        this.model = model;
        likelihood = new PseudoLikelihood(model, model.network.observed());
        IntStream.range(0, model.parts.size()).forEach(this::requireEstimable);
        peak = likelihood.maximize(model.start());
        if (!peak.reached()) {
            throw new EstimationException(
                    "the model of "
                            + model.parts.stream().map(this::name).collect(Collectors.joining(", "))
                            + " has no best fit. A variable may be an exact function of the others, or the same for all who are tied.");
        }
        laws = model.laws(peak.parameters());
    }

    private String name(AutoModel.Part part) {
        return model.network.variable(part.variable()).name();
    }

    private void requireEstimable(int k) {
        AutoModel.Part part = model.parts.get(k);
        if (model.rows.length <= part.slots().length) {
            throw new EstimationException(
                    "the model of " + name(part) + " has " + part.slots().length
                            + " parameters, but can be fitted to only " + model.rows.length
                            + " units. A unit counts only if its neighbours' values are known too, and with the coding estimator only if no other that counts is tied to it.");
        }
        double[] values = model.network.variable(part.variable()).values();
        if (Arrays.stream(model.rows).allMatch(unit -> values[unit] == values[model.rows[0]])) {
            throw new EstimationException(name(part) + " is the same for every unit that its model is fitted to");
        }
        double[][] columns = likelihood.columns(k);
        double[][] rows = new double[model.network.units][];
        double[] weights = new double[rows.length];
        for (int unit : model.rows) {
            rows[unit] = new double[columns.length];
            Arrays.setAll(rows[unit], j -> columns[j][unit]);
            weights[unit] = 1;
        }
        List<String> names =
                part.terms().stream().map(term -> term.name(model.network)).toList();
        new Basis(names, rows, model.rows, weights, model.network.cores()).requireAll("the model of " + name(part));
    }

    /**
     * Refuses a logistic outcome model whose last step gained nothing, yet moved some units far. Among covariates that
     * does no harm: two that exclude each other, as the levels of a factor do, go on doing so in the chains.
     */
    FittedModel requireNoSeparation() {
        AutoModel.Part part = model.parts.get(0);
        double[][] columns = likelihood.columns(0);
        double[] step = peak.step();
        boolean separated = part.binary()
                && Arrays.stream(model.rows).anyMatch(unit -> {
                    double move = 0;
                    for (int j = 0; j < columns.length; j++) {
                        move += step[j] * columns[j][unit];
                    }
                    return Math.abs(move) > 0.5;
                });
        if (!separated) {
            return this;
        }
        double[] shares = new double[columns.length];
        Arrays.setAll(
                shares,
                j -> Math.abs(step[j])
                        * RunningMoments.sd(Arrays.stream(model.rows)
                                .mapToDouble(unit -> columns[j][unit])
                                .toArray()));
        double most = Arrays.stream(shares).max().orElse(0);
        throw new EstimationException("the model of " + name(part) + " has separation: "
                + IntStream.range(0, shares.length)
                        .filter(j -> shares[j] >= most / 4)
                        .limit(5)
                        .mapToObj(j -> part.terms().get(j).name(model.network))
                        .collect(Collectors.joining(" and "))
                + " can tell some units' outcomes exactly. Use fewer covariates, or wait for more outcomes.");
    }

    List<ConditionalLaw> laws() {
        return laws;
    }

    int iterations() {
        return peak.iterations();
    }

    /**
     * Draws from the coding estimator's normal law (Result 1). One conditional is a true likelihood on an independent
     * set. The product of several at one unit is not, and needs the sandwich of section 3.5.
     */
    Function<SplittableRandom, List<ConditionalLaw>> normalDraws() {
        Cholesky middle = model.parts.size() > 1 ? likelihood.scoreSquares(peak.parameters()) : peak.information();
        return random -> {
            double[] white = new double[model.size()];
            Arrays.setAll(white, j -> Normal.upperQuantile(((random.nextLong() >>> 12) + 0.5) * 0x1p-52));
            return model.laws(
                    PseudoLikelihood.moved(peak.parameters(), peak.information().solve(middle.colour(white)), 1));
        };
    }

    /**
     * Eight refits, each to these variables drawn afresh from the fitted field. All others stay as observed, so the
     * outcome's bootstrap needs no model of treatment. A refit that finds no peak is null.
     */
    List<@Nullable List<ConditionalLaw>> bootstrap(int burnIn, SplittableRandom random) {
        NetworkState field = new NetworkState(model.network);
        field.run(laws, burnIn, random);
        List<@Nullable List<ConditionalLaw>> refits = new ArrayList<>();
        for (int lane = 0; lane < Chains.LANES; lane++) {
            PseudoLikelihood.Peak refit =
                    new PseudoLikelihood(model, field.data(laws, lane)).maximize(peak.parameters());
            refits.add(refit.reached() ? model.laws(refit.parameters()) : null);
        }
        return refits;
    }
}
