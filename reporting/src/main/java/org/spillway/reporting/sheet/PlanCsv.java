package org.spillway.reporting.sheet;

import java.util.stream.Stream;
import org.spillway.stats.power.PowerKind;
import org.spillway.trial.input.Spelling;
import org.spillway.trial.plan.BoundariesResult;
import org.spillway.trial.plan.ByPowerKind;
import org.spillway.trial.plan.PowerResult;

/** Power and boundaries as CSV. A cell is empty where the JSON has null. */
public final class PlanCsv {
    private PlanCsv() {}

    /** A row for each kind of power, at each point if there is a curve. */
    public static String of(PowerResult result) {
        PowerResult.Curve curve = result.curve();
        StringBuilder csv = new StringBuilder();
        if (curve == null) {
            csv.append(Csv.line(Stream.of("kind", "power", "egonetworks_needed", "ceiling", "detectable_difference")));
            for (PowerKind kind : result.kinds()) {
                csv.append(Csv.line(Stream.of(
                        Spelling.of(kind),
                        ByPowerKind.pick(result.power(), kind),
                        ByPowerKind.pick(result.egonetworksNeeded(), kind),
                        ByPowerKind.pick(result.ceiling(), kind),
                        ByPowerKind.pick(result.detectableDifference(), kind))));
            }
            return csv.toString();
        }
        csv.append(Csv.line(Stream.of(curve.varied(), "kind", "power", "egonetworks_needed", "ceiling")));
        for (PowerResult.Point point : curve.points()) {
            Number value = point.value() == Math.rint(point.value()) ? (Number) (long) point.value() : point.value();
            for (PowerKind kind : result.kinds()) {
                csv.append(Csv.line(Stream.of(
                        value,
                        Spelling.of(kind),
                        ByPowerKind.pick(point.power(), kind),
                        ByPowerKind.pick(point.egonetworksNeeded(), kind),
                        ByPowerKind.pick(point.ceiling(), kind))));
            }
        }
        return csv.toString();
    }

    public static String of(BoundariesResult result) {
        StringBuilder csv =
                new StringBuilder(Csv.line(Stream.of("look", "fraction", "boundary", "nominal_p", "alpha_spent")));
        for (BoundariesResult.Look look : result.looks()) {
            csv.append(Csv.line(
                    Stream.of(look.look(), look.fraction(), look.boundary(), look.nominalP(), look.alphaSpent())));
        }
        return csv.toString();
    }
}
