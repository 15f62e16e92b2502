package org.spillway.cli.command;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.spillway.trial.event.Arm;
import org.spillway.trial.event.Event;
import org.spillway.trial.event.Role;
import org.spillway.trial.protocol.Protocol;
import org.spillway.trial.protocol.ProtocolReader;
import org.spillway.trial.protocol.ProtocolWriter;
import org.spillway.trial.refit.BatchReports;
import org.spillway.trial.report.Json;
import org.spillway.trial.report.ModelFit;

class FitDoiTest {
    private static final String FIT =
            "fit doi --units @/units.csv --outcome Y --allocations 0.5,1 --chains 1 --burn-in 10 --sweeps 40 ";
    private static final String NETWORK = FIT + "--ties @/ties.csv --treatment Z --covariates X ";

    @TempDir
    Path folder;

    private CommandRun run(String line) {
        return CommandRun.in(folder, line);
    }

    private void simulate() {
        assertThat(run("simulate --design ohnishi --scenario 2 --graph barabasi-albert --units 100 --json --out @")
                        .json()
                        .path("ties")
                        .asInt())
                .isEqualTo(45 + 3 * 90);
    }

    @ParameterizedTest
    @ValueSource(strings = {"binary", "categorical", "continuous"})
    void eventsGiveTheBitsOfFiles(String type) throws IOException {
        Random random = new Random(1);
        StringBuilder table = new StringBuilder("id,home,treatment,Y\n");
        List<Event> events = new ArrayList<>();
        for (int i = 0; i < 90; i++) {
            String id = "P" + i;
            int dose = random.nextInt(type.equals("binary") ? 2 : 3);
            double y = dose + random.nextGaussian();
            table.append(id + ",H" + i / 3 + "," + dose + "," + y + "\n");
            events.add(new Event.Enrollment(id, Role.MEMBER, Map.of("home", "H" + i / 3), 1));
            events.add(
                    dose == 0
                            ? new Event.Assignment(id, Arm.CONTROL, null, 1)
                            : new Event.Assignment(id, Arm.TREATMENT, (double) dose, 1));
            events.add(new Event.Outcome(id, "Y", "", y, 1));
        }
        Files.writeString(folder.resolve("units.csv"), table);
        ModelFit files = Json.read(
                run(FIT + "--id id --cluster home --json --treatment-type " + type)
                        .out(),
                ModelFit.class);
        String protocol =
                "models: [{name: m, method: doi, cluster: home, outcome: Y, allocations: [0.5, 1], chains: 1, burn-in: 10, sweeps: 40, treatment_type: "
                        + type + "}]";
        assertThat(BatchReports.of(ProtocolReader.read(protocol, "t"), events)
                        .closed()
                        .models()
                        .get(0)
                        .effects())
                .isNotEmpty()
                .isEqualTo(files.effects());
    }

    @Test
    void aStoredPlanSpellsOutItsPriorsAndReadsBackTheSame() {
        Protocol protocol = ProtocolReader.read(
                "models: [{name: m, method: doi, outcome: y, allocations: [0.5], family: probit, prior_variance: [2, 0.001]}]",
                "t");
        assertThat(protocol.models().get(0).options())
                .containsEntry("prior_coefficient_sd", "2.5")
                .containsEntry("components", "20")
                .containsEntry("burn_in", "500");
        assertThat(ProtocolReader.read(ProtocolWriter.json(protocol), "t")).isEqualTo(protocol);
    }

    @Test
    void anAssignmentOfEveryoneHasTheSpilloverOfAllocationOne() throws IOException {
        simulate();
        Files.writeString(
                folder.resolve("all.csv"),
                IntStream.rangeClosed(1, 100)
                        .mapToObj(id -> id + ",yes\n")
                        .collect(Collectors.joining("", "id,Z\n", "")));
        ModelFit fit = Json.read(run(NETWORK + "--assignment @/all.csv --json").out(), ModelFit.class);
        ModelFit.AssignmentEffect given = fit.assignmentEffects().get(3);
        assertThat(given.assignment()).isEqualTo("given");
        assertThat(fit.effects())
                .filteredOn(effect -> effect.estimand().equals(given.estimand()) && effect.allocation() == 1)
                .first()
                .satisfies(effect -> assertThat(effect.estimate()).isCloseTo(given.estimate(), within(1e-12)));
    }

    @Test
    void faultyAssignmentsAndOptionsAreRefused() throws IOException {
        simulate();
        Files.writeString(folder.resolve("some.csv"), "id,Z\n1,1\n1,0\nstranger,1\n2,maybe\n");
        run(NETWORK + "--assignment @/some.csv")
                .isRefused(
                        "line 3: id \"1\" is also",
                        "line 4: id \"stranger\" is not one of the units",
                        "line 5: Z is \"maybe\"");
        Files.writeString(folder.resolve("some.csv"), "id,Z\n1,1\n");
        run(NETWORK + "--assignment @/some.csv").isRefused("--assignment has no treatment for unit \"10\"");
        run(FIT + "--treatment Z").isRefused("--ties is missing", "or --cluster");
        run(NETWORK + "--treatment-type continuous --treated 1").isRefused("--treated is for a binary treatment");
        run("simulate --design ohnishi --scenario 8 --out @/other").isRefused("--scenario is 8");
        run("simulate --scenario 2").isRefused("--scenario needs --design ohnishi");
    }
}
