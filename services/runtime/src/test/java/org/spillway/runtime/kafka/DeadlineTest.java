package org.spillway.runtime.kafka;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;

class DeadlineTest {
    private final AtomicInteger asked = new AtomicInteger();
    private final CompletableFuture<String> answer = new CompletableFuture<>();

    @Test
    void aQuestionThatWasLostIsSentAgainUntilItIsAnswered() {
        Runnable losesTwo = () -> {
            if (asked.incrementAndGet() == 3) {
                answer.complete("yes");
            }
        };

        assertThat(Deadline.in(Duration.ofMinutes(1)).insist(losesTwo, Duration.ofMillis(1), answer, "it"))
                .isEqualTo("yes");
        assertThat(asked).hasValue(3);
    }

    @Test
    void insistingEndsAtTheDeadlineThoughTheIntervalIsLonger() {
        assertThatThrownBy(() -> Deadline.in(Duration.ofMillis(10))
                        .insist(asked::incrementAndGet, Duration.ofDays(1), answer, "an answer"))
                .isInstanceOf(UnavailableException.class)
                .hasMessageStartingWith("Gave up waiting for an answer.");
        assertThat(asked).hasValue(1);
    }
}
