package org.spillway.server.api;

import java.time.LocalDate;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.spillway.avro.Receipt;
import org.spillway.server.access.Permission;
import org.spillway.server.monitor.Page;
import org.spillway.server.monitor.ResultRefresher;
import org.spillway.server.openapi.BodyContent;
import org.spillway.topology.wire.Message;
import org.spillway.trial.input.Spelling;
import org.spillway.trial.interim.Alert;
import org.spillway.trial.interim.Look;
import org.spillway.trial.report.ClosedReport;
import org.spillway.trial.report.Report;
import org.spillway.trial.report.View;

/** The routes for formal looks and alerts. */
final class InterimRoutes {
    private InterimRoutes() {}

    static List<Route> routes() {
        return List.of(
                Route.post(
                                "/trials/{id}/looks",
                                Permission.TAKE_LOOK,
                                "Take a formal look now",
                                BodyContent.json(Look.class),
                                InterimRoutes::takeLook,
                                "last",
                                "cutoff")
                        .answering(201, 409),
                Route.get(
                        "/trials/{id}/looks",
                        Permission.READ_CLOSED,
                        "List the looks taken",
                        BodyContent.page(Look.class),
                        call -> call.answer(200, Page.whole(call.monitor().looks(call.knownTrial()))),
                        "fresh"),
                Route.get(
                        "/trials/{id}/looks/{number}/report",
                        Permission.READ_CLOSED,
                        "Get the closed report that a look was taken on, as it was then",
                        BodyContent.json(ClosedReport.class),
                        call -> call.answer(
                                200,
                                lookReport(call, call.knownTrial(), call.http().pathParam("number")))),
                Route.get(
                        "/trials/{id}/alerts",
                        Permission.READ_OPEN,
                        "List alerts: by default, all that the caller may see",
                        BodyContent.page(Alert.class),
                        InterimRoutes::alerts,
                        "view",
                        "fresh"));
    }

    private static void takeLook(ApiRequest call) {
        call.answer(201, look(call, call.knownTrial(), call.flag("last"), call.date("cutoff")));
    }

    /** Has the processor take one. */
    static Look look(ApiRequest call, String trial, boolean last, @Nullable LocalDate cutoff) {
        Receipt receipt = call.freshness()
                .ask(new Message.Request(
                        trial,
                        ResultRefresher.newId(),
                        last ? Message.Action.LAST_LOOK : Message.Action.LOOK,
                        call.caller().actor(),
                        null,
                        cutoff));
        if (receipt.getRefusal() != null) {
            throw new ApiException(409, "No look was taken: " + receipt.getRefusal() + ".");
        }
        return call.monitor().looks(trial).stream()
                .filter(look -> look.look() == receipt.getLook())
                .findFirst()
                .orElseThrow();
    }

    static Report lookReport(ApiRequest call, String trial, String number) {
        Look look = call.monitor().looks(trial).stream()
                .filter(one -> number.equals(Integer.toString(one.look())))
                .findFirst()
                .orElseThrow(() -> new ApiException(404, "The trial has had no look " + Spelling.quote(number) + "."));
        return call.monitor()
                .lookReport(trial, look.look())
                .orElseThrow(() -> new ApiException(
                        404,
                        "Look " + number
                                + " was taken before Spillway kept the report of a look. Compute it again as of "
                                + look.asOf().offset() + "."));
    }

    /** Unlike a report, the alerts default to all that the caller may see: one that is hidden by default may be missed. */
    private static void alerts(ApiRequest call) {
        View view = call.view(call.mayRead(View.CLOSED) ? View.CLOSED : View.OPEN);
        call.answer(200, Page.whole(call.monitor().alerts(call.knownTrial(), view)));
    }
}
