package org.spillway.benchmarks.faults;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;

/** The steady load: several trials at once, each sent by its own thread. */
final class SteadyLoad implements AutoCloseable {
    private static final int LANES = 3;

    private final SendCounts sendings = new SendCounts();
    private final ExecutorService threads = Executors.newFixedThreadPool(LANES + 1);
    private final List<TrialSender> lanes = new ArrayList<>();
    private final List<CompletableFuture<Void>> work = new ArrayList<>();

    final RandomizedTrial randomized;

    SteadyLoad(long seed, List<Instance> instances) {
        randomized = new RandomizedTrial(instances, sendings);
        work.add(CompletableFuture.runAsync(randomized, threads));
        Random seeds = new Random(seed);
        for (int i = 0; i < LANES; i++) {
            TrialSender sender = new TrialSender(i, seeds.nextLong(), instances, sendings);
            lanes.add(sender);
            work.add(CompletableFuture.runAsync(sender, threads));
        }
    }

    /** Waits until every lane has had another request acknowledged. */
    void awaitProgress() {
        List<Integer> before = lanes.stream().map(TrialSender::acknowledged).toList();
        await(
                "events to be acknowledged",
                () -> IntStream.range(0, LANES).allMatch(i -> lanes.get(i).acknowledged() >= before.get(i) + 1));
    }

    void finish() {
        lanes.forEach(TrialSender::finish);
        randomized.finish();
        await("the last events to be acknowledged", () -> work.stream().allMatch(CompletableFuture::isDone));
        work.forEach(CompletableFuture::join);
    }

    private void await(String awaited, BooleanSupplier condition) {
        Waiting.until(awaited, () -> {
            work.stream().filter(CompletableFuture::isCompletedExceptionally).forEach(CompletableFuture::join);
            return condition.getAsBoolean();
        });
    }

    /** The trial that each lane is sending. */
    List<String> current() {
        return lanes.stream()
                .map(sender -> sender.trials().get(sender.trials().size() - 1))
                .toList();
    }

    List<String> trials() {
        return lanes.stream().flatMap(sender -> sender.trials().stream()).toList();
    }

    SendCounts sendings() {
        return sendings;
    }

    @Override
    public void close() {
        threads.shutdownNow();
    }
}
