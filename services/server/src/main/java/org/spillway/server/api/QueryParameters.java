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
            case "cutoff" ->
                Parameter.text(
                        name,
                        "A date such as 2026-03-01, for the facts that had happened by the end of that day in the protocol's time zone.");
            case "format" ->
                new Parameter(name, ListFormat.class, "The list as JSON, as a document to be drawn, or as CSV.");
            case "after" -> Parameter.text(name, "The `next` of the page before.");
            case "limit" -> new Parameter(name, int.class, "The most items on a page, up to 1000.");
            case "last" ->
                new Parameter(name, boolean.class, "Make this the last look, and spend all remaining alpha.");
            case "check" ->
                new Parameter(
                        name,
                        boolean.class,
                        "Wait for a processor, and list the statements that one with a later date overrules.");
            case "open" ->
                new Parameter(name, boolean.class, "Only the letters that are yet to be resent or discarded.");
            case "unclaimed" -> new Parameter(name, boolean.class, "Only the letters that name no trial that exists.");
            case "kind" -> Parameter.text(name, "Only this kind of finding.");
            case "trial" -> Parameter.text(name, "Only this trial.");
            case "actor" -> Parameter.text(name, "Only this person, by their whole name in any letter case.");
            case "action" -> Parameter.text(name, "Only this action, such as look_taken.");
            case "look" -> new Parameter(name, int.class, "A look's number, for the report that it was taken on.");
            case "document" ->
                new Parameter(
                        name, boolean.class, "Send the events document and point, in place of report, alert and look.");
            case "full" ->
                new Parameter(
                        name,
                        boolean.class,
                        "Add the plan, the flow, the baseline and the methods, as the board's report has them.");
            default -> Parameter.text(name, "");
        };
    }
}
