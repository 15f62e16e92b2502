package org.spillway.topology;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.apache.kafka.streams.processor.api.MockProcessorContext;
import org.apache.kafka.streams.processor.api.MockProcessorContext.CapturedPunctuator;
import org.junit.jupiter.api.Test;

class ScheduledPunctuationTest {
    private final MockProcessorContext<String, String> context = new MockProcessorContext<>();
    private final List<Long> rings = new ArrayList<>();
    private final ScheduledPunctuation punctuation = new ScheduledPunctuation(context, rings::add);

    @Test
    void aDistantAlarmIsSetNoMoreThanAMinuteAhead() {
        punctuation.ringBy(Duration.ofDays(30).toMillis(), 0);
        punctuation.ringBy(Duration.ofDays(20).toMillis(), 1000);
        assertThat(context.scheduledPunctuators())
                .extracting(CapturedPunctuator::getInterval)
                .containsExactly(Duration.ofMinutes(1));
    }

    @Test
    void anEarlierTimeReplacesALaterOneAndRingsOnce() {
        punctuation.ringBy(500, 0);
        punctuation.ringBy(200, 0);
        assertThat(context.scheduledPunctuators())
                .extracting(CapturedPunctuator::cancelled)
                .containsExactly(true, false);

        context.scheduledPunctuators().get(1).getPunctuator().punctuate(200);
        assertThat(rings).containsExactly(200L);
        assertThat(context.scheduledPunctuators()).allMatch(CapturedPunctuator::cancelled);
    }
}
