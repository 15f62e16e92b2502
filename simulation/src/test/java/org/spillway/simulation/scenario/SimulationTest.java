package org.spillway.simulation.scenario;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.StringWriter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.spillway.stats.numeric.Better;
import org.spillway.trial.event.Event;
import org.spillway.trial.event.EventType;
import org.spillway.trial.event.Times;
import org.spillway.trial.fold.Fold;
import org.spillway.trial.protocol.Protocol;
import org.spillway.trial.protocol.ProtocolReader;
import org.spillway.trial.protocol.ProtocolWriter;
import org.spillway.trial.refit.Reports;
import org.spillway.trial.report.AnalysisResult;
import org.spillway.trial.report.OpenReport;
import org.spillway.trial.report.Report;
import org.spillway.trial.report.SubgroupResult;

class SimulationTest {
    private static final List<Scenario.Subgroup> SUBGROUPS = List.of(
            new Scenario.Subgroup("a", 5, 0.2, 0),
            new Scenario.Subgroup("b", 3, 0.4, 0.25),
            new Scenario.Subgroup("c", 2, 0.5, -0.15));

    private static Scenario scenario(int egonetworks, OutcomeDistribution.Shape shape, DataCollection fieldwork) {
        return new Scenario(
                "t",
                egonetworks,
                SUBGROUPS,
                List.of(1, 2, 2, 7),
                0.4,
                new OutcomeDistribution(shape, 0.5, 0.3, 0.1),
                fieldwork,
                Better.HIGHER,
                0.05);
    }

    private static Reports reports(Simulation simulation) {
        Fold fold = Fold.inMemory(simulation.protocol());
        simulation.forEach(fold::apply);
        return new Reports(fold.snapshot(), Report.AsOf.FILES);
    }

    private static List<Event> events(Simulation simulation) {
        List<Event> events = new ArrayList<>();
        simulation.forEach(events::add);
        return events;
    }

    @ParameterizedTest
    @EnumSource(names = {"NORMAL", "SKEWED", "BINARY"})
    void theFitRecoversTheTruthsThroughLossAndOverlap(OutcomeDistribution.Shape shape) {
        Scenario scenario = scenario(20_000, shape, new DataCollection(360, 30, 0.2, 0.1));
        Reports reports = reports(new Simulation(scenario, 1));
        AnalysisResult fit = reports.closed().analyses().get(0);

        assertThat(scenario.overallEffect()).isCloseTo(0.045, within(1e-15));
        assertThat(fit.overall().estimate())
                .isCloseTo(0.045, within(3.5 * fit.overall().se()));
        assertThat(fit.direct().estimate())
                .isCloseTo(0.1, within(3.5 * fit.direct().se()));
        assertThat(fit.variance().icc()).isCloseTo(0.3, within(0.025));
        if (shape != OutcomeDistribution.Shape.BINARY) {
            assertThat(fit.variance().total()).isCloseTo(0.25, within(0.012));
        }
        for (int h = 0; h < SUBGROUPS.size(); h++) {
            SubgroupResult found = fit.subgroups().get(h);
            double egonetworks =
                    found.control().egonetworks() + found.treatment().egonetworks();
            assertThat(found.estimate()).isCloseTo(SUBGROUPS.get(h).effect(), within(3.5 * found.se()));
            assertThat(found.baseline()).isCloseTo(SUBGROUPS.get(h).baseline(), within(3.5 * found.se()));
            assertThat(egonetworks / fit.egonetworks())
                    .isCloseTo(SUBGROUPS.get(h).share() / 10, within(0.015));
            assertThat(found.treatment().egonetworks() / egonetworks).isCloseTo(0.4, within(0.03));
        }
        OpenReport open = reports.open();
        assertThat(open.counts().members() / 20_000.0).isCloseTo(3, within(0.06));
        assertThat(open.analyses().get(0).followUp().fraction()).isCloseTo(0.8, within(0.01));
        assertThat(open.findings()).extracting(Report.FindingCount::kind).containsExactly("overlap");
        assertThat((double) open.findings().get(0).count() / open.counts().members())
                .isCloseTo(0.1, within(0.005));
    }

