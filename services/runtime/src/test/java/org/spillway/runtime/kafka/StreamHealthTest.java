package org.spillway.runtime.kafka;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.IntStream;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.streams.KafkaStreams.State;
import org.junit.jupiter.api.Test;

class StreamHealthTest {
    private final AtomicLong now = new AtomicLong();
    private final StreamHealth health = new StreamHealth(now::get);

    @Test
    void aBriefRebalanceIsExcusedButNotTheFirstNorALongOne() {
        health.entered(State.REBALANCING);
        assertThat(health.obstacle()).contains("restoring");
        health.entered(State.RUNNING);
        now.addAndGet(Duration.ofHours(1).toNanos());
        health.entered(State.REBALANCING);
        assertThat(health.obstacle()).isNull();
        now.addAndGet(StreamHealth.GRACE.toNanos());
        assertThat(health.obstacle()).contains("restoring");
        assertThat(health.death()).isNull();
    }

    @Test
    void restoringIsNeverExcusedAndEndsWhenTheStreamRunsEvenIfNoOneSaysSo() {
        TopicPartition changelog = new TopicPartition("changelog", 0);
        health.entered(State.RUNNING);
        health.entered(State.REBALANCING);
        health.restoring(changelog);
        assertThat(health.obstacle()).isEqualTo("The stream is restoring its state.");
        health.restored(changelog);
        assertThat(health.obstacle()).isNull();
        health.restoring(changelog);
        health.entered(State.RUNNING);
        assertThat(health.obstacle()).isNull();
    }

    @Test
    void aStreamThatHasStoppedIsDeadAtOnce() {
        health.entered(State.RUNNING);
        health.entered(State.PENDING_ERROR);
        assertThat(health.death()).contains("stopped").isEqualTo(health.obstacle());
        health.entered(State.ERROR);
        assertThat(health.death()).contains("stopped");
    }

    @Test
    void aRunOfFaultsIsDeathUntilItEndsButScatteredOnesAreNot() {
        health.entered(State.RUNNING);
        for (int fault = 0; fault < 2 * StreamHealth.HOPELESS_FAULTS; fault++) {
            now.addAndGet(StreamHealth.CALM.toNanos());
            health.faulted();
            assertThat(health.death()).isNull();
        }
        IntStream.range(1, StreamHealth.HOPELESS_FAULTS).forEach(fault -> health.faulted());
        assertThat(health.death()).contains("again and again").isEqualTo(health.obstacle());
        now.addAndGet(StreamHealth.CALM.toNanos());
        assertThat(health.obstacle()).isNull();
    }
}
