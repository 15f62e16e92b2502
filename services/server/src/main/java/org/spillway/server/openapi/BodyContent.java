package org.spillway.server.openapi;

import java.util.List;

/** What the body of a request or an answer holds. */
public sealed interface BodyContent {
    BodyContent NONE = new Media(List.of());

    /** JSON made from a record, or from any of the records of a sealed interface. */
    static BodyContent json(Class<?> type) {
        return new Value(type);
    }

    /** A list of such records, as {@code {items, next}}. */
    static BodyContent page(Class<?> item) {
        return new Items(item);
    }

    /** Anything that is not JSON, such as {@code text/html}. */
    static BodyContent media(String... types) {
        return new Media(List.of(types));
    }

    /** A schema in {@code inputs.yaml}, for what is read by hand and not bound to a record. */
    static BodyContent written(String schema, String... types) {
        return new Written(schema, List.of(types));
    }

    record Value(Class<?> type) implements BodyContent {}

    record Items(Class<?> item) implements BodyContent {}

    record Media(List<String> types) implements BodyContent {}

    record Written(String schema, List<String> types) implements BodyContent {}
}
