package org.spillway.stats.autog;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.spillway.stats.numeric.Cores;

/** The parameters that other data might have given, and the effects under each. Their spread is the standard error. */
final class ParameterDraws {
    static final ParameterDraws NONE = new ParameterDraws(List.of());

    private final List<Draw> draws;

    @SuppressWarnings("ArrayRecordComponent") // It is read, and never compared.
    private record Draw(List<ConditionalLaw> laws, double[] effects) {}

    private ParameterDraws(List<Draw> draws) {
        this.draws = draws;
    }

    /** Gives eight sets of conditionals, with null for one that could not be had. */
    interface Source {
        List<@Nullable List<ConditionalLaw>> eight(SplittableRandom random);
    }

    static Source source(FittedModel model, AutoGOptions.Fitting fitting, int burnIn) {
        if (fitting == AutoGOptions.Fitting.PSEUDO_LIKELIHOOD) {
            return random -> model.bootstrap(burnIn, random);
        }
        Function<SplittableRandom, List<ConditionalLaw>> normal = model.normalDraws();
        return random -> {
            List<@Nullable List<ConditionalLaw>> laws = new ArrayList<>();
            IntStream.range(0, Chains.LANES).forEach(lane -> laws.add(normal.apply(random)));
            return laws;
        };
    }

    /** The two models' scores are uncorrelated, so each is drawn by itself. */
    static ParameterDraws of(
            int count,
            Source outcome,
            Source covariates,
            Function<ConditionalLaws, double[]> effects,
            SplittableRandom random,
            Cores cores) {
        long[] seeds = AutoG.seeds((count + Chains.LANES - 1) / Chains.LANES, random);
        @Nullable Draw[] draws = new Draw[count];
        cores.forEach(seeds.length, block -> {
            SplittableRandom own = new SplittableRandom(seeds[block]);
            List<@Nullable List<ConditionalLaw>> outcomes = outcome.eight(own);
            List<@Nullable List<ConditionalLaw>> others = covariates.eight(own);
            for (int lane = 0; lane < Math.min(Chains.LANES, count - Chains.LANES * block); lane++) {
                List<ConditionalLaw> first = outcomes.get(lane);
                List<ConditionalLaw> rest = others.get(lane);
                if (first != null && rest != null) {
                    ConditionalLaws laws = new ConditionalLaws(first.get(0), rest);
                    draws[Chains.LANES * block + lane] = new Draw(laws.all(), effects.apply(laws));
                }
            }
        });
        List<Draw> usable = new ArrayList<>();
        for (Draw draw : draws) {
            if (draw != null && Arrays.stream(draw.effects()).allMatch(Double::isFinite)) {
                usable.add(draw);
            }
        }
        return new ParameterDraws(usable);
    }

    int count() {
        return draws.size();
    }

    double effectSe(int estimand) {
        return RunningMoments.sd(
                draws.stream().mapToDouble(draw -> draw.effects()[estimand]).toArray());
    }

    double coefficientSe(int law, int term) {
        return RunningMoments.sd(draws.stream()
                .mapToDouble(draw -> draw.laws().get(law).coefficients()[term])
                .toArray());
    }
}
