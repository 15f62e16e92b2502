package org.spillway.server.openapi;

/** One parameter of a query. Its type is that of a record's component: text, a number, a flag or an enum. */
public record Parameter(String name, Class<?> type, String description) {
    public static Parameter text(String name, String description) {
        return new Parameter(name, String.class, description);
    }
}
