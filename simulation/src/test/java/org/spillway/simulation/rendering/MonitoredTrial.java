package org.spillway.simulation.rendering;

import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.spillway.reporting.compose.DocumentData;
import org.spillway.reporting.compose.TrialComposer;
import org.spillway.reporting.document.Block;
import org.spillway.reporting.document.Forest;
import org.spillway.reporting.document.KeyFigures;
import org.spillway.reporting.document.Paragraph;
import org.spillway.reporting.document.Section;
import org.spillway.reporting.document.Table;
import org.spillway.reporting.document.TrialDocument;
import org.spillway.simulation.scenario.MessyTrial;
import org.spillway.trial.event.Arm;
import org.spillway.trial.event.Event;
import org.spillway.trial.event.Role;
import org.spillway.trial.event.Times;
import org.spillway.trial.fold.FindingListener;
import org.spillway.trial.fold.Fold;
import org.spillway.trial.fold.LookCorrections;
import org.spillway.trial.fold.MemoryStore;
import org.spillway.trial.fold.ParticipantReader;
import org.spillway.trial.interim.Alert;
import org.spillway.trial.interim.DataArrival;
import org.spillway.trial.interim.InterimMonitor;
import org.spillway.trial.interim.Look;
import org.spillway.trial.protocol.ProtocolReader;
import org.spillway.trial.refit.Reports;
import org.spillway.trial.report.Report;
import org.spillway.trial.report.View;
import org.spillway.trial.roster.ReportData;
import org.spillway.trial.roster.RosterBuilder;
import org.spillway.trial.status.TrialStatus;

/** A trial that is given data, looks, corrections and amendments, as a server's would be. */
public final class MonitoredTrial implements InterimMonitor.Listener {
    private static final Instant NOW = Instant.parse("2026-06-01T00:00:00Z");

    private final MemoryStore store = new MemoryStore();
    private final Fold fold = new Fold("t", store, FindingListener.NONE);
    private final ParticipantReader people = new ParticipantReader(store);
    private final InterimMonitor monitor = new InterimMonitor("t", List.of(), List.of(), this);
    private final List<Look> looks = new ArrayList<>();
    private final List<Alert> alerts = new ArrayList<>();
    private final Random random;
    private long offset;
    private int indexes;

    MonitoredTrial(long seed, String protocol) {
        random = new Random(seed);
        amend(protocol);
    }

    /** A messy trial whose analyses, direction, spending and rule are drawn again between its looks. */
    public static MonitoredTrial messy(int seed) {
        Random random = new Random(seed * 7919L);
        MonitoredTrial trial = new MonitoredTrial(seed, anyProtocol(random));
        new MessyTrial("t", seed, 40).scrambled(seed).forEach(trial::send);
        double effect = new double[] {0, 0.25, -0.35, 0.8}[seed % 4];
        for (int step = seed % 5; step > 0; step--) {
            trial.enrol(30 + random.nextInt(40), effect).review();
            if (random.nextInt(3) == 0) {
                trial.amend(anyProtocol(random));
            }
            if (random.nextInt(3) == 0) {
                trial.send(new Event.Outcome("K0x", "y", "", 3.0 * step, trial.time()));
            }
        }
        return trial.review();
    }

    private static String anyProtocol(Random random) {
        List<String> analyses = new ArrayList<>(List.of(
                "{name: y, title: Main <b>, label: the score, outcome: y, subgroup_by: group, subgroups: [a, b, c], labels: {a: Young}%s}"
                        .formatted(List.of("", ", better: higher", ", better: lower")
                                .get(random.nextInt(3))),
                "{name: all, outcome: y, better: lower}",
                "{name: event, outcome: event, visit: 6m, type: binary, better: lower, subgroup_by: site}"));
        Collections.swap(analyses, 0, random.nextInt(2));
        return "{design: {planned_egonetworks: 180}, analyses: %s, interim: {looks: [0.25, 0.5, 1], futility: 0.1, spending: %s, rule: %s}}"
                .formatted(
                        analyses,
                        random.nextBoolean() ? "pocock" : "obrien-fleming",
                        random.nextInt(4) == 0 ? "anytime" : "looks");
    }

