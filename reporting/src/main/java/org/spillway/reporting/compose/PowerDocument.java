package org.spillway.reporting.compose;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.spillway.reporting.document.Axis;
import org.spillway.reporting.document.Cell;
import org.spillway.reporting.document.Chart;
import org.spillway.reporting.document.Document;
import org.spillway.reporting.document.Section;
import org.spillway.reporting.document.SectionBuilder;
import org.spillway.reporting.document.TableBuilder;
import org.spillway.stats.power.PowerKind;
import org.spillway.trial.format.NumberFormats;
import org.spillway.trial.input.Spelling;
import org.spillway.trial.plan.ByPowerKind;
import org.spillway.trial.plan.PowerAssumptions;
import org.spillway.trial.plan.PowerResult;
import org.spillway.trial.plan.PowerResult.Curve;
import org.spillway.trial.plan.PowerResult.Point;

/** A power calculation for people. */
public final class PowerDocument {
    private PowerDocument() {}

    public static Document of(PowerResult result) {
        List<SectionBuilder> sections =
                new ArrayList<>(List.of(section("assumptions", "").say(assumptions(result.design()))));
        Curve curve = result.curve();
        if (curve == null) {
            answers(result, sections);
        } else {
            if (curve.points().get(0).power() != null) {
                sections.add(section("power", powerTitle(result))
                        .add(chart(result, curve))
                        .add(points("power", result, curve, (point, kind) -> power(point.power(), kind))));
            }
            if (curve.points().get(0).egonetworksNeeded() != null) {
                sections.add(section("needed", neededTitle(result))
                        .add(points(
                                "needed", result, curve, (point, kind) -> needed(point.egonetworksNeeded(), kind))));
            }
        }
        SectionBuilder last = sections.get(sections.size() - 1);
        result.notes().forEach(last::caution);
        last.note(withAnOutcome(result.design())).say(advice(result));
        return Document.of("Power of a planned trial", sections);
    }

    private static String withAnOutcome(PowerAssumptions design) {
        if (design.loss() == 0 || design.sizes() == null) {
            return "";
        }
        double lost = design.sizes().stream()
                .mapToDouble(size -> StrictMath.pow(design.loss(), size))
                .average()
                .orElseThrow();
        return "Sizes count the indexes to enrol, which a protocol calls planned_indexes. Its planned_egonetworks are those with an outcome: expect "
                + NumberFormats.fixed(100 * (1 - lost), 1) + "% of them.";
    }

    private static SectionBuilder section(String id, String title) {
        return new SectionBuilder(id, title, Section.Part.BODY);
    }

    private static void answers(PowerResult result, List<SectionBuilder> sections) {
        if (result.power() != null) {
            sections.add(section("power", powerTitle(result))
                    .add(kinds("power", result, "Power", kind -> power(result.power(), kind), true)));
        }
        if (result.egonetworksNeeded() != null) {
            sections.add(section("needed", neededTitle(result))
                    .add(kinds(
                            "needed",
                            result,
                            "Egonetworks",
                            kind -> needed(result.egonetworksNeeded(), kind),
                            result.power() == null)));
        }
        if (result.detectableDifference() != null) {
            Function<PowerKind, Cell> difference = kind -> {
                Double value = ByPowerKind.pick(result.detectableDifference(), kind);
                return new Cell(value == null ? NumberFormats.NONE : NumberFormats.rounded(value), value);
            };
            sections.add(section("difference", "Smallest detectable difference, at that size and power")
                    .add(kinds("difference", result, "Difference", difference, false))
                    .note(
                            result.design().hasInferior()
                                    ? "For overall it is the overall effect. For the others it is the gap between the best effect and the next, with all the gaps stretched alike."
                                    : ""));
        }
    }

    private static TableBuilder kinds(
            String name, PowerResult result, String title, Function<PowerKind, Cell> cell, boolean explained) {
        TableBuilder table = new TableBuilder(name, "").words("Kind").numbers(title);
        if (explained) {
            table.words("The chance that");
        } else {
            table.csvOnly("The chance that");
        }
        result.kinds().forEach(kind -> table.row(Spelling.of(kind), cell.apply(kind), meaning(kind)));
        return table;
    }

    private static TableBuilder points(
            String name, PowerResult result, Curve curve, BiFunction<Point, PowerKind, Cell> cell) {
        TableBuilder table = new TableBuilder(name, "").numbers(curve.varied());
        result.kinds().forEach(kind -> table.numbers(Spelling.of(kind)));
        curve.points()
                .forEach(point -> table.row(Stream.concat(
                                Stream.of(new Cell(NumberFormats.exact(point.value()), point.value())),
                                result.kinds().stream().map(kind -> cell.apply(point, kind)))
                        .toArray()));
        return table;
    }

    private static Chart chart(PowerResult result, Curve curve) {
        Axis x = Axis.linear(
                varied(curve),
                curve.points().get(0).value(),
                curve.points().get(curve.points().size() - 1).value());
        List<Chart.Series> series = new ArrayList<>();
        for (PowerKind kind : result.kinds()) {
            series.add(new Chart.Series(
                    Spelling.of(kind),
                    Chart.Mark.LINE,
                    "power " + Spelling.of(kind),
                    curve.points().stream()
                            .flatMap(point -> Stream.ofNullable(ByPowerKind.pick(point.power(), kind))
                                    .map(power -> new Chart.Point(point.value(), power)))
                            .toList()));
        }
        Double target = result.targetPower();
        if (target != null) {
            series.add(new Chart.Series(
                    "target",
                    Chart.Mark.LINE,
                    "goal",
                    x.ticks().stream()
                            .map(tick -> new Chart.Point(tick, target))
                            .toList()));
        }
        return new Chart(
                "Power against " + varied(curve).toLowerCase(Locale.ROOT),
                x,
                Axis.linear("Power", 0, 1),
                "",
                "",
                series);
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

    private static Cell power(@Nullable ByPowerKind<Double> powers, PowerKind kind) {
        Double power = ByPowerKind.pick(powers, kind);
        return power != null && power > 0.999 ? new Cell(">0.999", power) : Cell.fixed(power, 3);
    }

    private static Cell needed(@Nullable ByPowerKind<Integer> needed, PowerKind kind) {
        Integer count = ByPowerKind.pick(needed, kind);
        return new Cell(count == null ? "unreachable" : NumberFormats.count(count), count);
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