    @Test
    void consecutiveSeedsGiveTrialsWhoseErrorsAreStandardNormal() {
        Scenario scenario = scenario(150, OutcomeDistribution.Shape.NORMAL, DataCollection.FLAWLESS);
        double[] z = IntStream.range(0, 300)
                .mapToObj(seed -> reports(new Simulation(scenario, seed))
                        .closed()
                        .analyses()
                        .get(0)
                        .subgroups()
                        .get(1))
                .mapToDouble(b -> (b.estimate() - 0.25) / b.se())
                .toArray();

        assertThat(Arrays.stream(z).average().orElseThrow()).isCloseTo(0, within(0.2));
        assertThat(Arrays.stream(z).map(x -> x * x).average().orElseThrow()).isCloseTo(1, within(0.28));
    }

    @Test
    void skewedOutcomesHaveALongUpperTailOnly() {
        DoubleSummaryStatistics values =
                events(new Simulation(scenario(2000, OutcomeDistribution.Shape.SKEWED, DataCollection.FLAWLESS), 1))
                        .stream()
                        .filter(Event.Outcome.class::isInstance)
                        .mapToDouble(event -> ((Event.Outcome) event).value())
                        .summaryStatistics();

        assertThat(values.getMin()).isGreaterThan(0.2 - 0.5 * (Math.sqrt(0.3) + Math.sqrt(0.7)));
        assertThat(values.getMax()).isGreaterThan(3);
    }

    @ParameterizedTest
    @ValueSource(doubles = {0, 30, 2000})
    void eventsComeInTimeOrderInThePastWithOutcomesAfterTheirLag(double lag) {
        List<Event> events = events(new Simulation(
                scenario(300, OutcomeDistribution.Shape.NORMAL, new DataCollection(360, lag, 0, 0.1)), 2));

        assertThat(events).isSortedAccordingTo(Comparator.comparingLong(Event::recordedAt));
        assertThat(Times.instant(events.get(events.size() - 1).recordedAt())).isBefore("2025-01-01T00:00:00Z");
        Map<String, Long> enrolled = new HashMap<>();
        for (Event event : events) {
            if (event instanceof Event.Enrollment index) {
                enrolled.put(index.participantId(), index.recordedAt());
            } else if (event instanceof Event.Outcome outcome) {
                double days = (outcome.recordedAt()
                                - enrolled.get(outcome.participantId().split("-")[0]))
                        / 86_400e6;
                assertThat(days).isCloseTo(lag, within(lag / 4 + 1e-4));
            }
        }
        assertThat((enrolled.get("E300") - enrolled.get("E1")) / 86_400e6).isBetween(357.0, 360.0);
    }

    @Test
    void aHugeTrialStartsWithoutBeingDrawnInFull() {
        Simulation huge =
                new Simulation(scenario(1_000_000_000, OutcomeDistribution.Shape.NORMAL, DataCollection.FLAWLESS), 1);

        assertThat(huge.iterator().next().type()).isEqualTo(EventType.ENROLLMENT);
    }

    @Test
    void aSeedGivesTheSameBytesOnEveryJvm() throws Exception {
        Scenario scenario = scenario(2000, OutcomeDistribution.Shape.NORMAL, new DataCollection(360, 30, 0.2, 0.1));
        StringWriter text = new StringWriter();
        SimulationWriter.ndjson(new Simulation(scenario, 7), text);

        // The same on Java 17 and 25. A change here changes every user's simulated trials.
        assertThat(text.toString().hashCode()).isEqualTo(-1496242426);
        assertThat(events(new Simulation(scenario, 7))).isNotEqualTo(events(new Simulation(scenario, 8)));
    }

    @Test
    void theProtocolReadsBackAsWritten() {
        for (int size = 1; size <= 2; size++) {
            Protocol protocol = new Scenario(
                            "t",
                            10,
                            SUBGROUPS.subList(0, size),
                            List.of(1),
                            0.5,
                            new OutcomeDistribution(OutcomeDistribution.Shape.BINARY, 1, 0, null),
                            DataCollection.FLAWLESS,
                            Better.LOWER,
                            0.1)
                    .protocol();

            assertThat(ProtocolReader.read(ProtocolWriter.yaml(protocol), null)).isEqualTo(protocol);
        }
    }
}
