package org.spillway.trial.roster;

import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The attributes of the indexes, or of the members. Every map has the view's groups, in order. */
public record BaselineAttributes(Map<RosterColumn, Long> people, List<Attribute> attributes) {
    public sealed interface Attribute {
        String name();

        Map<RosterColumn, Long> missing();
    }

    /** Those whose value is no number are counted as {@code unreadable}. */
    public record Numeric(
            String name,
            Map<RosterColumn, Spread> spread,
            Map<RosterColumn, Long> unreadable,
            Map<RosterColumn, Long> missing)
            implements Attribute {}

    public record Categorical(String name, List<Level> levels, Map<RosterColumn, Long> missing) implements Attribute {}

    /** Text whose values are too many or too rare to list: they may be names, addresses or notes. */
    public record FreeText(
            String name,
            Map<RosterColumn, Long> recorded,
            Map<RosterColumn, Long> distinct,
            Map<RosterColumn, Long> missing)
            implements Attribute {}

    public record Spread(
            long n,
            @Nullable Double mean,
            @Nullable Double sd,
            @Nullable Double median) {}

    public record Level(String value, Map<RosterColumn, Long> people) {}
}
