package org.spillway.server.api;

import org.spillway.server.openapi.Parameter;
import org.spillway.trial.report.View;

/** The parameters that mean the same on every route. */
final class QueryParameters {
    private QueryParameters() {}

    static Parameter named(String name) {
        return switch (name) {
            case "view" ->
                new Parameter(name, View.class, "The closed view has results by arm, and each read of it is audited.");
            case "fresh" -> new Parameter(name, boolean.class, "Wait for every event acknowledged before the request.");
            case "as_of" -> new Parameter(name, long.class, "A ledger offset, for an earlier data cut.");
            case "after" -> Parameter.text(name, "The `next` of the page before.");
            case "limit" -> new Parameter(name, int.class, "The most items on a page, up to 1000.");
            case "last" ->
                new Parameter(name, boolean.class, "Make this the last look, and spend all remaining alpha.");
            case "kind" -> Parameter.text(name, "Only this kind of finding.");
            case "trial" -> Parameter.text(name, "Only this trial.");
            default -> Parameter.text(name, "");
        };
    }
}
