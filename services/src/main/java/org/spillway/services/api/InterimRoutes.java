package org.spillway.services.api;

import java.util.List;
import org.spillway.avro.Receipt;
import org.spillway.services.monitor.Page;
import org.spillway.topology.wire.Message;
import org.spillway.trial.report.View;

/** The routes for formal looks and alerts. */
final class InterimRoutes {
    private InterimRoutes() {}

    static List<Route> routes() {
        return List.of(
                Route.post("/trials/{id}/looks", InterimRoutes::takeLook, "last"),
                Route.get(
                        "/trials/{id}/looks",
                        call -> call.answer(200, Page.whole(call.monitor().looks(call.knownTrial()))),
                        "fresh"),
                Route.get("/trials/{id}/alerts", InterimRoutes::alerts, "view", "fresh"));
    }

    private static void takeLook(Call call) {
        Message.Action action = call.flag("last") ? Message.Action.LAST_LOOK : Message.Action.LOOK;
        String trial = call.knownTrial();
        Receipt receipt = call.backend().freshness().ask(trial, action);
        if (receipt.getRefusal() != null) {
            throw new Refusal(409, "No look was taken: " + receipt.getRefusal() + ".");
        }
        call.answer(
                201,
                call.monitor().looks(trial).stream()
                        .filter(look -> look.look() == receipt.getLook())
                        .findFirst()
                        .orElseThrow());
    }

    /** Unlike a report, the alerts default to all that the caller may see: one that is hidden by default may be missed. */
    private static void alerts(Call call) {
        View view = call.query("view", "").isEmpty() ? View.CLOSED : call.view();
        call.answer(200, Page.whole(call.monitor().alerts(call.knownTrial(), view)));
    }
}
