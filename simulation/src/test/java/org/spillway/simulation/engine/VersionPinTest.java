package org.spillway.simulation.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatNoException;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.ByteArrayOutputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.spillway.simulation.scenario.MessyTrial;
import org.spillway.trial.fold.Count;
import org.spillway.trial.fold.Finding;
import org.spillway.trial.fold.Fold;
import org.spillway.trial.fold.Snapshot;
import org.spillway.trial.interim.NextLook;
import org.spillway.trial.protocol.Design;
import org.spillway.trial.protocol.InterimPlan;
import org.spillway.trial.refit.PrimaryEffect;
import org.spillway.trial.refit.Reports;
import org.spillway.trial.report.Json;
import org.spillway.trial.report.Report;
import org.spillway.trial.version.Versions;

/** Fails when the fold or a method gives other bits under the same version. A pin may gain lines, and never change one. */
class VersionPinTest {
    private final Snapshot snapshot = snapshot();

    private static Snapshot snapshot() {
        MessyTrial trial = new MessyTrial("t", 11, 120);
        Fold fold = Fold.inMemory(trial.protocol(Design.Overlap.EXCLUDE));
        trial.events().forEach(fold::apply);
        return fold.snapshot();
    }

    @Test
    void theFoldGivesWhatItsVersionAlwaysHas() throws IOException {
        List<String> lines = new ArrayList<>();
        Stream.of(Count.values())
                .forEach(count -> lines.add(count + " " + snapshot.summary().count(count)));
        Stream.of(Finding.values())
                .forEach(finding -> lines.add(finding + " " + snapshot.summary().count(finding)));
        snapshot.totals().forEach((key, moments) -> {
            ByteArrayOutputStream bytes = new ByteArrayOutputStream();
            assertThatNoException().isThrownBy(() -> moments.write(new DataOutputStream(bytes)));
            lines.add(Stream.of(
                            key.analysis(),
                            key.scope(),
                            key.subgroup(),
                            key.arm(),
                            key.size(),
                            Arrays.hashCode(bytes.toByteArray()))
                    .toList()
                    .toString());
        });
        assertPinned("fold", Versions.fold(), lines);
    }

    @Test
    void theMethodsGiveWhatTheirVersionAlwaysHas() throws IOException {
        Reports reports = new Reports(snapshot, Report.AsOf.FILES);
        Object look = new NextLook(PrimaryEffect.of(snapshot), List.of())
                .next(Report.AsOf.FILES, null, InterimPlan.Trigger.MANUAL, false);
        List<String> lines = new ArrayList<>();
        numbers("", Json.read(Json.compact(List.of(reports.open(), reports.closed(), look)), JsonNode.class), lines);
        assertPinned("methods", Versions.methods(), lines);
    }

    private static void numbers(String path, JsonNode node, List<String> lines) {
        if (node.isNumber()) {
            lines.add(path + " " + Json.compact(node));
        }
        node.properties().forEach(field -> numbers(path + "/" + field.getKey(), field.getValue(), lines));
        for (int i = 0; node.isArray() && i < node.size(); i++) {
            numbers(path + "/" + i, node.get(i), lines);
        }
    }

    private static void assertPinned(String what, int version, List<String> lines) throws IOException {
        Path pin = Path.of("src/test/pins", what + "-" + version + ".txt");
        Path now = Files.write(
                Path.of("target").resolve(pin.getFileName()),
                lines.stream().sorted().toList());
        assertThat(pin)
                .as("a new version needs a pin: put %s in place of the old one", now)
                .exists();
        assertThat(lines)
                .as("if this change is meant, raise Versions.%s()", what)
                .containsAll(Files.readAllLines(pin));
    }
}
