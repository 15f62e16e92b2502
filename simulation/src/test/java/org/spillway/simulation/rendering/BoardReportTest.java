package org.spillway.simulation.rendering;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.ArrayList;
import java.util.Base64;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.spillway.reporting.compose.DocumentData;
import org.spillway.reporting.compose.ReproductionCommands;
import org.spillway.reporting.compose.TrialComposer;
import org.spillway.reporting.document.Table;
import org.spillway.reporting.document.TrialDocument;
import org.spillway.reporting.html.HtmlRenderer;
import org.spillway.reporting.sheet.Csv;
import org.spillway.simulation.scenario.MessyTrial;
import org.spillway.trial.event.Event;
import org.spillway.trial.fold.FindingListener;
import org.spillway.trial.fold.Fold;
import org.spillway.trial.fold.MemoryStore;
import org.spillway.trial.fold.ParticipantReader;
import org.spillway.trial.interim.Alert;
import org.spillway.trial.protocol.Design;
import org.spillway.trial.protocol.Protocol;
import org.spillway.trial.protocol.ProtocolReader;
import org.spillway.trial.refit.BatchReports;
import org.spillway.trial.refit.Reports;
import org.spillway.trial.report.Json;
import org.spillway.trial.report.Report;
import org.spillway.trial.report.View;
import org.spillway.trial.roster.ReportData;
import org.spillway.trial.roster.RosterBuilder;

class BoardReportTest {
    private static final Report.AsOf CUT = new Report.AsOf(50L, "2026-03-01T10:00:00.5Z", 1);

    static ReportData reportData(Protocol protocol, List<Event> events, View view) {
        MemoryStore store = new MemoryStore();
        Fold fold = new Fold(protocol.trial(), store, FindingListener.NONE);
        ParticipantReader people = new ParticipantReader(store);
        fold.amend(protocol);
        events.forEach(fold::apply);
        events.forEach(people::notice);
        return ReportData.of(
                protocol, new Reports(fold.snapshot(), CUT), new RosterBuilder(protocol).add(people), view);
    }

    private static TrialDocument document(Protocol protocol, List<Event> events, View view) {
        return TrialComposer.of(DocumentData.inFull(reportData(protocol, events, view), List.of(), List.of(), ""));
    }

    private static HtmlRenderer board(Protocol protocol, List<Event> events, View view) {
        return new HtmlRenderer(document(protocol, events, view));
    }

    private static Alert alert(String message, String view, int revision, long offset) {
        return new Alert(
                message,
                revision,
                "t",
                "overlap_rate",
                view,
                revision == 2,
                message,
                null,
                null,
                null,
                new Report.AsOf(offset, null, 1),
                CUT.time(),
                null);
    }

    /** Each index takes over all that was stated about another's arm. */
    private static List<Event> withArmsShuffled(List<Event> events, Protocol protocol, long seed) {
        MemoryStore store = new MemoryStore();
        Fold fold = new Fold(protocol.trial(), store, FindingListener.NONE);
        events.forEach(fold::apply);
        List<String> indexes = new ParticipantReader(store)
                .all().stream()
                        .filter(person -> person.isIndex() && person.arm() != null)
                        .map(ParticipantReader.Person::id)
                        .sorted()
                        .toList();
        List<String> others = new ArrayList<>(indexes);
        Collections.shuffle(others, new Random(seed));
        return events.stream()
                .map(event -> event instanceof Event.Assignment own && indexes.contains(own.participantId())
                        ? new Event.Assignment(
                                others.get(indexes.indexOf(own.participantId())),
                                own.arm(),
                                own.dose(),
                                own.recordedAt())
                        : event)
                .toList();
    }

    @Test
    void shufflingTheArmsChangesNoByteOfTheOpenReport() {
        for (int seed = 0; seed < 6; seed++) {
            MessyTrial trial = new MessyTrial("t", seed, 20 + 15 * seed);
            Protocol protocol = trial.protocol(Design.Overlap.values()[seed % 2]);
            List<Event> shuffled = withArmsShuffled(trial.scrambled(seed), protocol, seed);
            assertThat(Json.compact(document(protocol, shuffled, View.OPEN)))
                    .isEqualTo(Json.compact(document(protocol, trial.events(), View.OPEN)));
            assertThat(board(protocol, shuffled, View.OPEN).html())
                    .isEqualTo(board(protocol, trial.events(), View.OPEN).html())
                    .doesNotContain("CLOSED", "Treatment");
            assertThat(board(protocol, shuffled, View.CLOSED).html())
                    .isNotEqualTo(board(protocol, trial.events(), View.CLOSED).html());
        }
    }

