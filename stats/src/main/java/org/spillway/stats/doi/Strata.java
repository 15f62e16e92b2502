package org.spillway.stats.doi;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The counted units, split until all of a stratum have the same chance under each policy and are in the same groups. */
final class Strata {
    /** Each counted unit's stratum. */
    final int[] of;

    final int[] sizes;
    /** By policy, and then by stratum. */
    final double[][] chances;
    /** Each group's strata. The first group is everyone. */
    final int[][] members;

    final int[] groupSizes;

    /** A group is a test of a position among the counted units. */
    Strata(int[] counted, List<Policy> policies, List<IntPredicate> groups) {
        of = new int[counted.length];
        policies.forEach(policy -> split(i -> policy.chance(counted[i])));
        groups.forEach(group -> split(i -> group.test(i) ? 1 : 0));
        sizes = new int[Arrays.stream(of).max().orElse(0) + 1];
        int[] example = new int[sizes.length];
        for (int i = 0; i < of.length; i++) {
            sizes[of[i]]++;
            example[of[i]] = i;
        }
        chances = policies.stream()
                .map(policy -> Arrays.stream(example)
                        .mapToDouble(i -> policy.chance(counted[i]))
                        .toArray())
                .toArray(double[][]::new);
        members = Stream.concat(Stream.<IntPredicate>of(i -> true), groups.stream())
                .map(group -> IntStream.range(0, sizes.length)
                        .filter(s -> group.test(example[s]))
                        .toArray())
                .toArray(int[][]::new);
        groupSizes = Stream.of(members)
                .mapToInt(strata -> Arrays.stream(strata).map(s -> sizes[s]).sum())
                .toArray();
    }

    private record Key(int stratum, double value) {}

    private void split(IntToDoubleFunction value) {
        if (IntStream.range(0, of.length).allMatch(i -> value.applyAsDouble(i) == value.applyAsDouble(0))) {
            return;
        }
        Map<Key, Integer> numbers = new HashMap<>();
        Arrays.setAll(of, i -> numbers.computeIfAbsent(new Key(of[i], value.applyAsDouble(i)), key -> numbers.size()));
    }
}
