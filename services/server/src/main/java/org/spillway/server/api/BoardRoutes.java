package org.spillway.server.api;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.List;
import org.spillway.reporting.board.Board;
import org.spillway.reporting.board.Sheet;
import org.spillway.server.access.Permission;
import org.spillway.server.monitor.Ledger;
import org.spillway.server.monitor.Page;
import org.spillway.server.openapi.Content;
import org.spillway.trial.input.InputException;
import org.spillway.trial.input.Spelling;
import org.spillway.trial.interim.Alert;
import org.spillway.trial.report.View;
import org.spillway.trial.roster.Dossier;
import org.spillway.trial.roster.Overlaps;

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
                        Content.media("text/html"),
                        BoardRoutes::page,
                        cut),
                Route.get(
                        "/trials/{id}/tables",
                        Permission.READ_OPEN,
                        "List the tables of the board's report",
                        Content.page(TableName.class),
                        BoardRoutes::tables,
                        cut),
                Route.get(
                        "/trials/{id}/tables/{name}",
                        Permission.READ_OPEN,
                        "Get one table of the board's report",
                        Content.media("text/csv"),
                        BoardRoutes::table,
                        cut),
                Route.get(
                        "/trials/{id}/overlaps",
                        Permission.READ_OPEN,
                        "Get the members whom several indexes name, with those indexes",
                        Content.json(Overlaps.class),
                        call -> call.answer(200, call.ledger().overlaps(call.knownTrial())),
                        "fresh"));
    }

    private static void page(Call call) {
        Board board = board(call);
        call.http().header("Content-Security-Policy", board.policy() + "; frame-ancestors 'none'");
        attach(call, "text/html", board.fileName(), board.html());
    }

    private static void tables(Call call) {
        call.answer(
                200,
                Page.whole(board(call).tables().stream()
                        .map(table -> new TableName(table.name(), table.title()))
                        .toList()));
    }

    private static void table(Call call) {
        Board board = board(call);
        String name = call.http().pathParam("name");
        Sheet table = board.tables().stream()
                .filter(sheet -> sheet.name().equals(name))
                .findFirst()
                .orElseThrow(() -> new Refusal(
                        404,
                        Spelling.unknown(
                                "table",
                                name,
                                board.tables().stream().map(Sheet::name).toList())));
        attach(call, "text/csv", board.fileName(table), table.csv());
    }

    private static Board board(Call call) {
        View view = call.view();
        String asOf = call.query("as_of", "");
        if (!asOf.matches("\\d{0,18}")) {
            throw new InputException("as_of is " + Spelling.quote(asOf) + "; expected a ledger offset");
        }
        String trial = call.knownTrial();
        if (call.monitor().protocol(trial).isEmpty()) {
            throw new Refusal(404, "The trial " + Spelling.quote(trial) + " has no protocol yet. PUT one.");
        }
        Ledger ledger = call.ledger();
        Dossier dossier = ledger.dossier(trial, asOf.isEmpty() ? ledger.latest(trial) : Long.parseLong(asOf), view);
        List<Alert> alerts = ledger.alertRevisions(trial, view);
        return Board.ofLedger(dossier, view == View.CLOSED ? call.monitor().looks(trial) : List.of(), alerts);
    }

    private static void attach(Call call, String type, String fileName, String body) {
        call.http()
                .contentType(type + "; charset=utf-8")
                .header("Content-Disposition", "attachment; filename=\"" + fileName + "\"")
                .result(body.getBytes(UTF_8));
    }

    record TableName(String name, String title) {}
}
