package org.spillway.simulation.scenario;

import java.time.Instant;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.NoSuchElementException;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.ContinuousSampler;
import org.apache.commons.rng.sampling.distribution.DiscreteSampler;
import org.apache.commons.rng.sampling.distribution.GuideTableDiscreteSampler;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;
import org.apache.commons.rng.simple.RandomSource;
import org.spillway.trial.event.Arm;
import org.spillway.trial.event.Event;
import org.spillway.trial.event.Times;

/** Draws a scenario's egonetworks one at a time, in order of enrolment. */
final class EgonetworkGenerator implements Iterator<SimulatedEgonetwork> {
    /** Every simulated trial is over by then, so any correction stamped with today's time stands. */
    private static final long END = Instant.parse("2025-01-01T00:00:00Z").getEpochSecond();

    private static final double DAY = 86_400;

    private final Scenario scenario;
    private final UniformRandomProvider random;
    private final DiscreteSampler subgroups;
    private final ContinuousSampler noise;
    private final LatentOutcomes latent;
    private int enrolled;
    private List<SimulatedEgonetwork.Person> lent = List.of();

    EgonetworkGenerator(Scenario scenario, long seed) {
        this.scenario = scenario;
        random = RandomSource.XO_SHI_RO_256_PP.create(seed);
        subgroups = GuideTableDiscreteSampler.of(
                random,
                scenario.subgroups().stream()
                        .mapToDouble(Scenario.Subgroup::share)
                        .toArray());
        ContinuousSampler exponential = ZigguratSampler.Exponential.of(random);
        ContinuousSampler normal = ZigguratSampler.NormalizedGaussian.of(random);
        latent = new LatentOutcomes(scenario, random, normal);
        noise = scenario.outcomes().isLatent()
                ? normal
                : switch (scenario.outcomes().shape()) {
                    case SKEWED -> () -> exponential.sample() - 1;
                    case BINARY -> random::nextDouble;
                    default -> normal;
                };
    }

    @Override
    public boolean hasNext() {
        return enrolled < scenario.egonetworks();
    }

    @Override
    public SimulatedEgonetwork next() {
        if (!hasNext()) {
            throw new NoSuchElementException();
        }
        DataCollection fieldwork = scenario.fieldwork();
        double toCome = 1 - (enrolled + random.nextDouble()) / scenario.egonetworks();
        double day = -toCome * fieldwork.accrualDays()
                - (Math.max(1, scenario.outcomes().visits().size()) + 0.25) * fieldwork.lagDays();
        String id = "E" + ++enrolled;
        Scenario.Subgroup subgroup = scenario.subgroups().get(subgroups.sample());
        boolean treated = random.nextDouble() < scenario.allocation();
        int size = scenario.sizes().get(random.nextInt(scenario.sizes().size()));
        double shared = noise.sample();
        List<SimulatedEgonetwork.Person> members = new ArrayList<>(size);
        List<SimulatedEgonetwork.Person> borrowed = lent;
        lent = new ArrayList<>();
        for (int i = 1; i <= size; i++) {
            SimulatedEgonetwork.Person member = person(
                    id + "-M" + i,
                    scenario.outcomes().shifted(subgroup.baseline(), treated ? subgroup.effect() : 0),
                    shared,
                    day);
            members.add(member);
            if (random.nextDouble() < fieldwork.overlap()) {
                lent.add(member);
            }
        }
        Double direct = scenario.outcomes().directEffect();
        SimulatedEgonetwork.Person index = direct == null
                ? new SimulatedEgonetwork.Person(id, List.of())
                : person(id, scenario.outcomes().shifted(subgroup.baseline(), treated ? direct : 0), shared, day);
        return new SimulatedEgonetwork(
                index,
                subgroup.name(),
                treated ? Arm.TREATMENT : Arm.CONTROL,
                micros(day),
                members,
                borrowed,
                isDated());
    }

    private SimulatedEgonetwork.Person person(String id, double mean, double shared, double day) {
        if (scenario.outcomes().isLatent()) {
            return new SimulatedEgonetwork.Person(
                    id,
                    latent.person(mean, shared).stream()
                            .map(drawn -> new Event.Outcome(
                                    id,
                                    Scenario.OUTCOME,
                                    drawn.visit(),
                                    drawn.value(),
                                    drawn.exposure(),
                                    isDated() ? Times.instant(micros(day + drawn.day())) : null,
                                    micros(day + drawn.day())))
                            .toList());
        }
        double outcome = outcome(mean, shared);
        boolean lost = random.nextDouble() < scenario.fieldwork().loss();
        double lag = scenario.fieldwork().lagDays() * (0.75 + random.nextDouble() / 2);
        return new SimulatedEgonetwork.Person(
                id,
                lost ? List.of() : List.of(new Event.Outcome(id, Scenario.OUTCOME, "", outcome, micros(day + lag))));
    }

    private boolean isDated() {
        return scenario.outcomes().shape() == OutcomeDistribution.Shape.TIME_TO_EVENT;
    }

    private double outcome(double mean, double shared) {
        OutcomeDistribution outcomes = scenario.outcomes();
        double loading = Math.sqrt(outcomes.icc());
        if (outcomes.shape() == OutcomeDistribution.Shape.BINARY) {
            // Two members both take the shared draw with chance icc, and are otherwise independent.
            return (random.nextDouble() < loading ? shared : noise.sample()) < mean ? 1 : 0;
        }
        return mean + outcomes.sd() * (loading * shared + Math.sqrt(1 - outcomes.icc()) * noise.sample());
    }

    /** A day counted from the end, to the second. */
    private static long micros(double day) {
        return (END + (long) Math.floor(day * DAY)) * 1_000_000;
    }
}