    @Test
    void usersTextStaysTextInThePageAndItsTables() {
        String markup = "=<img src=x onerror=\"alert(1)\">";
        Protocol protocol =
                ProtocolReader.read("analyses: [{name: '</style><script>', outcome: score, subgroup_by: site}]", "t");
        List<Event> events = new MessyTrial("t", 1, 120)
                .events().stream()
                        .map(event -> event instanceof Event.Enrollment own
                                        && own.attributes().containsValue("north")
                                ? new Event.Enrollment(
                                        own.participantId(),
                                        own.role(),
                                        Map.of("site", markup, markup, "a"),
                                        own.recordedAt())
                                : event)
                        .toList();
        for (View view : View.values()) {
            HtmlRenderer board = board(protocol, events, view);
            assertThat(board.html())
                    .contains("=&lt;img src=x onerror=&quot;")
                    .doesNotContain("<img", "<script", " style=", "http:", "https:");
            assertThat(document(protocol, events, view).content().tables().stream()
                            .map(Csv::of)
                            .collect(Collectors.joining()))
                    .contains("\"'=<img")
                    .doesNotContain("\"=<img");
        }
    }

    @Test
    void thePolicyAllowsThePagesOwnStyleAndEveryTableIsInside() throws NoSuchAlgorithmException {
        MessyTrial trial = new MessyTrial("t", 2, 150);
        TrialDocument document = document(trial.protocol(Design.Overlap.EXCLUDE), trial.events(), View.CLOSED);
        String html = new HtmlRenderer(document).html();
        String style = html.substring(html.indexOf("<style>") + "<style>".length(), html.indexOf("</style>"));
        Base64.Encoder base64 = Base64.getEncoder();
        assertThat(html)
                .contains("default-src 'none'; style-src 'sha256-"
                        + base64.encodeToString(
                                MessageDigest.getInstance("SHA-256").digest(style.getBytes(UTF_8))));
        assertThat(document.content().tables()).extracting(Table::title).doesNotHaveDuplicates();
        assertThat(document.content().tables())
                .extracting(Table::name)
                .doesNotHaveDuplicates()
                .contains("flow-2", "baseline-indexes", "anytime-1", "fixed-sample-1", "mcb-2", "power-1");
        document.content().tables().stream()
                .filter(table -> !List.of("results", "conclusion").contains(table.name()))
                .forEach(table -> assertThat(html)
                        .contains(
                                "base64," + base64.encodeToString(Csv.of(table).getBytes(UTF_8))));
    }

    @Test
    void alertsAreShownAsTheyStoodAtTheCutAndOnlyToTheirView() {
        ReportData open = reportData(new MessyTrial("t", 0, 1).protocol(Design.Overlap.EXCLUDE), List.of(), View.OPEN);
        List<Alert> revisions = List.of(
                alert("resolved later", "open", 1, 10),
                alert("resolved later", "open", 2, 51),
                alert("over", "open", 1, 5),
                alert("over", "open", 2, 50),
                alert("future", "open", 1, 51),
                alert("secret", "closed", 1, 10));
        assertThat(TrialComposer.of(DocumentData.inFull(open, List.of(), revisions, ""))
                        .content()
                        .table("alerts")
                        .map(Csv::of)
                        .stream())
                .containsExactly(
                        "State,Alert,Message,Since cut,Raised\nStanding,overlap_rate,resolved later,10,2026-03-01T10:00:00.5Z\nResolved,overlap_rate,over,50,2026-03-01T10:00:00.5Z\n");
    }

    @Test
    void aTrialThatHasBarelyBegunSaysWhatItWaitsFor() {
        MessyTrial trial = new MessyTrial("t", 3, 40);
        Protocol protocol = trial.protocol(Design.Overlap.FIRST);
        assertThat(board(protocol, List.of(), View.CLOSED).html())
                .contains("Nothing can be concluded yet.", "Waiting for members", "No look had been taken");
        assertThat(board(protocol, List.of(), View.OPEN).html()).contains("No index has been enrolled yet.");
        for (int events = 1; events < trial.events().size(); events *= 2) {
            assertThat(board(protocol, trial.events().subList(0, events), View.CLOSED)
                            .html())
                    .doesNotContainPattern("\\b(null|NaN|Infinity)\\b");
        }
    }

    @Test
    void theCommandIsQuotedForAShellAndForgetsWhereTheReportWent() {
        Report report = BatchReports.of(new MessyTrial("t", 0, 1).protocol(Design.Overlap.FIRST), List.of())
                .open();
        assertThat(ReproductionCommands.analyze(
                        List.of(
                                "analyze",
                                "--out",
                                "x",
                                "--format=html",
                                "--ego",
                                "it's $HOME",
                                "--arm",
                                "a\nb",
                                "--",
                                "-f.csv"),
                        report))
                .isEqualTo("spillway analyze --ego 'it'\\''s $HOME' --arm $'a\\u000ab' --out t-open.html -- -f.csv");
    }
}
