package org.spillway.trial.refit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.spillway.trial.event.Arm;
import org.spillway.trial.event.Event;
import org.spillway.trial.event.Role;
import org.spillway.trial.input.Limits;
import org.spillway.trial.protocol.Protocol;
import org.spillway.trial.protocol.ProtocolReader;
import org.spillway.trial.report.AnalysisResult;
import org.spillway.trial.report.ClosedReport;
import org.spillway.trial.report.Json;
import org.spillway.trial.report.Report;

class WaitingTest {
    private static final Protocol PROTOCOL =
            ProtocolReader.read("analyses: [{name: primary, outcome: y, subgroup_by: g}]", "t");

    private final List<Event> events = new ArrayList<>();
    private final Random random = new Random(1);

    @Test
    void anEmptyTrialWaitsForMembers() {
        assertThat(result().status()).startsWith("waiting for members named");
        assertThat(result().overall()).isNull();
    }

    @Test
    void oneArmWaitsForTheOther() {
        add("a", Arm.CONTROL, 9, random::nextGaussian);
        assertThat(result().status()).isEqualTo("waiting for outcomes in the treatment arm");
        assertThat(BatchReports.of(PROTOCOL, events).open().status()).isEqualTo("ok");
    }

    @Test
    void oneSubgroupHasAnEstimateAndWaitsForAnother() {
        both("a", 9, random::nextGaussian);
        assertThat(result().status()).isEqualTo("waiting for a second subgroup to compare");
        assertThat(result().overall().anytime().lower()).isNotNull();
        assertThat(result().subgroups().get(0).mcb()).isNull();
    }

    @Test
    void constantOutcomesGiveNoIntervalRatherThanOneOfNoWidth() {
        both("a", 9, () -> 0.1);
        both("b", 9, () -> 0.1);
        assertThat(result().status()).isEqualTo("waiting for outcomes that vary");
        assertThat(result().overall())
                .isEqualTo(new AnalysisResult.Overall(
                        0, 0, null, null, null, new AnalysisResult.Bounds(null, null), null));
    }

    @Test
    void aSmallSubgroupStaysOutOfTheFitAndInTheAnytimeBestSet() {
        both("a", 9, random::nextGaussian);
        both("b", 9, random::nextGaussian);
        AnalysisResult before = result();
        both("c", 1, () -> -50.0);

        assertThat(result().overall()).isEqualTo(before.overall());
        assertThat(result().status()).startsWith("waiting for 1 of 3 subgroups");
        assertThat(result().subgroups().get(2).estimate()).isNull();
        assertThat(result().subgroups().get(2).anytime().best()).isTrue();
    }

    @Test
    void tooManySubgroupsIsAFinding() {
        IntStream.rangeClosed(0, Limits.SUBGROUPS).forEach(h -> both("g" + h, 2, random::nextGaussian));
        assertThat(result().status()).contains("65 subgroups", "limit is 64");
        assertThat(BatchReports.of(PROTOCOL, events).open().findings())
                .extracting(Report.FindingCount::kind)
                .containsExactly("too_many_subgroups");
    }

    @Test
    void outcomesNearAHundredMillionLoseNoDigits() {
        both("a", 20, () -> random.nextInt(64) / 1024.0);
        AnalysisResult small = result();
        events.replaceAll(event -> event instanceof Event.Outcome o
                ? new Event.Outcome(o.participantId(), "y", "", o.value() + 1e8, 0)
                : event);

        assertThat(result().overall().estimate()).isCloseTo(small.overall().estimate(), within(1e-16));
        assertThat(result().overall().se()).isCloseTo(small.overall().se(), within(1e-16));
    }

    private AnalysisResult result() {
        ClosedReport report = BatchReports.of(PROTOCOL, events).closed();
        assertThat(Json.compact(report)).doesNotContain("NaN", "Infinity");
        return report.analyses().get(0);
    }

    private void both(String group, int egonetworks, Supplier<Double> outcome) {
        Stream.of(Arm.values()).forEach(arm -> add(group, arm, egonetworks, outcome));
    }

    private void add(String group, Arm arm, int egonetworks, Supplier<Double> outcome) {
        for (int k = 0; k < egonetworks; k++) {
            String index = group + arm + k;
            events.add(new Event.Enrollment(index, Role.INDEX, Map.of("g", group), 0));
            events.add(new Event.Assignment(index, arm, null, 0));
            for (int m = 0; m <= k % 3; m++) {
                events.add(new Event.Nomination(index, index + "." + m, false, 0));
                events.add(new Event.Outcome(index + "." + m, "y", "", outcome.get(), 0));
            }
        }
    }
}
