package org.spillway.reporting.text;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.spillway.stats.power.PowerKind;
import org.spillway.trial.input.Spelling;
import org.spillway.trial.plan.ByPowerKind;
import org.spillway.trial.plan.PowerAssumptions;
import org.spillway.trial.plan.PowerResult;
import org.spillway.trial.plan.PowerResult.Curve;
import org.spillway.trial.plan.PowerResult.Point;

/** A power calculation for people. */
public final class PowerText {
    private PowerText() {}

    public static String of(PowerResult result, TerminalStyle style) {
        TextPage page = new TextPage(style).title("Power of a planned trial").paragraph(assumptions(result.design()));
        Curve curve = result.curve();
        if (curve == null) {
            answers(page, result);
        } else {
            if (curve.points().get(0).power() != null) {
                page.heading(powerTitle(result))
                        .table(points(result, curve, (point, kind) -> power(ByPowerKind.pick(point.power(), kind))));
            }
            if (curve.points().get(0).egonetworksNeeded() != null) {
                page.heading(neededTitle(result))
                        .table(points(result, curve, (point, kind) -> needed(point.egonetworksNeeded(), kind)));
            }
        }
        result.notes().forEach(note -> page.gap().paragraph(note, style::caution));
        return page.gap().paragraph(advice(result)).toString();
    }

    private static void answers(TextPage page, PowerResult result) {
        if (result.power() != null) {
            page.heading(powerTitle(result))
                    .table(kinds(result, "Power", kind -> power(ByPowerKind.pick(result.power(), kind)), true));
        }
        if (result.egonetworksNeeded() != null) {
            page.heading(neededTitle(result))
                    .table(kinds(
                            result,
                            "Egonetworks",
                            kind -> needed(result.egonetworksNeeded(), kind),
                            result.power() == null));
        }
        if (result.detectableDifference() != null) {
            Function<PowerKind, String> difference = kind -> {
                Double value = ByPowerKind.pick(result.detectableDifference(), kind);
                return value == null ? NumberFormats.NONE : NumberFormats.rounded(value);
            };
            page.heading("Smallest detectable difference, at that size and power")
                    .table(kinds(result, "Difference", difference, false));
            if (result.design().hasInferior()) {
                page.note("For overall it is the overall effect. For the others it is the gap between the best effect "
                        + "and the next, with all the gaps stretched alike.");
            }
        }
    }

    private static TextTable kinds(
            PowerResult result, String title, Function<PowerKind, String> cell, boolean explained) {
        TextTable table = new TextTable().words("Kind").numbers(title).words(explained ? "The chance that" : "");
        result.kinds().forEach(kind -> table.row(Spelling.of(kind), cell.apply(kind), explained ? meaning(kind) : ""));
        return table;
    }

    private static TextTable points(PowerResult result, Curve curve, BiFunction<Point, PowerKind, String> cell) {
        TextTable table = new TextTable().numbers(curve.varied());
        result.kinds().forEach(kind -> table.numbers(Spelling.of(kind)));
        for (Point point : curve.points()) {
            List<String> row = new ArrayList<>(List.of(NumberFormats.exact(point.value())));
            result.kinds().forEach(kind -> row.add(cell.apply(point, kind)));
            table.row(row.toArray(String[]::new));
        }
        return table;
    }

    private static String meaning(PowerKind kind) {
        return switch (kind) {
            case OVERALL -> "the test of the overall effect rejects";
            case HETEROGENEITY -> "the test of equal effects rejects";
            case EXCLUDE -> "every inferior subgroup leaves the best set";
            case SELECT -> "the best set is exactly right";
            case NARROW -> "the intervals cover, and are narrower than the true gaps";
        };
    }

    private static String power(@Nullable Double power) {
        return power != null && power > 0.999 ? ">0.999" : NumberFormats.fixed(power, 3);
    }

    private static String needed(@Nullable ByPowerKind<Integer> needed, PowerKind kind) {
        Integer count = ByPowerKind.pick(needed, kind);
        return count == null ? "unreachable" : NumberFormats.count(count);
    }

    public static String powerTitle(PowerResult result) {
        Integer egonetworks = result.egonetworks();
        return egonetworks == null
                ? "Power by trial size"
                : "Power with " + NumberFormats.count(egonetworks, "egonetwork");
    }

    /** For a result that has a target. */
    public static String neededTitle(PowerResult result) {
        return "Egonetworks needed for a power of " + NumberFormats.exact(Objects.requireNonNull(result.targetPower()));
    }

    /** The name of the input that a curve varies. */
    public static String varied(Curve curve) {
        return switch (curve.varied()) {
            case "icc" -> "Intraclass correlation";
            case "size" -> "Members an index";
            default -> "Egonetworks";
        };
    }

    /** Which power to size the trial on, or nothing if there is no choice. */
    public static String advice(PowerResult result) {
        return result.design().hasInferior()
                ? "Size the trial on exclude or select, not on narrow: an interval can be narrow and still keep an "
                        + "inferior subgroup."
                : "";
    }

    public static String assumptions(PowerAssumptions design) {
        List<String> parts = new ArrayList<>();
        parts.add("Effects " + list(design.effects(), NumberFormats::exact) + " (" + design.better() + " is better)");
        if (design.shares().size() > 1) {
            parts.add(
                    design.shares().stream().distinct().count() == 1
                            ? "equal shares"
                            : "shares " + list(design.shares(), NumberFormats::rounded));
        }
        parts.add("SD " + NumberFormats.exact(design.sd()));
        if (design.icc() != null) {
            parts.add("ICC " + NumberFormats.exact(design.icc()));
        }
        if (design.sizes() != null) {
            parts.add("members an index " + list(design.sizes(), String::valueOf));
        }
        parts.add("loss " + NumberFormats.exact(design.loss()));
        parts.add("allocation " + NumberFormats.exact(design.allocation()));
        parts.add("alpha " + NumberFormats.exact(design.alpha()));
        return String.join("; ", parts) + ".";
    }

    private static <T> String list(List<T> values, Function<T, String> text) {
        return values.stream().map(text).collect(Collectors.joining(", "));
    }
}
