package org.spillway.server.api;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.List;
import org.spillway.reporting.compose.DocumentData;
import org.spillway.reporting.compose.Oversight;
import org.spillway.reporting.compose.ReproductionCommands;
import org.spillway.reporting.compose.TrialComposer;
import org.spillway.reporting.document.Table;
import org.spillway.reporting.document.TrialDocument;
import org.spillway.reporting.html.HtmlRenderer;
import org.spillway.reporting.sheet.Csv;
import org.spillway.reporting.sheet.WorkbookRenderer;
import org.spillway.runtime.kafka.UnavailableException;
import org.spillway.server.access.Permission;
import org.spillway.server.monitor.LedgerReplays;
import org.spillway.server.monitor.Page;
import org.spillway.server.openapi.BodyContent;
import org.spillway.trial.input.InputException;
import org.spillway.trial.input.Spelling;
import org.spillway.trial.interim.Alert;
import org.spillway.trial.report.Report;
import org.spillway.trial.report.View;
import org.spillway.trial.roster.Overlaps;
import org.spillway.trial.roster.ReportData;

/** The routes for the report document, its renderings, their tables, and the picture of overlaps. */
final class BoardRoutes {
    private BoardRoutes() {}

    static List<Route> routes() {
        String[] cut = {"view", "fresh", "as_of", "cutoff"};
        return List.of(
                Route.get(
                        "/trials/{id}/document",
                        Permission.READ_OPEN,
                        "Get the report as a document of sections, sentences, tables and figures",
                        BodyContent.json(TrialDocument.class),
                        BoardRoutes::document,
                        "view",
                        "fresh",
                        "as_of",
                        "cutoff",
                        "full",
                        "look"),
                Route.get(
                        "/trials/{id}/workbook",
                        Permission.READ_OPEN,
                        "Get all the tables of the board's report as one workbook",
                        BodyContent.media(WorkbookRenderer.MEDIA_TYPE),
                        BoardRoutes::workbook,
                        cut),
                Route.get(
                        "/trials/{id}/board",
                        Permission.READ_OPEN,
                        "Get the board's report, as one printable file",
                        BodyContent.media("text/html"),
                        BoardRoutes::page,
                        cut),
                Route.get(
                        "/trials/{id}/tables",
                        Permission.READ_OPEN,
                        "List the tables of the board's report",
                        BodyContent.page(TableName.class),
                        BoardRoutes::tables,
                        cut),
                Route.get(
                        "/trials/{id}/tables/{name}",
                        Permission.READ_OPEN,
                        "Get one table of the board's report",
                        BodyContent.media("text/csv"),
                        BoardRoutes::table,
                        cut),
                Route.get(
                        "/trials/{id}/overlaps",
                        Permission.READ_OPEN,
                        "Get the members whom several indexes name, with those indexes",
                        BodyContent.json(Overlaps.class),
                        call -> call.answer(200, call.ledger().overlaps(call.knownTrial())),
                        "fresh"));
    }

    private static void document(ApiRequest call) {
        String look = call.query("look", "");
        View view = call.view(look.isEmpty() ? View.OPEN : View.CLOSED);
        if (!look.isEmpty()
                && (call.asOf() != null || call.date("cutoff") != null || call.flag("full") || view != View.CLOSED)) {
            throw new InputException(
                    "look names a closed report that is stored, so it does not go with as_of, cutoff, full or the open view");
        }
        if (call.flag("full")) {
            call.answer(200, board(call, view));
            return;
        }
        String trial = call.knownTrial();
        Report report =
                look.isEmpty() ? ResultRoutes.report(call, trial, view) : InterimRoutes.lookReport(call, trial, look);
        List<Alert> alerts = look.isEmpty() && call.asOf() == null
                ? call.monitor().alerts(trial, view)
                : call.backend().ledger().alertRevisions(trial, view);
        call.answer(
                200,
                call.monitor()
                        .document(report, alerts)
                        .orElseThrow(() -> new UnavailableException(
                                "The trial's amended protocol has yet to reach this server.")));
    }

    private static void page(ApiRequest call) {
        TrialDocument document = board(call, call.view());
        HtmlRenderer page = new HtmlRenderer(document);
        call.http().header("Content-Security-Policy", page.policy() + "; frame-ancestors 'none'");
        call.attach(
                "text/html; charset=utf-8",
                document.fileStem() + ".html",
                page.html().getBytes(UTF_8));
    }

    private static void workbook(ApiRequest call) {
        TrialDocument document = board(call, call.view());
        call.attach(WorkbookRenderer.MEDIA_TYPE, document.fileStem() + ".xlsx", WorkbookRenderer.of(document));
    }

    private static void tables(ApiRequest call) {
        call.answer(
                200,
                Page.whole(board(call, call.view()).content().tables().stream()
                        .map(table -> new TableName(table.name(), table.title()))
                        .toList()));
    }

    private static void table(ApiRequest call) {
        TrialDocument document = board(call, call.view());
        String name = call.http().pathParam("name");
        Table table = document.content()
                .table(name)
                .orElseThrow(() -> new ApiException(
                        404,
                        Spelling.unknown(
                                "table",
                                name,
                                document.content().tables().stream()
                                        .map(Table::name)
                                        .toList())));
        call.attach(
                "text/csv; charset=utf-8",
                document.fileName(table),
                Csv.of(table).getBytes(UTF_8));
    }

    private static TrialDocument board(ApiRequest call, View view) {
        Long asOf = call.asOf();
        String trial = call.protocol().trial();
        LedgerReplays ledger = call.ledger();
        return compose(
                call,
                ledger.reportData(trial, asOf == null ? ledger.latest(trial) : asOf, call.date("cutoff"), view),
                call.monitor().oversight(trial));
    }

    /** The board's report in full. */
    static TrialDocument compose(ApiRequest call, ReportData data, Oversight oversight) {
        String trial = data.report().trial();
        List<Alert> alerts = call.backend().ledger().alertRevisions(trial, data.view());
        return TrialComposer.of(DocumentData.inFull(
                        data,
                        data.view() == View.CLOSED ? call.monitor().looks(trial) : List.of(),
                        alerts,
                        ReproductionCommands.report(data.report()))
                .with(oversight));
    }

    record TableName(String name, String title) {}
}
