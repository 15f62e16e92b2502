package org.spillway.reporting.plot;

import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.spillway.reporting.compose.PowerDocument;
import org.spillway.reporting.document.Axis;
import org.spillway.stats.power.PowerKind;
import org.spillway.trial.input.Spelling;
import org.spillway.trial.plan.ByPowerKind;
import org.spillway.trial.plan.PowerResult;
import org.spillway.trial.plan.PowerResult.Curve;
import org.spillway.trial.plan.PowerResult.Point;

/** A power curve as SVG: the power, the egonetworks needed, or one above the other. */
public final class PowerPlot {
    /** Past this ratio of the largest size to the smallest, an even scale would flatten the lower lines. */
    private static final int WIDE = 20;

    private PowerPlot() {}

    /** For a result that has a curve. */
    public static String svg(PowerResult result) {
        Curve curve = Objects.requireNonNull(result.curve(), "the result has no curve");
        List<Double> at = curve.points().stream().map(Point::value).toList();
        String varied = PowerDocument.varied(curve);
        Axis x = Axis.linear(varied, at.get(0), at.get(at.size() - 1));
        List<LinePlot> plots = new ArrayList<>();
        if (curve.points().get(0).power() != null) {
            LinePlot plot = new LinePlot(PowerDocument.powerTitle(result), x, Axis.linear("Power", 0, 1), at);
            plots.add(withLines(plot, result, curve, Point::power).level(result.targetPower()));
        }
        if (curve.points().get(0).egonetworksNeeded() != null) {
            LinePlot plot = new LinePlot(PowerDocument.neededTitle(result), x, neededAxis(result, curve), at);
            plots.add(withLines(plot, result, curve, Point::egonetworksNeeded));
        }
        List<String> caption = new ArrayList<>(List.of(PowerDocument.assumptions(result.design())));
        caption.addAll(result.notes());
        caption.add(PowerDocument.advice(result));
        return LinePlot.svg("Power curve: " + varied, String.join(" ", caption).strip(), plots);
    }

    private static Axis neededAxis(PowerResult result, Curve curve) {
        DoubleSummaryStatistics sizes = result.kinds().stream()
                .flatMap(kind -> values(curve, Point::egonetworksNeeded, kind).stream())
                .filter(Objects::nonNull)
                .mapToDouble(size -> size)
                .summaryStatistics();
        return sizes.getMax() > WIDE * sizes.getMin()
                ? Axis.logarithmic("Egonetworks (log scale)", sizes.getMin(), sizes.getMax())
                : Axis.linear("Egonetworks", 0, sizes.getMax());
    }

    private static <T extends Number> LinePlot withLines(
            LinePlot plot, PowerResult result, Curve curve, Function<Point, @Nullable ByPowerKind<T>> part) {
        result.kinds().forEach(kind -> plot.line(Spelling.of(kind), values(curve, part, kind)));
        return plot;
    }

    private static <T extends Number> List<@Nullable Double> values(
            Curve curve, Function<Point, @Nullable ByPowerKind<T>> part, PowerKind kind) {
        List<@Nullable Double> values = new ArrayList<>();
        for (Point point : curve.points()) {
            T value = ByPowerKind.pick(part.apply(point), kind);
            values.add(value == null ? null : value.doubleValue());
        }
        return values;
    }
}
