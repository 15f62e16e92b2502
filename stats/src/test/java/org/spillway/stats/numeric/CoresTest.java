package org.spillway.stats.numeric;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

class CoresTest {
    @Test
    @Timeout(value = 60, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
    void interruptingTheOwnerStopsEveryThreadInMidItem() {
        Thread owner = Thread.currentThread();
        Cores cores = new Cores(3);
        AtomicInteger running = new AtomicInteger();
        assertThatThrownBy(() -> cores.forEach(3, item -> {
                    if (running.incrementAndGet() == 3) {
                        owner.interrupt();
                    }
                    try {
                        while (true) {
                            cores.check();
                        }
                    } finally {
                        running.decrementAndGet();
                    }
                }))
                .isInstanceOf(CancellationException.class);
        assertThat(Thread.interrupted()).isTrue();
        assertThat(running).hasValue(0);
    }
}
