package org.spillway.server.api;

import io.javalin.http.HandlerType;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.spillway.server.access.Permission;
import org.spillway.server.openapi.BodyContent;
import org.spillway.server.openapi.Operation;
import org.spillway.server.openapi.Parameter;
import org.spillway.trial.input.Spelling;

/**
 * One route under {@code /api/v1}. It cannot be made without saying who may call it and what it answers.
 *
 * <p>Under {@code /trials/{id}}, the caller must also reach that trial. Any other route that shows trials keeps to those
 * that {@link ApiRequest#caller()} reaches.
 */
record Route(
        HandlerType method,
        Permission permission,
        Operation operation,
        Set<ServiceRole> servers,
        Consumer<ApiRequest> handler) {
    static final String LOCKED =
            "The trial is locked. What is sent is kept and counted, but is not applied unless the trial is unlocked.";

    /** The parameters are those that {@link QueryParameters} describes. Add any other with {@link #parameter}. */
    static Route get(
            String path,
            Permission permission,
            String summary,
            BodyContent answer,
            Consumer<ApiRequest> handler,
            String... parameters) {
        return of(HandlerType.GET, path, permission, summary, answer, handler, parameters);
    }

    static Route post(
            String path,
            Permission permission,
            String summary,
            BodyContent answer,
            Consumer<ApiRequest> handler,
            String... parameters) {
        return of(HandlerType.POST, path, permission, summary, answer, handler, parameters);
    }

    static Route put(
            String path, Permission permission, String summary, BodyContent answer, Consumer<ApiRequest> handler) {
        return of(HandlerType.PUT, path, permission, summary, answer, handler);
    }

    static Route delete(String path, Permission permission, String summary, Consumer<ApiRequest> handler) {
        return of(HandlerType.DELETE, path, permission, summary, BodyContent.NONE, handler)
                .answering(204);
    }

    private static Route of(
            HandlerType method,
            String path,
            Permission permission,
            String summary,
            BodyContent answer,
            Consumer<ApiRequest> handler,
            String... parameters) {
        List<Parameter> query =
                Stream.of(parameters).map(QueryParameters::named).toList();
        return new Route(
                method,
                permission,
                new Operation(method.name(), path, summary, query, BodyContent.NONE, List.of(200), answer),
                Set.of(ServiceRole.MONITOR),
                handler);
    }

    String path() {
        return operation.path();
    }

    /** With one more parameter in its query. */
    Route parameter(String name, String description) {
        List<Parameter> query = new ArrayList<>(operation.query());
        query.add(Parameter.text(name, description));
        return with(query, operation.request(), operation.statuses());
    }

    /** In place of the monitor. Any one of them will do. */
    Route servedBy(Set<ServiceRole> roles) {
        return new Route(method, permission, operation, roles, handler);
    }

    Route onIntake() {
        return servedBy(Set.of(ServiceRole.INTAKE));
    }

    Route taking(BodyContent request) {
        return with(operation.query(), request, operation.statuses());
    }

    /** With these statuses in place of 200. Add those of any refusals that are the route's own. */
    Route answering(Integer... statuses) {
        return with(operation.query(), operation.request(), List.of(statuses));
    }

    private Route with(List<Parameter> query, BodyContent request, List<Integer> statuses) {
        return new Route(
                method,
                permission,
                new Operation(method.name(), path(), operation.summary(), query, request, statuses, operation.answer()),
                servers,
                handler);
    }

    /** A parameter that the route does not take is refused, since to ignore it would answer another question. */
    void serve(ApiRequest call) {
        List<String> parameters =
                operation.query().stream().map(Parameter::name).toList();
        for (String name : call.http().queryParamMap().keySet()) {
            if (!parameters.contains(name)) {
                throw new ApiException(
                        400,
                        parameters.isEmpty()
                                ? "This route takes no parameters."
                                : Spelling.unknown("parameter", name, parameters));
            }
        }
        call.require(permission);
        handler.accept(call);
        if (permission == Permission.SEND_EVENTS
                && path().startsWith("/trials/{id}")
                && call.backend().protocols().wasLocked(call.trial())) {
            call.http().header("Spillway-Locked", LOCKED);
        }
    }
}
