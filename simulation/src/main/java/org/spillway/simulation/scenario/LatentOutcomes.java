package org.spillway.simulation.scenario;

import java.util.ArrayList;
import java.util.List;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.ContinuousSampler;
import org.jspecify.annotations.Nullable;
import org.spillway.stats.numeric.Normal;

/** Draws outcomes of any kind from normal variables, of which an egonetwork shares one and a person's visits another. */
record LatentOutcomes(Scenario scenario, UniformRandomProvider random, ContinuousSampler normal) {
    /** The share of a person's own variance that stays from visit to visit. */
    private static final double LASTING = 0.5;

    private static final int ANSWERS = 5;

    /** A value, with the days from the assignment at which it is seen. */
    record Drawn(String visit, double value, @Nullable Double exposure, double day) {}

    /** One who is lost drops out before some visit, any of them equally likely. */
    List<Drawn> person(double level, double shared) {
        OutcomeDistribution outcomes = scenario.outcomes();
        List<String> visits = outcomes.visits().isEmpty() ? List.of("") : outcomes.visits();
        double icc = outcomes.icc();
        double own = normal.sample();
        int seen = random.nextDouble() < scenario.fieldwork().loss() ? random.nextInt(visits.size()) : visits.size();
        boolean timed = outcomes.shape() == OutcomeDistribution.Shape.TIME_TO_EVENT;
        List<Drawn> drawn = new ArrayList<>();
        for (int visit = 0; visit < seen; visit++) {
            double z = Math.sqrt(icc) * shared
                    + Math.sqrt(1 - icc)
                            * (timed ? own : Math.sqrt(LASTING) * own + Math.sqrt(1 - LASTING) * normal.sample());
            double lags = visit + 0.75 + random.nextDouble() / 2;
            Double exposure = outcomes.shape() == OutcomeDistribution.Shape.COUNT
                    ? Double.valueOf((50 + random.nextInt(101)) / 100.0)
                    : null;
            double value = value(level, z, exposure == null ? lags / visits.size() : exposure);
            drawn.add(new Drawn(
                    visits.get(visit),
                    value,
                    exposure,
                    lags * scenario.fieldwork().lagDays()));
            if (timed && value == 1) {
                break;
            }
        }
        return drawn;
    }

    /** The time is an exposure, or the share of the whole follow-up that has passed. */
    private double value(double level, double z, double time) {
        double above = Normal.tail(z);
        return switch (scenario.outcomes().shape()) {
            case NORMAL -> level + scenario.outcomes().sd() * z;
            case SKEWED -> level + scenario.outcomes().sd() * (-StrictMath.log(above) - 1);
            case BINARY -> above < level ? 1 : 0;
            case TIME_TO_EVENT -> above < 1 - StrictMath.pow(1 - level, time) ? 1 : 0;
            case ORDINAL ->
                Math.min(ANSWERS, 1 + Math.floor(ANSWERS / (1 + above / (1 - above) * StrictMath.exp(-level))));
            case COUNT -> poisson(level * time, 1 - above);
        };
    }

    private static double poisson(double mean, double quantile) {
        int count = 0;
        double chance = StrictMath.exp(-mean);
        for (double below = chance; below < quantile && chance > 0; below += chance) {
            chance *= mean / ++count;
        }
        return count;
    }
}
