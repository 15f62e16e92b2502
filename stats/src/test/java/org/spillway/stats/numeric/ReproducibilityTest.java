package org.spillway.stats.numeric;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class ReproducibilityTest {
    @Test
    void noSourceCallsAFunctionWhoseLastBitVariesByJvm() throws IOException {
        List<Path> sources;
        try (Stream<Path> files = Files.walk(Path.of("src/main/java"))) {
            sources = files.filter(Files::isRegularFile).toList();
        }
        assertThat(sources).isNotEmpty();
        for (Path source : sources) {
            assertThat(Files.readString(source))
                    .as("%s must use FastMath or StrictMath", source)
                    .doesNotContainPattern("\\bMath(\\.|::)(exp|log|pow|a?sin|a?cos|a?tan|cbrt|hypot|random)");
        }
    }
}
