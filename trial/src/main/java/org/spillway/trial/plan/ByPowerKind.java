package org.spillway.trial.plan;

import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.spillway.stats.power.PowerKind;

/** One value for each kind of power, and null where that kind has none. */
public record ByPowerKind<T>(
        @Nullable T overall,
        @Nullable T heterogeneity,
        @Nullable T exclude,
        @Nullable T select,
        @Nullable T narrow) {
    static <T> ByPowerKind<T> of(Function<PowerKind, @Nullable T> value) {
        return new ByPowerKind<>(
                value.apply(PowerKind.OVERALL),
                value.apply(PowerKind.HETEROGENEITY),
                value.apply(PowerKind.EXCLUDE),
                value.apply(PowerKind.SELECT),
                value.apply(PowerKind.NARROW));
    }

    /** One kind's value in a part of a result that may not have been asked for. */
    public static <T> @Nullable T pick(@Nullable ByPowerKind<T> values, PowerKind kind) {
        return values == null ? null : values.get(kind);
    }

    public @Nullable T get(PowerKind kind) {
        return switch (kind) {
            case OVERALL -> overall;
            case HETEROGENEITY -> heterogeneity;
            case EXCLUDE -> exclude;
            case SELECT -> select;
            case NARROW -> narrow;
        };
    }
}
