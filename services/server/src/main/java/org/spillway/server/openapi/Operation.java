package org.spillway.server.openapi;

import java.util.List;

/**
 * What a route says of itself.
 *
 * @param statuses of success, and of any refusals beyond those that its kind of route always has
 */
public record Operation(
        String method,
        String path,
        String summary,
        List<Parameter> query,
        BodyContent request,
        List<Integer> statuses,
        BodyContent answer) {}
