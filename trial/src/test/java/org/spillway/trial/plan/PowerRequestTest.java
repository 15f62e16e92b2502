package org.spillway.trial.plan;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.HashMap;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.spillway.trial.input.InputException;
import org.spillway.trial.plan.PowerResult.Point;
import org.spillway.trial.report.Json;

class PowerRequestTest {
    private static PowerResult answer(String changes) {
        Map<String, String> options = new HashMap<>(Map.of("effects", "0,0,0,0.5", "icc", "0.2", "sizes", "5"));
        for (String change : changes.split(" ", -1)) {
            options.put(change.substring(0, change.indexOf('=')), change.substring(change.indexOf('=') + 1));
        }
        assertThat(PowerRequest.OPTIONS).containsAll(options.keySet());
        return PowerRequest.from(options::get).answer();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            sd=1                                            | give egonetworks
            power=80                                        | power is "80"
            power=0.05                                      | above alpha
            egonetworks=8                                   | egonetworks is "8"; expected a whole number from 9
            egonetworks=100.5                               | egonetworks is "100.5"
            egonetworks=12 curve=size loss=0.5              | from 18
            power=0.8 effects=0,,1                          | value 2 of effects
            power=0.8 effects=NaN                           | effects is "NaN"
            power=0.8 sd=0                                  | sd is "0"
            power=0.8 icc=1.1                               | icc is "1.1"
            power=0.8 sizes=2,0                             | value 2 of sizes
            power=0.8 sizes=1001                            | sizes is "1001"
            power=0.8 shares=1,1                            | shares and effects have 2 and 4
            power=0.8 shares=1,1,1,1e-9                     | under a millionth
            power=0.8 allocation=1                          | allocation is "1"
            power=0.8 alpha=0.6                             | alpha is "0.6"
            power=0.8 better=up                             | better is "up"
            power=0.8 loss=1                                | loss is "1"
            power=0.8 over=1,2                              | curve is missing
            power=0.8 curve=icc over=0.5,0.2                | value 2 of over is not above
            curve=egonetworks over=5,100                    | value 1 of over
            """)
    void aRefusalNamesItsOption(String changes, String message) {
        assertThatThrownBy(() -> answer(changes))
                .isInstanceOf(InputException.class)
                .hasMessageContaining(message);
    }

    @Test
    void aPowerOutOfReachIsNullWithACeilingAndASentence() {
        PowerResult result = answer("power=0.95 effects=0,0.5,0.5,0.5");
        assertThat(Json.compact(result.egonetworksNeeded())).contains("\"select\":null");
        assertThat(result.ceiling().select()).isBetween(0.901, 0.903);
        assertThat(result.ceiling().exclude()).isNull();
        assertThat(result.notes()).anyMatch(note -> note.contains("select") && note.contains("0.902"));
    }

    @Test
    void bothQuestionsGiveTheDetectableDifferenceAndSurviveJson() {
        int needed = answer("power=0.8").egonetworksNeeded().exclude();
        PowerResult result = answer("power=0.8 egonetworks=" + needed);
        assertThat(result.detectableDifference().exclude()).isBetween(0.499, 0.5);
        assertThat(Json.read(Json.pretty(result), PowerResult.class)).isEqualTo(result);
    }

    @Test
    void losingAFifthOfSingleMembersCostsAQuarterMoreEgonetworks() {
        double complete = answer("power=0.8 sizes=1").egonetworksNeeded().overall();
        assertThat(answer("power=0.8 sizes=1 loss=0.2").egonetworksNeeded().overall() * 0.8)
                .isBetween(complete - 1, complete + 1);
    }

    @Test
    void moreCorrelationNeedsMoreEgonetworksAndMoreMembersFewer() {
        assertThat(answer("power=0.9 curve=icc").curve().points())
                .extracting(point -> point.egonetworksNeeded().exclude())
                .hasSize(11)
                .doesNotHaveDuplicates()
                .isSorted();
        assertThat(answer("power=0.9 curve=size").curve().points())
                .extracting(point -> -point.egonetworksNeeded().exclude())
                .isSorted();
    }

    @Test
    void aCurveOverEgonetworksChoosesRoundSizesAroundTheTrial() {
        assertThat(answer("egonetworks=230 curve=egonetworks").curve().points())
                .extracting(Point::value)
                .startsWith(50.0, 100.0)
                .endsWith(500.0);
    }

    @Test
    void aCurveThatWouldTakeTooMuchWorkIsRefused() {
        String shares = IntStream.range(20, 84).mapToObj(String::valueOf).collect(Collectors.joining(","));
        String over = IntStream.range(5000, 5050).mapToObj(String::valueOf).collect(Collectors.joining(","));
        String effects = "0,1,".repeat(31) + "0,1";
        assertThatThrownBy(() -> answer("curve=egonetworks over=" + over + " effects=" + effects + " shares=" + shares))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("too much work");
    }

    @Test
    void oneSubgroupHasOnlyTheOverallAnswer() {
        assertThat(answer("power=0.8 effects=0.5").egonetworksNeeded())
                .isEqualTo(new ByPowerKind<>(48, null, null, null, null));
    }

    @Test
    void equalEffectsAndSparseCellsAreNoted() {
        assertThat(answer("egonetworks=20 effects=1,1,1").notes())
                .satisfiesExactly(
                        note -> assertThat(note).contains("effects are equal"),
                        note -> assertThat(note).contains("fewer than 5"));
    }
}
