package org.spillway.services.api;

import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.spillway.services.access.Permission;
import org.spillway.services.monitor.Amended;
import org.spillway.services.monitor.Monitor;
import org.spillway.services.monitor.Page;
import org.spillway.services.monitor.Rejected;
import org.spillway.services.openapi.Content;
import org.spillway.trial.fold.Finding;
import org.spillway.trial.input.InputException;
import org.spillway.trial.input.Spelling;
import org.spillway.trial.protocol.ProtocolWriter;
import org.spillway.trial.report.Report;
import org.spillway.trial.report.View;

/** The routes that read trials. */
final class ResultRoutes {
    static final Content PROTOCOL = Content.written("Protocol", "application/json");

    private ResultRoutes() {}

    static List<Route> routes() {
        return List.of(
                Route.get(
                        "/trials",
                        Permission.READ_PROTOCOL,
                        "List the trials that the caller reaches",
                        Content.page(TrialSummary.class),
                        ResultRoutes::trials,
                        "after",
                        "limit"),
                Route.get(
                        "/trials/{id}",
                        Permission.READ_PROTOCOL,
                        "Get the protocol in force",
                        PROTOCOL,
                        call -> answerProtocol(call, 200, call.knownTrial()),
                        "fresh"),
                Route.get(
                        "/trials/{id}/report",
                        Permission.READ_OPEN,
                        "Get the latest report, or that of an earlier data cut",
                        Content.json(Report.class),
                        ResultRoutes::report,
                        "view",
                        "fresh",
                        "as_of"),
                Route.get(
                        "/trials/{id}/history",
                        Permission.READ_OPEN,
                        "List past reports, oldest first",
                        Content.page(Report.class),
                        ResultRoutes::history,
                        "view",
                        "fresh",
                        "after",
                        "limit"),
                Route.get(
                        "/trials/{id}/findings",
                        Permission.READ_OPEN,
                        "List who each finding is about",
                        Content.page(Monitor.Concerned.class),
                        ResultRoutes::findings,
                        "kind",
                        "fresh",
                        "after",
                        "limit"),
                Route.get(
                        "/trials/{id}/dead-letters",
                        Permission.READ_CLOSED,
                        "List a trial's unreadable records",
                        Content.page(Rejected.class),
                        call -> deadLetters(call, call.knownTrial()),
                        "fresh",
                        "after",
                        "limit"),
                Route.get(
                        "/dead-letters",
                        Permission.READ_CLOSED,
                        "List the unreadable records of all trials that the caller reaches",
                        Content.page(Rejected.class),
                        call -> deadLetters(call, call.caller().trial()),
                        "after",
                        "limit"));
    }

    private static void trials(Call call) {
        Page<String> ids = call.monitor().trialIds(call.after(), call.limit());
        List<TrialSummary> items = ids.items().stream()
                .flatMap(id -> call.monitor().report(id, View.OPEN).stream())
                .map(open -> new TrialSummary(open.trial(), open.status(), open.asOf(), open.counts()))
                .toList();
        call.answer(200, new Page<>(items, ids.next()));
    }

    /** The body is the protocol alone, so that it can be edited and put back. */
    static void answerProtocol(Call call, int status, String trial) {
        Amended amended = call.monitor()
                .protocol(trial)
                .orElseThrow(() ->
                        new Refusal(404, "The trial " + Spelling.quote(trial) + " has no protocol yet. PUT one."));
        call.http().header("Spillway-Protocol-Version", Integer.toString(amended.version()));
        call.answer(status, ProtocolWriter.tree(amended.protocol()));
    }

    private static void report(Call call) {
        View view = call.view();
        String trial = call.knownTrial();
        String asOf = call.query("as_of", "");
        if (!asOf.isEmpty()) {
            if (!asOf.matches("\\d{1,18}")) {
                throw new InputException("as_of is " + Spelling.quote(asOf) + "; expected a ledger offset");
            }
            call.answer(
                    200,
                    call.backend().ledger().reports(trial, Long.parseLong(asOf)).in(view));
            return;
        }
        call.answer(200, call.monitor().report(trial, view).orElseThrow(() -> Refusal.noSuchTrial(trial)));
    }

    private static void history(Call call) {
        call.answer(200, call.monitor().history(call.knownTrial(), call.view(), call.after(), call.limit()));
    }

    private static void findings(Call call) {
        String asked = call.query("kind", "");
        List<String> kinds = Stream.of(Finding.values()).map(Finding::kind).toList();
        if (!asked.isEmpty() && !kinds.contains(asked)) {
            throw new InputException(Spelling.unknown("kind", asked, kinds));
        }
        call.answer(200, call.monitor().findings(call.knownTrial(), asked, call.after(), call.limit()));
    }

    private static void deadLetters(Call call, @Nullable String trial) {
        call.answer(200, call.monitor().deadLetters(trial, call.after(), call.limit()));
    }

    record TrialSummary(String trial, String status, Report.AsOf asOf, Report.Counts counts) {}
}
