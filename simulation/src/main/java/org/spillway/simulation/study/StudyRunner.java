package org.spillway.simulation.study;

import java.util.Arrays;
import java.util.List;
import java.util.NavigableMap;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.simple.RandomSource;
import org.spillway.stats.numeric.Require;

/**
 * Runs a study's trials. Each has a seed of its own and they are summed in order, so the results depend on neither the
 * number of threads nor the other studies that are run.
 */
public record StudyRunner(int trials, long seed, int threads) {
    public StudyRunner {
        Require.atLeast("the number of trials", trials, 2);
        Require.atLeast("the number of threads", threads, 1);
    }

    /** Tells of each trial as it ends, from any thread. */
    public StudyResult run(ValidationStudy study, Runnable progress) {
        UniformRandomProvider random = RandomSource.XO_SHI_RO_256_PP.create(
                seed * 0x9E3779B97F4A7C15L + study.name().hashCode());
        long[] seeds = new long[trials];
        Arrays.setAll(seeds, trial -> random.nextLong());
        double[][] values = new double[trials][];
        NavigableMap<Integer, String> failures = new ConcurrentSkipListMap<>();
        AtomicInteger next = new AtomicInteger();
        onEachThread(() -> {
            for (int trial = next.getAndIncrement(); trial < trials; trial = next.getAndIncrement()) {
                try {
                    values[trial] = study.trial(seeds[trial]);
                } catch (RuntimeException e) {
                    failures.put(trial, "trial " + (trial + 1) + ", from seed " + seeds[trial] + ": " + e);
                }
                progress.run();
            }
        });
        if (!failures.isEmpty()) {
            return new StudyResult(
                    study.name(), study.design(), false, failures.firstEntry().getValue(), List.of());
        }
        List<Quantity> measures = study.measures();
        List<MeasureResult> results = IntStream.range(0, measures.size())
                .mapToObj(m -> MeasureResult.of(
                        measures.get(m),
                        Arrays.stream(values).mapToDouble(trial -> trial[m]).toArray()))
                .toList();
        boolean passed = results.stream().noneMatch(result -> Boolean.FALSE.equals(result.passed()));
        return new StudyResult(study.name(), study.design(), passed, null, results);
    }

    private void onEachThread(Runnable work) {
        ExecutorService pool = Executors.newFixedThreadPool(threads);
        try {
            CompletableFuture.allOf(Stream.generate(() -> CompletableFuture.runAsync(work, pool))
                            .limit(threads)
                            .toArray(CompletableFuture<?>[]::new))
                    .join();
        } finally {
            pool.shutdownNow();
        }
    }
}
