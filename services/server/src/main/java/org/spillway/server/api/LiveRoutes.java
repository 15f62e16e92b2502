package org.spillway.server.api;

import io.javalin.http.Context;
import java.io.IOException;
import java.time.LocalDate;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;
import org.spillway.reporting.compose.AlertSections;
import org.spillway.reporting.compose.ResultSentences;
import org.spillway.runtime.kafka.UnavailableException;
import org.spillway.server.access.Permission;
import org.spillway.server.monitor.LiveUpdates;
import org.spillway.server.monitor.Monitor;
import org.spillway.server.monitor.Page;
import org.spillway.server.monitor.PlotSeries;
import org.spillway.server.openapi.BodyContent;
import org.spillway.trial.interim.Alert;
import org.spillway.trial.plan.BoundariesRequest;
import org.spillway.trial.plan.BoundariesResult;
import org.spillway.trial.protocol.InterimPlan;
import org.spillway.trial.protocol.Protocol;
import org.spillway.trial.report.OpenReport;
import org.spillway.trial.report.Report;
import org.spillway.trial.report.View;

/** The routes for watching trials as they run, which the dashboard draws from. */
final class LiveRoutes {
    private static final String EVENT_STREAM = "text/event-stream";

    private LiveRoutes() {}

    static List<Route> routes() {
        return List.of(
                Route.get(
                        "/overview",
                        Permission.READ_OPEN,
                        "List trials with their progress and standing open alerts",
                        BodyContent.page(Overview.class),
                        LiveRoutes::overview,
                        "after",
                        "limit"),
                Route.get(
                        "/trials/{id}/stream",
                        Permission.READ_OPEN,
                        "Follow a trial by server-sent events: report, alert and, in the closed view, look; or else document and point",
                        BodyContent.media(EVENT_STREAM),
                        LiveRoutes::stream,
                        "view",
                        "document"),
                Route.get(
                        "/trials/{id}/series",
                        Permission.READ_OPEN,
                        "Get a thinned history for plots",
                        BodyContent.json(PlotSeries.class),
                        LiveRoutes::series,
                        "view"),
                Route.get(
                        "/trials/{id}/boundaries",
                        Permission.READ_PROTOCOL,
                        "Get the boundaries of the looks that the protocol plans",
                        BodyContent.json(BoundariesResult.class),
                        LiveRoutes::boundaries));
    }

    private static void overview(ApiRequest call) {
        Monitor monitor = call.monitor();
        String only = call.caller().trial();
        Page<String> ids = only == null ? monitor.trialIds(call.after(), call.limit()) : Page.whole(List.of(only));
        List<Overview> items = ids.items().stream()
                .flatMap(id -> monitor.report(id, View.OPEN).stream())
                .map(report -> Overview.of(
                        (OpenReport) report,
                        monitor.alerts(report.trial(), View.OPEN),
                        monitor.protocol(report.trial())
                                .map(own -> own.protocol().labels().title())
                                .orElse(null),
                        LocalDate.now(call.backend().clock()),
                        monitor.status(report.trial()).locked()))
                .toList();
        call.answer(200, new Page<>(items, ids.next()));
    }

    private static void stream(ApiRequest call) {
        View view = call.view();
        String trial = call.knownTrial();
        if (call.monitor().report(trial, view).isEmpty()) {
            throw ApiException.noSuchTrial(trial);
        }
        LiveUpdates feed = call.monitor().feed();
        EventStream stream = new EventStream(call::stillAllowed);
        if (!feed.join(trial, view, call.flag("document"), stream)) {
            throw new UnavailableException(
                    "The server is stopping, or has its limit of " + LiveUpdates.MOST_READERS + " open streams.");
        }
        CompletableFuture<?> done = stream.done().thenRun(() -> feed.leave(stream));
        Context http = call.http();
        // The first header asks a proxy not to hold events back.
        http.header("X-Accel-Buffering", "no").header("Connection", "close").contentType(EVENT_STREAM);
        http.future(() -> {
            try {
                stream.start(http.res().getOutputStream());
            } catch (IOException e) {
                stream.end();
            }
            return done;
        });
    }

    private static void series(ApiRequest call) {
        View view = call.view();
        String trial = call.knownTrial();
        call.answer(200, call.monitor().series(trial, view).orElseThrow(() -> ApiException.noSuchTrial(trial)));
    }

    private static void boundaries(ApiRequest call) {
        String trial = call.knownTrial();
        Protocol protocol = call.monitor()
                .protocol(trial)
                .orElseThrow(() -> ApiException.noSuchTrial(trial))
                .protocol();
        InterimPlan plan = protocol.interim();
        call.answer(200, new BoundariesRequest(plan.looks(), plan.spending(), protocol.alpha()).answer());
    }

    /**
     * One trial at a glance.
     *
     * @param egonetworks those with an outcome in the first analysis
     * @param planned egonetworks with an outcome. Null until there is a protocol
     * @param progress in words
     * @param attention the messages of the standing alerts that ask for it
     */
    record Overview(
            String trial,
            String status,
            Report.AsOf asOf,
            Report.Counts counts,
            long egonetworks,
            @Nullable Long planned,
            @Nullable String projectedDate,
            List<Alert> alerts,
            @Nullable Long plannedIndexes,
            @Nullable String title,
            String progress,
            List<String> attention) {
        static Overview of(
                OpenReport report, List<Alert> alerts, @Nullable String title, LocalDate today, boolean locked) {
            OpenReport.Enrolment enrolment = report.enrollment();
            return new Overview(
                    report.trial(),
                    report.status(),
                    report.asOf(),
                    report.counts(),
                    report.analyses().isEmpty() ? 0 : report.analyses().get(0).egonetworks(),
                    report.analyses().isEmpty()
                            ? null
                            : report.analyses().get(0).accrual().planned(),
                    enrolment == null || locked ? null : enrolment.projectedFrom(today),
                    alerts.stream().filter(alert -> !alert.resolved()).toList(),
                    enrolment == null ? null : enrolment.planned(),
                    title,
                    (ResultSentences.progress(report) + " "
                                    + (enrolment == null
                                            ? ResultSentences.status(report.status())
                                            : enrolment.perDay() == null
                                                    ? ""
                                                    : ResultSentences.pace(enrolment, locked)))
                            .strip(),
                    alerts.stream()
                            .filter(AlertSections::asksForAttention)
                            .map(Alert::message)
                            .toList());
        }
    }
}
