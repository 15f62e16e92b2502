package org.spillway.trial.plan;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.spillway.stats.power.PowerKind;

/**
 * The answer to a {@link PowerRequest}. What was not asked for is null, and with a curve the answers are in its points.
 *
 * @param ceiling the most that any size gives, for each kind whose egonetworks needed are null because it falls short
 * @param detectableDifference the smallest overall effect, or for the other kinds the smallest gap between the best
 *     effect and the next, with which these egonetworks reach the target
 * @param notes sentences on what cannot be reached or should not be trusted
 */
public record PowerResult(
        PowerAssumptions design,
        @Nullable Integer egonetworks,
        @Nullable Double targetPower,
        @Nullable ByPowerKind<Double> power,
        @Nullable ByPowerKind<Integer> egonetworksNeeded,
        @Nullable ByPowerKind<Double> ceiling,
        @Nullable ByPowerKind<Double> detectableDifference,
        @Nullable Curve curve,
        List<String> notes) {

    /** The answers as one input varies: {@code egonetworks}, {@code icc} or {@code size}. */
    public record Curve(String varied, List<Point> points) {}

    /** The answers at one value of the varied input. */
    public record Point(
            double value,
            @Nullable ByPowerKind<Double> power,
            @Nullable ByPowerKind<Integer> egonetworksNeeded,
            @Nullable ByPowerKind<Double> ceiling) {}

    /** The kinds of power that the design has. */
    public List<PowerKind> kinds() {
        return design.effects().size() > 1 ? List.of(PowerKind.values()) : List.of(PowerKind.OVERALL);
    }
}
