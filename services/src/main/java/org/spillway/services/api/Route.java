package org.spillway.services.api;

import io.javalin.http.Context;
import io.javalin.http.HandlerType;
import java.util.List;
import java.util.function.Consumer;
import org.spillway.trial.input.Spelling;

/**
 * One route under {@code /api/v1}.
 *
 * @param parameters all that its query may have. Any other is refused, since to ignore it would answer another question.
 */
record Route(HandlerType method, String path, List<String> parameters, Consumer<Call> handler) {
    static Route get(String path, Consumer<Call> handler, String... parameters) {
        return new Route(HandlerType.GET, path, List.of(parameters), handler);
    }

    static Route put(String path, Consumer<Call> handler) {
        return new Route(HandlerType.PUT, path, List.of(), handler);
    }

    static Route post(String path, Consumer<Call> handler, String... parameters) {
        return new Route(HandlerType.POST, path, List.of(parameters), handler);
    }

    void serve(Context http, Backend backend) {
        for (String name : http.queryParamMap().keySet()) {
            if (!parameters.contains(name)) {
                throw new Refusal(
                        400,
                        parameters.isEmpty()
                                ? "This route takes no parameters."
                                : Spelling.unknown("parameter", name, parameters));
            }
        }
        handler.accept(new Call(http, backend));
    }
}