    public MonitoredTrial amend(String protocol) {
        offset++;
        fold.amend(ProtocolReader.read(protocol, "t"));
        return this;
    }

    /** A later statement is a correction, so each has a later time. */
    long time() {
        return Times.micros(NOW) + offset * 600_000_000L;
    }

    void send(Event event) {
        offset++;
        people.notice(event);
        LookCorrections corrections = new LookCorrections(fold);
        corrections.before(event, looks.size());
        fold.apply(event);
        int corrected = corrections.after(event, looks.size());
        if (corrected > 0) {
            monitor.corrected(corrected, look -> true, cut(), NOW);
        }
    }

    MonitoredTrial enrol(int count, double effect) {
        for (int end = indexes + count; indexes < end; indexes++) {
            String index = "K" + indexes;
            send(new Event.Enrollment(
                    index, Role.INDEX, Map.of("group", "abc".substring(indexes % 3, indexes % 3 + 1)), time()));
            send(new Event.Assignment(index, indexes % 2 == 0 ? Arm.TREATMENT : Arm.CONTROL, null, time()));
            for (String member : List.of(index + "x", index + "y")) {
                send(new Event.Nomination(index, member, false, time()));
                send(new Event.Outcome(
                        member, "y", "", random.nextGaussian() + (indexes % 2 == 0 ? effect : 0), time()));
            }
        }
        return this;
    }

    MonitoredTrial review() {
        Reports reports = reports();
        monitor.review(reports, DataArrival.NONE, TrialStatus.none("t"), false, NOW);
        return this;
    }

    Look look(boolean last) {
        return monitor.look(new Reports(fold.snapshot(), cut()), last, NOW);
    }

    private Report.AsOf cut() {
        return new Report.AsOf(offset, NOW.toString(), fold.summary().protocolVersion());
    }

    Reports reports() {
        return new Reports(fold.snapshot(), cut());
    }

    List<Look> looks() {
        return looks;
    }

    public TrialDocument document(View view, boolean full) {
        Reports reports = reports();
        return TrialComposer.of(
                full
                        ? DocumentData.inFull(
                                ReportData.of(
                                        fold.protocol(), reports, new RosterBuilder(fold.protocol()).add(people), view),
                                looks,
                                alerts,
                                "spillway report")
                        : new DocumentData(fold.protocol(), reports.in(view), looks, alerts, null));
    }

    /** Every sentence, and every number as it is rounded, in the order in which a reader meets them. */
    public static List<String> wordsAndNumbers(TrialDocument document) {
        List<String> all = new ArrayList<>();
        for (Section section : document.content().sections()) {
            for (Block block : section.part() == Section.Part.DATA ? List.<Block>of() : section.blocks()) {
                if (block instanceof Paragraph paragraph) {
                    all.add(paragraph.text());
                } else if (block instanceof Forest forest) {
                    forest.lines()
                            .forEach(line -> all.addAll(List.of(line.text().split(" "))));
                } else if (block instanceof KeyFigures figures) {
                    figures.items().forEach(item -> all.add(item.value()));
                } else if (block instanceof Table table && table.display() != Table.Display.ON_REQUEST) {
                    table.rows()
                            .forEach(row -> table.shown().stream()
                                    .filter(c -> table.columns().get(c).numeric())
                                    .forEach(c -> all.add(row.cells().get(c).shown())));
                }
            }
        }
        return all.stream().filter(text -> !text.isEmpty()).toList();
    }

    @Override
    public void taken(Look look) {
        looks.add(look);
    }

    @Override
    public void changed(Alert alert) {
        alerts.add(alert);
    }
}
