package org.spillway.trial.protocol;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.Duration;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.spillway.stats.egonet.StandardError;
import org.spillway.trial.input.InputException;

class ProtocolReaderTest {
    private static final String FULL = """
            trial: step
            alpha: 0.05
            design: {allocation: 0.5, planned_egonetworks: 400, overlap: exclude}
            analyses:
              - name: primary
                outcome: risk
                visit: 6m
                type: continuous
                better: lower
                subgroup_by: age_group
                subgroups: [007, no]
                design_effects: [-0.2, -0.6]
            interim: {spending: pocock, looks: [0.5, 0.75, 1], trigger: automatic, futility: 0.1, settle: 1.5s}
            models:
              - {name: coverage, method: cluster-policy, cluster: village, outcome: cholera, propensity: age + distance, allocations: [0.3, 0.6]}
            """;

    @Test
    void labelsStayTextAndTheWrittenFormsReadBack() {
        Protocol protocol = ProtocolReader.read(FULL, null);

        assertThat(protocol.analyses().get(0).subgroups()).containsExactly("007", "no");
        assertThat(protocol.interim().settle()).isEqualTo(Duration.ofMillis(1500));
        assertThat(ProtocolReader.read(ProtocolWriter.json(protocol), "step")).isEqualTo(protocol);
        assertThat(ProtocolReader.read(ProtocolWriter.yaml(protocol), "step")).isEqualTo(protocol);
    }

    @Test
    void aBinaryOutcomeDefaultsToGeeWithCorrectedErrors() {
        Analysis analysis = ProtocolReader.read(
                        "{\n\t\"analyses\": [{\"name\": \"a\", \"outcome\": \"y\", \"type\": \"binary\"}]}", "t")
                .analyses()
                .get(0);
        assertThat(analysis.model()).isEqualTo(AnalysisModel.GEE);
        assertThat(analysis.se()).isEqualTo(StandardError.SANDWICH_KC);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            subgroup_by | subgroup_bi | line 10: unknown key "subgroup_bi"; did you mean "subgroup_by"?
            planned_egonetworks | planned | line 3: unknown key "planned"; did you mean "planned_egonetworks"?
            alpha: 0.05 | alpha: 5 | line 2: alpha is 5; expected
            better: lower | better: less | line 9: better is "less"; expected higher or lower
            outcome: risk | outcome: | line 6: outcome is missing
            visit: 6m | name: again | line 7: the key "name" is given twice
            [-0.2, -0.6] | [1] | line 12: design_effects has 1 values; expected 2
            [007, no] | [a, a] | line 11: subgroups lists "a" twice
            [007, no] | [&x a, *x] | line 11: YAML aliases are not supported
            0.75, 1] | 0.4] | line 13: looks is 0.4; expected rising fractions
            propensity | propensty | line 15: unknown key "propensty"; did you mean "propensity"?
            age + distance | age + + | line 15: propensity
            trial: step | trial: other | line 1: trial is "other", but the protocol was sent for "step"
            type: continuous | type: a: b | line 8: not valid YAML
            """)
    void aMistakeIsRefusedWithItsLine(String right, String wrong, String message) {
        assertThatThrownBy(() -> ProtocolReader.read(FULL.replace(right, wrong), "step"))
                .isInstanceOf(InputException.class)
                .hasMessageStartingWith(message);
    }

    @Test
    void crossedValuesNeverCollide() {
        Analysis crossed = ProtocolReader.read("analyses: [{name: a, outcome: y, subgroup_by: [p, q]}]", "t")
                .analyses()
                .get(0);
        assertThat(crossed.subgroupOf(Map.of("p", "young", "q", "f")::get)).isEqualTo("young/f");
        assertThat(crossed.subgroupOf(Map.of("p", "a/b", "q", "c")::get))
                .isNotEqualTo(crossed.subgroupOf(Map.of("p", "a", "q", "b/c")::get));
        assertThat(crossed.subgroupOf(Map.of("p", "young")::get)).isNull();
    }
}
