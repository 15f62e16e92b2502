package org.spillway.runtime;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.time.ZoneOffset;
import java.util.Optional;
import org.junit.jupiter.api.Test;

class ClockWatchTest {
    private Instant wall = Instant.EPOCH;
    private long steady;

    private final ClockWatch watch =
            new ClockWatch(((InstantSource) () -> wall).withZone(ZoneOffset.UTC), () -> steady);

    private Optional<Duration> afterASecondInWhichItMoves(long seconds) {
        steady += 1_000_000_000;
        wall = wall.plusSeconds(seconds);
        return watch.wentBack();
    }

    @Test
    void onlyALongStepBackIsTold() {
        assertThat(afterASecondInWhichItMoves(1)).isEmpty();
        assertThat(afterASecondInWhichItMoves(86_400)).isEmpty();
        assertThat(afterASecondInWhichItMoves(-2)).isEmpty();
        assertThat(afterASecondInWhichItMoves(-119)).contains(Duration.ofMinutes(2));
        assertThat(afterASecondInWhichItMoves(1)).isEmpty();
    }
}
