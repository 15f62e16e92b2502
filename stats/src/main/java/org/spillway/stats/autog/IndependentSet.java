package org.spillway.stats.autog;

import java.util.Arrays;
import java.util.PriorityQueue;
import java.util.stream.IntStream;

/** A large set of units of which no two are tied. Given everyone else, their values are independent. */
final class IndependentSet {
    private IndependentSet() {}

    /** Takes, again and again, the candidate that rules out the fewest others. The result is maximal, and in order. */
    static int[] among(Network network, int[] candidates) {
        boolean[] open = new boolean[network.units];
        Arrays.stream(candidates).forEach(unit -> open[unit] = true);
        int[] rivals = new int[network.units];
        PriorityQueue<Long> queue = new PriorityQueue<>();
        for (int unit : candidates) {
            rivals[unit] = openNeighbours(network, unit, open).length;
            queue.add(((long) rivals[unit] << 32) | unit);
        }
        IntStream.Builder chosen = IntStream.builder();
        while (!queue.isEmpty()) {
            int unit = queue.remove().intValue();
            if (!open[unit]) {
                continue;
            }
            network.check();
            chosen.add(unit);
            open[unit] = false;
            for (int rival : openNeighbours(network, unit, open)) {
                open[rival] = false;
                for (int freed : openNeighbours(network, rival, open)) {
                    rivals[freed]--;
                    queue.add(((long) rivals[freed] << 32) | freed);
                }
            }
        }
        return chosen.build().sorted().toArray();
    }

    private static int[] openNeighbours(Network network, int unit, boolean[] open) {
        return Arrays.stream(network.neighbours, network.starts[unit], network.starts[unit + 1])
                .filter(other -> open[other])
                .toArray();
    }
}
