package org.spillway.topology;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.apache.commons.codec.digest.DigestUtils;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.spillway.avro.AuditEntry;
import org.spillway.avro.ProtocolVersion;
import org.spillway.simulation.scenario.MessyTrial;
import org.spillway.topology.wire.LedgerMessage;
import org.spillway.topology.wire.Message;
import org.spillway.topology.wire.Topic;
import org.spillway.trial.event.Event;
import org.spillway.trial.input.Limits;
import org.spillway.trial.interim.Look;
import org.spillway.trial.protocol.Design;
import org.spillway.trial.protocol.ProtocolReader;
import org.spillway.trial.report.ClosedReport;
import org.spillway.trial.report.View;

class AcceptedLedgerTest {
    private TopologyDriver driver;

    @BeforeEach
    void start(@TempDir Path dir) {
        driver = new TopologyDriver(dir);
    }

    @AfterEach
    void stop() {
        driver.close();
    }

    @Test
    void whatAnEarlierReleaseAcceptedIsFoldedThoughTodaysRulesWouldRefuseIt() {
        String text = """
                {"trial": "t", "alpha": 0.7, "analyses": [{"name": "a", "outcome": "y", "adjust_for": ["y@"]}],
                 "models": [{"name": "m", "method": "cluster-ipw", "outcome": "y"}]}""";
        assertThatThrownBy(() -> ProtocolReader.read(text, "t")).hasMessageContaining("alpha is 0.7");
        driver.send(Topic.LEDGER, "t", entry(new Message.Amendment(ProtocolReader.readAccepted(text), text)));
        driver.send(Topic.LEDGER, "t", entry(outcome("M".repeat(Limits.LABEL_LENGTH + 1), 10 * Limits.MAGNITUDE)));
        driver.rest();

        assertThat(driver.read(Topic.DEAD_LETTERS)).isEmpty();
        assertThat(driver.latest(View.OPEN).get("t").counts().outcomes()).isOne();
        assertThat(driver.records(Topic.TRIALS, ProtocolVersion.class).get(0).getText())
                .isEqualTo(text);
        assertThat(driver.records(Topic.AUDIT, AuditEntry.class).get(0).getDetail())
                .endsWith(DigestUtils.sha256Hex(text).substring(0, 16));
    }

    @Test
    void aStoredModelGainsNoDefault() {
        String text = """
                {"trial": "t", "models": [{"name": "m", "method": "auto-g", "outcome": "y", "covariates": "age",
                  "allocations": "0.3,0.6", "alpha": "0.05"}]}""";
        assertThat(ProtocolReader.readAccepted(text).models().get(0).options())
                .containsOnlyKeys("outcome", "covariates", "allocations", "alpha");
        assertThat(ProtocolReader.read(text, "t").models().get(0).options()).hasSizeGreaterThan(4);
    }

    @Test
    void anEntryThatCannotBeReadStopsTheStreamWithItsPlace() {
        byte[] whole = entry(outcome("M", 1));
        driver.send(Topic.LEDGER, "t", whole);
        assertThatThrownBy(() -> driver.send(Topic.LEDGER, "t", Arrays.copyOf(whole, whole.length - 9)))
                .rootCause()
                .hasMessageStartingWith("The ledger's entry at offset 1 of partition 0 cannot be read.");
    }

    @Test
    void aLookKeepsTheWholeReportThatItWasTakenOn() {
        MessyTrial trial = new MessyTrial("t", 3, 120);
        driver.send(new Message.Amendment(trial.protocol(Design.Overlap.EXCLUDE)));
        trial.events().forEach(event -> driver.send(new Message.Statement("t", event)));
        driver.send(new Message.Request("t", "1", Message.Action.LOOK));
        driver.rest();

        Look look = driver.results(Topic.LOOKS, Look.class).get(0);
        List<ClosedReport> seen = driver.results(Topic.LOOK_REPORTS, ClosedReport.class);
        assertThat(seen)
                .containsExactly((ClosedReport) driver.latest(View.CLOSED).get("t"));
        assertThat(seen.get(0).asOf()).isEqualTo(look.asOf());
        assertThat(seen.get(0).analyses().get(0).overall().estimate()).isEqualTo(look.estimate());
    }

    private static Message outcome(String id, double value) {
        return new Message.Statement("t", new Event.Outcome(id, "y", "", value, 0));
    }

    private byte[] entry(Message message) {
        return new LedgerMessage(message, 0, 1).encode(driver.codec, "any", 0, 0);
    }
}
