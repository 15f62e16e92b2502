package org.spillway.runtime.kafka;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.IntStream;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.streams.KafkaStreams.State;
import org.junit.jupiter.api.Test;

class StreamVitalsTest {
    private final AtomicLong now = new AtomicLong();
    private final StreamVitals vitals = new StreamVitals(now::get);

    @Test
    void aBriefRebalanceIsExcusedButNotTheFirstNorALongOne() {
        vitals.entered(State.REBALANCING);
        assertThat(vitals.obstacle()).contains("restoring");
        vitals.entered(State.RUNNING);
        now.addAndGet(Duration.ofHours(1).toNanos());
        vitals.entered(State.REBALANCING);
        assertThat(vitals.obstacle()).isNull();
        now.addAndGet(StreamVitals.GRACE.toNanos());
        assertThat(vitals.obstacle()).contains("restoring");
        assertThat(vitals.death()).isNull();
    }

    @Test
    void restoringIsNeverExcusedAndEndsWhenTheStreamRunsEvenIfNoOneSaysSo() {
        TopicPartition changelog = new TopicPartition("changelog", 0);
        vitals.entered(State.RUNNING);
        vitals.entered(State.REBALANCING);
        vitals.restoring(changelog);
        assertThat(vitals.obstacle()).isEqualTo("The stream is restoring its state.");
        vitals.restored(changelog);
        assertThat(vitals.obstacle()).isNull();
        vitals.restoring(changelog);
        vitals.entered(State.RUNNING);
        assertThat(vitals.obstacle()).isNull();
    }

    @Test
    void aStreamThatHasStoppedIsDeadAtOnce() {
        vitals.entered(State.RUNNING);
        vitals.entered(State.PENDING_ERROR);
        assertThat(vitals.death()).contains("stopped").isEqualTo(vitals.obstacle());
        vitals.entered(State.ERROR);
        assertThat(vitals.death()).contains("stopped");
    }

    @Test
    void aRunOfFaultsIsDeathUntilItEndsButScatteredOnesAreNot() {
        vitals.entered(State.RUNNING);
        for (int fault = 0; fault < 2 * StreamVitals.HOPELESS_FAULTS; fault++) {
            now.addAndGet(StreamVitals.CALM.toNanos());
            vitals.faulted();
            assertThat(vitals.death()).isNull();
        }
        IntStream.range(1, StreamVitals.HOPELESS_FAULTS).forEach(fault -> vitals.faulted());
        assertThat(vitals.death()).contains("again and again").isEqualTo(vitals.obstacle());
        now.addAndGet(StreamVitals.CALM.toNanos());
        assertThat(vitals.obstacle()).isNull();
    }
}
