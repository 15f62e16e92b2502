package org.spillway.server.api;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import java.time.Duration;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.spillway.runtime.kafka.UnavailableException;

class ConcurrencyLimitTest {
    private final Counter refused = new SimpleMeterRegistry().counter("refused");

    @Test
    void whatDoesNotFitIsRefusedUntilRoomIsHandedBack() {
        ConcurrencyLimit room = new ConcurrencyLimit(10, Duration.ZERO, "others", refused);
        Runnable first = room.take(7);
        assertThatThrownBy(() -> room.take(4))
                .isInstanceOf(UnavailableException.class)
                .hasMessage("Spillway is busy with others.");
        room.take(3);
        first.run();
        room.take(7);
        assertThat(refused.count()).isEqualTo(1);
    }

    @Test
    void aFewQueueAndTheRestAreRefusedAtOnce() throws InterruptedException {
        ConcurrencyLimit room = new ConcurrencyLimit(1, Duration.ofMinutes(1), "others", refused);
        Runnable first = room.take(1);
        List<Thread> queue = Stream.generate(() -> new Thread(() -> room.take(1).run()))
                .limit(ConcurrencyLimit.LONGEST_QUEUE)
                .toList();
        queue.forEach(Thread::start);
        await().atMost(Duration.ofMinutes(1))
                .until(() -> queue.stream().allMatch(one -> one.getState() == Thread.State.TIMED_WAITING));
        assertThatThrownBy(() -> room.take(1)).isInstanceOf(UnavailableException.class);
        first.run();
        for (Thread one : queue) {
            one.join();
        }
        assertThat(refused.count()).isEqualTo(1);
    }
}
