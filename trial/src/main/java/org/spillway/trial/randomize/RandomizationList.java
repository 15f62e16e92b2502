package org.spillway.trial.randomize;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.spillway.trial.event.Arm;
import org.spillway.trial.format.Hashes;
import org.spillway.trial.protocol.Design;
import org.spillway.trial.protocol.RandomizationPlan;
import org.spillway.trial.report.Json;
import org.spillway.trial.status.TrialStatus;

/**
 * The secret from which every stratum's sequence of arms follows. A trial starts a new list when its scheme is amended,
 * and after an unlock, since a lock reveals the seed.
 *
 * @param list its number, from 1
 * @param seed 32 bytes, in hexadecimal
 * @param locks how often the trial had been locked when it began
 */
public record RandomizationList(
        String trialId,
        int list,
        String seed,
        double allocation,
        List<String> strata,
        List<Integer> blocks,
        int locks) {
    public static final int SEED_BYTES = 32;

    /** A place in a stratum's sequence. Blocks are numbered from 1. */
    public record Place(long block, int blockSize, Arm arm) {}

    /** Whether it is the list that a trial goes on with. */
    boolean serves(Design design, TrialStatus status) {
        RandomizationPlan plan = requireNonNull(design.randomization());
        return allocation == design.allocation()
                && strata.equals(plan.strata())
                && blocks.equals(plan.blocks())
                && locks == status.locks();
    }

    /** The SHA-256 of the seed's text. It is published when the list begins, so that the seed cannot be changed unnoticed. */
    public String commitment() {
        return Hashes.sha256(seed);
    }

    /** A stratum's places, from the first, without end. */
    public Stream<Place> places(List<String> stratum) {
        String name = Json.compact(stratum);
        return LongStream.iterate(1, block -> block + 1).boxed().flatMap(block -> block(name, block));
    }

    /** Draw 0 picks the size. The places whose own draws are the lowest go to treatment. */
    private Stream<Place> block(String stratum, long block) {
        int size = blocks.get((int) (Long.parseLong(draw(stratum, block, 0).substring(0, 12), 16) % blocks.size()));
        List<String> draws = IntStream.rangeClosed(1, size)
                .mapToObj(place -> draw(stratum, block, place))
                .toList();
        String highest = draws.stream().sorted().toList().get(RandomizationPlan.treated(size, allocation) - 1);
        return draws.stream()
                .map(draw -> new Place(block, size, draw.compareTo(highest) <= 0 ? Arm.TREATMENT : Arm.CONTROL));
    }

    private String draw(String stratum, long block, int place) {
        return Hashes.sha256(stratum + " " + block + " " + place + " " + seed);
    }

    /** The seed must not reach a log. */
    @Override
    public String toString() {
        return "randomization list " + list + " of " + trialId;
    }
}
