package org.spillway.server.api;

import java.time.Duration;
import java.util.List;
import java.util.concurrent.Semaphore;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.spillway.reporting.compose.PowerDocument;
import org.spillway.reporting.document.Document;
import org.spillway.runtime.kafka.Deadline;
import org.spillway.server.access.Permission;
import org.spillway.server.openapi.BodyContent;
import org.spillway.trial.plan.BoundariesRequest;
import org.spillway.trial.plan.BoundariesResult;
import org.spillway.trial.plan.PowerRequest;
import org.spillway.trial.plan.PowerResult;

/** The routes for planning a trial. They read no trial's data. */
final class PlanRoutes {
    /** A question may take seconds of arithmetic, which must not starve the stream. */
    private final Semaphore turn = new Semaphore(1, true);

    List<Route> routes() {
        return Stream.of(
                        planning(
                                "/power",
                                "Power, or the egonetworks needed",
                                PowerResult.class,
                                PowerRequest.OPTIONS,
                                options -> PowerRequest.from(options).answer()),
                        planning(
                                "/power/document",
                                "The same as a document",
                                Document.class,
                                PowerRequest.OPTIONS,
                                options -> PowerDocument.of(
                                        PowerRequest.from(options).answer())),
                        planning(
                                "/boundaries",
                                "Boundaries of planned looks",
                                BoundariesResult.class,
                                BoundariesRequest.OPTIONS,
                                options -> BoundariesRequest.from(options).answer()))
                .map(route -> route.servedBy(ServiceRole.serving()))
                .toList();
    }

    private <T extends Record> Route planning(
            String path,
            String summary,
            Class<T> type,
            List<String> options,
            Function<Function<String, @Nullable String>, T> answer) {
        Route route = Route.get(path, Permission.SIGNED_IN, summary, BodyContent.json(type), call -> {
            Deadline.in(Duration.ofSeconds(30)).await(turn::tryAcquire, "other questions about power to be answered");
            try {
                call.answer(200, answer.apply(name -> call.query(name, "").isEmpty() ? null : call.query(name, "")));
            } finally {
                turn.release();
            }
        });
        for (String option : options) {
            route = route.parameter(option, "As --" + option + " of `spillway " + path.split("/", -1)[1] + "`.");
        }
        return route;
    }
}
