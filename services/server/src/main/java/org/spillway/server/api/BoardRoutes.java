package org.spillway.server.api;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.List;
import org.spillway.reporting.board.BoardReport;
import org.spillway.reporting.board.ReportTable;
import org.spillway.server.access.Permission;
import org.spillway.server.monitor.LedgerReplays;
import org.spillway.server.monitor.Page;
import org.spillway.server.openapi.BodyContent;
import org.spillway.trial.input.InputException;
import org.spillway.trial.input.Spelling;
import org.spillway.trial.interim.Alert;
import org.spillway.trial.report.View;
import org.spillway.trial.roster.Overlaps;
import org.spillway.trial.roster.ReportData;

/** The routes for the board's reports, their tables, and the picture of overlaps. */
final class BoardRoutes {
    private BoardRoutes() {}

    static List<Route> routes() {
        String[] cut = {"view", "fresh", "as_of"};
        return List.of(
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

    private static void page(ApiRequest call) {
        BoardReport board = board(call);
        call.http().header("Content-Security-Policy", board.policy() + "; frame-ancestors 'none'");
        attach(call, "text/html", board.fileName(), board.html());
    }

    private static void tables(ApiRequest call) {
        call.answer(
                200,
                Page.whole(board(call).tables().stream()
                        .map(table -> new TableName(table.name(), table.title()))
                        .toList()));
    }

    private static void table(ApiRequest call) {
        BoardReport board = board(call);
        String name = call.http().pathParam("name");
        ReportTable table = board.tables().stream()
                .filter(sheet -> sheet.name().equals(name))
                .findFirst()
                .orElseThrow(() -> new ApiException(
                        404,
                        Spelling.unknown(
                                "table",
                                name,
                                board.tables().stream().map(ReportTable::name).toList())));
        attach(call, "text/csv", board.fileName(table), table.csv());
    }

    private static BoardReport board(ApiRequest call) {
        View view = call.view();
        String asOf = call.query("as_of", "");
        if (!asOf.matches("\\d{0,18}")) {
            throw new InputException("as_of is " + Spelling.quote(asOf) + "; expected a ledger offset");
        }
        String trial = call.knownTrial();
        if (call.monitor().protocol(trial).isEmpty()) {
            throw new ApiException(404, "The trial " + Spelling.quote(trial) + " has no protocol yet. PUT one.");
        }
        LedgerReplays ledger = call.ledger();
        ReportData data = ledger.reportData(trial, asOf.isEmpty() ? ledger.latest(trial) : Long.parseLong(asOf), view);
        List<Alert> alerts = ledger.alertRevisions(trial, view);
        return BoardReport.ofLedger(data, view == View.CLOSED ? call.monitor().looks(trial) : List.of(), alerts);
    }

    private static void attach(ApiRequest call, String type, String fileName, String body) {
        call.http()
                .contentType(type + "; charset=utf-8")
                .header("Content-Disposition", "attachment; filename=\"" + fileName + "\"")
                .result(body.getBytes(UTF_8));
    }

    record TableName(String name, String title) {}
}
