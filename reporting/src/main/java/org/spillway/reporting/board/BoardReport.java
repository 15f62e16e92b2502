package org.spillway.reporting.board;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;
import static org.spillway.reporting.board.Html.tag;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.Base64;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import org.spillway.trial.interim.Alert;
import org.spillway.trial.interim.Look;
import org.spillway.trial.report.ClosedReport;
import org.spillway.trial.report.Report;
import org.spillway.trial.report.View;
import org.spillway.trial.roster.ReportData;

/** One view's report for the board. The same inputs give the same bytes. */
public final class BoardReport {
    private static final String STYLE = styleSheet();

    private final Report report;
    private final boolean closed;
    private final ReportTables downloads;
    private final Html summary;
    private final Map<String, List<Html>> sections = new LinkedHashMap<>();

    /** A report from files, which have no looks and no alerts. */
    public static BoardReport ofFiles(ReportData data, List<String> arguments) {
        return new BoardReport(data, List.of(), List.of(), ReproductionCommands.analyze(arguments, data.report()));
    }

    /** A report from a ledger. Looks and alerts that are past its cut, or not of its view, are dropped here. */
    public static BoardReport ofLedger(ReportData data, List<Look> looks, List<Alert> alertRevisions) {
        long cut = requireNonNull(data.report().asOf().offset());
        return new BoardReport(
                data,
                looks.stream()
                        .filter(look -> data.view() == View.CLOSED && offset(look.asOf()) <= cut)
                        .toList(),
                AlertsSection.standing(alertRevisions, data.view(), cut),
                ReproductionCommands.report(data.report()));
    }

    static long offset(Report.AsOf asOf) {
        return Objects.requireNonNullElse(asOf.offset(), 0L);
    }

    private BoardReport(ReportData data, List<Look> looks, List<Alert> alerts, String command) {
        report = data.report();
        closed = data.view() == View.CLOSED;
        downloads = new ReportTables(ReproductionCommands.stem(report));
        summary = SummarySection.of(data, looks, alerts);
        sections.put("Plan", ProtocolSection.of(data.protocol(), downloads));
        sections.put("Alerts and findings", AlertsSection.of(report, alerts, downloads));
        boolean egocentric = !data.protocol().analyses().isEmpty();
        if (egocentric) {
            sections.put("Participant flow", FlowChart.of(data.roster().flows(), downloads));
            sections.put("Baseline", BaselineTables.of(data.roster(), downloads));
            sections.put("Accrual and follow-up", AccrualSection.of(data.open(), downloads));
        }
        if (report instanceof ClosedReport results) {
            sections.put("Results", ResultsSection.of(results, downloads));
        }
        if (report instanceof ClosedReport && egocentric) {
            sections.put("Formal looks", LooksSection.of(data.protocol(), looks, report.asOf(), downloads));
        }
        sections.put("Methods", MethodsSection.of(data.protocol(), data.view()));
        sections.put("Making this report again", MethodsSection.remake(report.asOf(), command));
    }

    public List<ReportTable> tables() {
        return downloads.sheets();
    }

    /** In ASCII letters, digits, dots, hyphens and underscores. */
    public String fileName() {
        return ReproductionCommands.stem(report) + ".html";
    }

    public String fileName(ReportTable table) {
        return downloads.fileName(table);
    }

    /** The content security policy that the page carries: nothing may load or run but its own style. */
    public String policy() {
        try {
            byte[] hash = MessageDigest.getInstance("SHA-256").digest(style().getBytes(UTF_8));
            return "default-src 'none'; style-src 'sha256-"
                    + Base64.getEncoder().encodeToString(hash)
                    + "'; img-src data:; base-uri 'none'; form-action 'none'";
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException(e);
        }
    }

    public String html() {
        Html contents = tag("ol");
        Html main = tag("main", summary, tag("nav", contents).with("aria-label", "Contents"));
        int number = 0;
        for (Map.Entry<String, List<Html>> section : sections.entrySet()) {
            String id = section.getKey().toLowerCase(Locale.ROOT).replace(' ', '-');
            number++;
            contents.add(tag("li", tag("a", section.getKey()).with("href", "#" + id)));
            main.add(tag("section", tag("h2", tag("span", number), " ", section.getKey()), section.getValue())
                    .with("id", id));
        }
        Html head = tag(
                "head",
                tag("meta").with("charset", "utf-8"),
                tag("meta").with("http-equiv", "Content-Security-Policy").with("content", policy()),
                tag("meta").with("name", "viewport").with("content", "width=device-width, initial-scale=1"),
                tag("title", marking() + ": trial " + report.trial()),
                // Or the browser would ask a server for one.
                tag("link").with("rel", "icon").with("href", "data:,"),
                Html.style(style()));
        Long offset = report.asOf().offset();
        Html banner = tag(
                "header",
                tag(
                        "p.marking",
                        tag("b", marking()),
                        " ",
                        tag("span", report.trial() + (offset == null ? "" : " · data cut " + offset))));
        return tag("html", head, tag(closed ? "body.unblinded" : "body", banner, main))
                .with("lang", "en")
                .document();
    }

    private String marking() {
        return closed ? "CLOSED · CONFIDENTIAL" : "OPEN · BLINDED";
    }

    private String style() {
        return STYLE + "@page { @bottom-left { content: \"" + marking() + "\"; font: bold 8pt sans-serif; } }\n";
    }

    private static String styleSheet() {
        try (InputStream in = requireNonNull(BoardReport.class.getResourceAsStream("board.css"))) {
            // A browser hashes the text after it has made the line ends alike.
            return new String(in.readAllBytes(), UTF_8).replace("\r", "");
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
