package org.spillway.trial.refit;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.spillway.trial.event.Arm;
import org.spillway.trial.event.Event;
import org.spillway.trial.event.Role;
import org.spillway.trial.protocol.Protocol;
import org.spillway.trial.protocol.ProtocolReader;
import org.spillway.trial.report.AnalysisResult;
import org.spillway.trial.report.SubgroupResult;

class AnytimeResultsTest {
    private final List<Event> events = new ArrayList<>();

    @ParameterizedTest
    @CsvSource({
        "model, 4, false",
        "model, 5, true",
        "sandwich-kc, 7, false",
        "sandwich-kc, 8, true",
        "sandwich, 7, false"
    })
    void boundsStartLaterWithSandwichErrors(String se, int egonetworks, boolean started) {
        add("large", 60, 20, 20);
        add("small", egonetworks, 2, 3);
        SubgroupResult small = result("se: " + se).subgroups().get(1);
        assertThat(small.anytime().lower() != null).isEqualTo(started);
        assertThat(small.lower()).isNotNull();
    }

    @ParameterizedTest
    @CsvSource({"sandwich-kc, 7, true", "sandwich, 7, false", "sandwich, 8, true"})
    void anUncorrectedSandwichWaitsForEverySubgroupsWorthOverall(String se, int egonetworks, boolean started) {
        add("a", egonetworks, 2, 3);
        add("b", egonetworks, 2, 1);
        assertThat(result("se: " + se).overall().anytime().lower() != null).isEqualTo(started);
    }

    @Test
    void anArmWithNoEventsWithholdsOnlyItsOwnSubgroup() {
        add("large", 60, 20, 20);
        add("small", 30, 0, 9);
        AnalysisResult result = result("type: binary");
        assertThat(result.subgroups().get(1).anytime()).isEqualTo(SubgroupResult.Anytime.UNBOUNDED);
        assertThat(result.subgroups().get(0).anytime().lower()).isNotNull();
        assertThat(result.overall().anytime().lower()).isNotNull();
        assertThat(result("type: binary, se: model")
                        .subgroups()
                        .get(1)
                        .anytime()
                        .lower())
                .isNotNull();
    }

    @ParameterizedTest
    @CsvSource({"19, false", "20, true"})
    void theOverallBoundsBelieveNoEventsOnceTheOtherArmHasMany(int events, boolean started) {
        add("only", 60, events, 0);
        assertThat(result("type: binary").overall().anytime().upper() != null).isEqualTo(started);
    }

    private AnalysisResult result(String settings) {
        Protocol protocol =
                ProtocolReader.read("analyses: [{name: a, outcome: y, subgroup_by: g, " + settings + "}]", "t");
        return BatchReports.of(protocol, events).closed().analyses().get(0);
    }

    /** Egonetworks of one member, so many in each arm. */
    private void add(String group, int egonetworks, int controlEvents, int treatedEvents) {
        for (Arm arm : Arm.values()) {
            for (int k = 0; k < egonetworks; k++) {
                String index = group + arm + k;
                double outcome = k < (arm == Arm.CONTROL ? controlEvents : treatedEvents) ? 1 : 0;
                events.add(new Event.Enrollment(index, Role.INDEX, Map.of("g", group), 0));
                events.add(new Event.Assignment(index, arm, null, 0));
                events.add(new Event.Nomination(index, index + "m", false, 0));
                events.add(new Event.Outcome(index + "m", "y", "", outcome, 0));
            }
        }
    }
}
