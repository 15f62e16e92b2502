package org.spillway.stats.numeric;

import java.util.Arrays;
import java.util.NavigableMap;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.IntConsumer;

/**
 * Spreads one computation over threads. The work is cut into blocks by its size alone and summed in their order, so no
 * bit of a result depends on the number of threads. Interrupting the thread that made this stops them all.
 */
public final class Cores {
    private static final int BLOCKS = 64;

    private final Thread owner = Thread.currentThread();
    private final int threads;

    /** Waiting clears a thread's interrupt, so an owner that is woken from it leaves word here. */
    private volatile boolean stopped;

    /** Adds one item's part to a running total. */
    public interface Term {
        void add(int item, double[] total);
    }

    public Cores(int threads) {
        Require.atLeast("the number of threads", threads, 1);
        this.threads = threads;
    }

    /** Throws a {@link CancellationException} if the owner has been interrupted. Any thread may call it. */
    public void check() {
        if (stopped || owner.isInterrupted()) {
            throw new CancellationException("the fit was interrupted");
        }
    }

    public void forEach(int items, IntConsumer action) {
        sum(items, 0, (item, total) -> action.accept(item));
    }

    public double[] sum(int items, int width, Term term) {
        int blocks = Math.min(items, BLOCKS);
        double[][] parts = new double[blocks][];
        run(blocks, block -> {
            parts[block] = new double[width];
            int end = (int) ((block + 1L) * items / blocks);
            for (int item = (int) ((long) block * items / blocks); item < end; item++) {
                check();
                term.add(item, parts[block]);
            }
        });
        double[] total = new double[width];
        for (double[] part : parts) {
            Arrays.setAll(total, k -> total[k] + part[k]);
        }
        return total;
    }

    /** Of several failures, that of the first block is thrown. */
    private void run(int blocks, IntConsumer action) {
        AtomicInteger next = new AtomicInteger();
        NavigableMap<Integer, RuntimeException> failures = new ConcurrentSkipListMap<>();
        Runnable work = () -> {
            for (int block = next.getAndIncrement(); block < blocks; block = next.getAndIncrement()) {
                try {
                    action.accept(block);
                } catch (RuntimeException e) {
                    failures.put(block, e);
                    next.set(blocks);
                }
            }
        };
        CompletableFuture<?>[] others = new CompletableFuture<?>[Math.max(0, Math.min(threads, blocks) - 1)];
        Arrays.setAll(others, i -> CompletableFuture.runAsync(work, task -> new Thread(task, "fit").start()));
        try {
            work.run();
        } finally {
            next.set(blocks);
            await(CompletableFuture.allOf(others));
        }
        check();
        if (!failures.isEmpty()) {
            throw failures.firstEntry().getValue();
        }
    }

    private void await(CompletableFuture<Void> others) {
        CountDownLatch ended = new CountDownLatch(1);
        CompletableFuture<Void> signalled = others.whenComplete((result, failure) -> ended.countDown());
        try {
            ended.await();
        } catch (InterruptedException e) {
            stopped = true;
            Thread.currentThread().interrupt();
        }
        signalled.join();
    }
}
