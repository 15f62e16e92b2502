package org.spillway.cli.command;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.Map;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.spillway.simulation.validate.ReferenceCase;

/** The answers were computed in R; the README beside the cases names the packages. */
class ReferenceCasesTest {
    @ParameterizedTest
    @MethodSource("org.spillway.simulation.validate.ReferenceCases#bundled")
    void agreesWithR(ReferenceCase reference) throws IOException {
        ReferenceCase.Verdict verdict = reference.run((args, out, err) -> Spillway.run(args, out, err, Map.of()));
        assertThat(verdict.differences()).isEmpty();
        assertThat(verdict.compared()).isPositive();
    }
}
