package org.spillway.server.api;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.javalin.http.HandlerType;
import java.time.LocalDate;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.spillway.server.access.Permission;
import org.spillway.server.monitor.DeadLetterView;
import org.spillway.server.monitor.LedgerReplays;
import org.spillway.server.monitor.Monitor;
import org.spillway.server.monitor.Page;
import org.spillway.server.monitor.ProtocolInForce;
import org.spillway.server.openapi.BodyContent;
import org.spillway.trial.fold.Finding;
import org.spillway.trial.input.InputException;
import org.spillway.trial.input.Spelling;
import org.spillway.trial.protocol.Analysis;
import org.spillway.trial.protocol.ProtocolWriter;
import org.spillway.trial.report.Report;
import org.spillway.trial.report.View;

/** The routes that read trials. */
final class ResultRoutes {
    static final BodyContent PROTOCOL = BodyContent.written("Protocol", "application/json");

    private ResultRoutes() {}

    static List<Route> routes() {
        return List.of(
                Route.get(
                        "/trials",
                        Permission.READ_PROTOCOL,
                        "List the trials that the caller reaches",
                        BodyContent.page(TrialSummary.class),
                        ResultRoutes::trials,
                        "after",
                        "limit"),
                Route.get(
                                "/trials/{id}",
                                Permission.READ_PROTOCOL,
                                "Get the protocol in force",
                                PROTOCOL,
                                call -> answerProtocol(call, 200, call.freshTrial()),
                                "fresh")
                        .parameter("format", "With yaml, the protocol as YAML text.")
                        .servedBy(ServiceRole.serving()),
                Route.get(
                        "/trials/{id}/report",
                        Permission.READ_OPEN,
                        "Get the latest report, or that of an earlier data cut",
                        BodyContent.json(Report.class),
                        ResultRoutes::report,
                        "view",
                        "fresh",
                        "as_of",
                        "cutoff"),
                Route.get(
                        "/trials/{id}/history",
                        Permission.READ_OPEN,
                        "List past reports, oldest first",
                        BodyContent.page(Report.class),
                        ResultRoutes::history,
                        "view",
                        "fresh",
                        "after",
                        "limit"),
                Route.get(
                        "/trials/{id}/findings",
                        Permission.READ_OPEN,
                        "List who each finding is about",
                        BodyContent.page(Monitor.FindingSubject.class),
                        ResultRoutes::findings,
                        "kind",
                        "fresh",
                        "after",
                        "limit"),
                Route.get(
                        "/trials/{id}/dead-letters",
                        Permission.READ_CLOSED,
                        "List a trial's unreadable records",
                        BodyContent.page(DeadLetterView.class),
                        call -> deadLetters(call, call.knownTrial()),
                        "fresh",
                        "open",
                        "after",
                        "limit"),
                Route.get(
                        "/dead-letters",
                        Permission.READ_CLOSED,
                        "List the unreadable records of all trials that the caller reaches",
                        BodyContent.page(DeadLetterView.class),
                        call -> deadLetters(call, call.caller().trial()),
                        "open",
                        "unclaimed",
                        "after",
                        "limit"));
    }

    private static void trials(ApiRequest call) {
        String own = call.caller().trial();
        int limit = call.limit();
        Page<String> ids = own == null
                ? call.monitor().trialIds(call.after(), limit)
                : Page.whole(own.compareTo(call.after()) > 0 ? List.of(own) : List.of());
        List<TrialSummary> items = ids.items().stream()
                .flatMap(id -> call.monitor().report(id, View.OPEN).stream())
                .map(open -> new TrialSummary(
                        open.trial(),
                        open.status(),
                        open.asOf(),
                        open.counts(),
                        call.monitor().status(open.trial()).locked()))
                .toList();
        call.answer(200, new Page<>(items, ids.next()));
    }

    /** The body is the protocol alone, so that it can be edited and put back. */
    static void answerProtocol(ApiRequest call, int status, String trial) {
        ProtocolInForce amended = call.backend()
                .protocols()
                .current(trial)
                .orElseThrow(
                        () -> call.backend().results() != null && call.monitor().knows(trial)
                                ? ApiException.noProtocol(trial)
                                : ApiException.noSuchTrial(trial));
        call.http().header("Spillway-Protocol-Version", Integer.toString(amended.version()));
        if (call.http().method().equals(HandlerType.GET)
                && amended.protocol().analyses().stream().anyMatch(Analysis::betterAssumed)) {
            call.http().header("Spillway-Warning", "an analysis does not state better, so higher is assumed");
        }
        String format = call.query("format", "json");
        if (format.equals("yaml")) {
            call.http()
                    .contentType("application/yaml; charset=utf-8")
                    .result(ProtocolWriter.readable(amended.protocol()).getBytes(UTF_8));
        } else if (format.equals("json")) {
            call.answer(status, ProtocolWriter.tree(amended.protocol()));
        } else {
            throw new InputException(Spelling.unknown("format", format, List.of("json", "yaml")));
        }
    }

    private static void report(ApiRequest call) {
        View view = call.view();
        call.answer(200, report(call, call.knownTrial(), view));
    }

    static Report report(ApiRequest call, String trial, View view) {
        Long asOf = call.asOf();
        LocalDate cutoff = call.date("cutoff");
        if (asOf == null && cutoff == null) {
            return call.monitor().report(trial, view).orElseThrow(() -> ApiException.noSuchTrial(trial));
        }
        LedgerReplays ledger = call.ledger();
        return ledger.report(trial, asOf == null ? ledger.latest(trial) : asOf, cutoff, view);
    }

    private static void history(ApiRequest call) {
        call.answer(200, call.monitor().history(call.knownTrial(), call.view(), call.after(), call.limit()));
    }

    /** To name the members assigned to treatment is to tell their arm, and one may be an index whose enrolment is late. */
    private static void findings(ApiRequest call) {
        String asked = call.query("kind", "");
        List<String> kinds = Stream.of(Finding.values()).map(Finding::kind).toList();
        if (!asked.isEmpty() && !kinds.contains(asked)) {
            throw new InputException(Spelling.unknown("kind", asked, kinds));
        }
        String closed = Finding.MEMBER_TREATED.kind();
        if (asked.equals(closed)) {
            call.require(Permission.READ_CLOSED);
        }
        String trial = call.knownTrial();
        int limit = call.limit();
        List<Monitor.FindingSubject> rest = kinds.stream()
                .filter(kind -> asked.isEmpty() || kind.equals(asked))
                .filter(kind -> !kind.equals(closed) || call.mayRead(View.CLOSED))
                .sorted()
                .flatMap(kind -> call.monitor().findings(trial, kind, call.after(), limit + 1).stream())
                .limit(limit + 1L)
                .toList();
        List<Monitor.FindingSubject> items = rest.subList(0, Math.min(limit, rest.size()));
        if (items.stream().anyMatch(item -> item.kind().equals(closed))) {
            call.require(Permission.READ_CLOSED);
        }
        Monitor.FindingSubject last = rest.size() > limit ? items.get(limit - 1) : null;
        call.answer(200, new Page<>(items, last == null ? null : last.kind() + "/" + last.participantId()));
    }

    private static void deadLetters(ApiRequest call, @Nullable String trial) {
        call.answer(
                200,
                call.monitor()
                        .deadLetters(trial, call.flag("open"), call.flag("unclaimed"), call.after(), call.limit()));
    }

    record TrialSummary(String trial, String status, Report.AsOf asOf, Report.Counts counts, boolean locked) {}
}
