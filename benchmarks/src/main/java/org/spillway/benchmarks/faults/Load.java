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
final class Load implements AutoCloseable {
    private static final int LANES = 3;

    private final Sendings sendings = new Sendings();
    private final ExecutorService threads = Executors.newFixedThreadPool(LANES);
    private final List<Lane> lanes = new ArrayList<>();
    private final List<CompletableFuture<Void>> work = new ArrayList<>();

    Load(long seed, List<Instance> instances) {
        Random seeds = new Random(seed);
        for (int i = 0; i < LANES; i++) {
            Lane lane = new Lane(i, seeds.nextLong(), instances, sendings);
            lanes.add(lane);
            work.add(CompletableFuture.runAsync(lane, threads));
        }
    }

    /** Waits until every lane has had another request acknowledged. */
    void awaitProgress() {
        List<Integer> before = lanes.stream().map(Lane::acknowledged).toList();
        await(
                "events to be acknowledged",
                () -> IntStream.range(0, LANES).allMatch(i -> lanes.get(i).acknowledged() >= before.get(i) + 1));
    }

    void finish() {
        lanes.forEach(Lane::finish);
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
                .map(lane -> lane.trials().get(lane.trials().size() - 1))
                .toList();
    }

    List<String> trials() {
        return lanes.stream().flatMap(lane -> lane.trials().stream()).toList();
    }

    Sendings sendings() {
        return sendings;
    }

    @Override
    public void close() {
        threads.shutdownNow();
    }
}
