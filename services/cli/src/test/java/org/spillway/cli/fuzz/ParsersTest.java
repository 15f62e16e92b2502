package org.spillway.cli.fuzz;

import static org.assertj.core.api.Assertions.assertThat;

import com.code_intelligence.jazzer.junit.FuzzTest;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.Stream;
import org.junit.jupiter.api.condition.EnabledIfEnvironmentVariable;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.spillway.trial.input.InputException;
import org.spillway.trial.input.Spelling;

/** An ordinary build replays the seeds without Jazzer's agent, which would slow every other test in the JVM. */
class ParsersTest {
    @TempDir
    static Path folder;

    @ParameterizedTest
    @EnumSource
    void seedsAreAcceptedAndTheirStumpsAtWorstRefused(FuzzTarget target, @TempDir Path own) throws IOException {
        for (byte[] seed : target.seeds().toList()) {
            target.parse(seed, own);
            for (int length = 0; length < seed.length; length += 1 + seed.length / 8) {
                survive(target, Arrays.copyOf(seed, length), own);
            }
        }
    }

    @MethodSource("seeds")
    @FuzzTest(maxDuration = "10m")
    @EnabledIfEnvironmentVariable(named = "JAZZER_FUZZ", matches = "1")
    void anyInputIsReadOrRefused(byte[] data) throws IOException {
        survive(chosen(), data, folder);
    }

    static Stream<byte[]> seeds() {
        return chosen().seeds();
    }

    private static FuzzTarget chosen() {
        return Spelling.choice("-Dfuzz", System.getProperty("fuzz", ""), FuzzTarget.class);
    }

    private static void survive(FuzzTarget target, byte[] data, Path scratch) throws IOException {
        try {
            target.parse(data, scratch);
        } catch (InputException refusal) {
            assertThat(refusal.getMessage()).isNotBlank();
        }
    }
}
