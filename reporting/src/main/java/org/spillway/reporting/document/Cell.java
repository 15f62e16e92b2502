package org.spillway.reporting.document;

import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.spillway.trial.format.EstimateFormat;
import org.spillway.trial.format.NumberFormats;
import org.spillway.trial.report.Report;

/**
 * A cell of a table.
 *
 * @param value a number with all its digits, a truth value, text or nothing
 */
public record Cell(String shown, @Nullable Object value) {
    public static Cell text(String text) {
        return new Cell(text, text);
    }

    /** Text or a small whole number, or a dash for neither. */
    public static Cell optional(@Nullable Object value) {
        return new Cell(Objects.toString(value, NumberFormats.NONE), value);
    }

    /** A code such as {@code look_taken}, shown in words. */
    public static Cell code(String code) {
        return new Cell(
                Character.toUpperCase(code.charAt(0)) + code.substring(1).replace('_', ' '), code);
    }

    public static Cell count(@Nullable Long count) {
        return new Cell(count == null ? NumberFormats.NONE : NumberFormats.count(count), count);
    }

    /** A ledger offset, as it is typed. */
    public static Cell offset(Report.AsOf asOf) {
        return new Cell(String.valueOf(asOf.offset()), asOf.offset());
    }

    public static Cell number(@Nullable Double value, EstimateFormat digits) {
        return new Cell(digits.number(value), digits.shown(value));
    }

    public static Cell fixed(@Nullable Double value, int decimals) {
        return new Cell(NumberFormats.fixed(value, decimals), value);
    }

    /** A null bound is infinite. */
    public static Cell bound(@Nullable Double value, EstimateFormat digits) {
        return value == null ? new Cell("unbounded", null) : number(value, digits);
    }

    public static Cell p(@Nullable Double p) {
        return new Cell(NumberFormats.p(p), p);
    }

    public static Cell chance(@Nullable Double chance) {
        return new Cell(chance == null ? NumberFormats.NONE : NumberFormats.chance(chance), chance);
    }

    public static Cell share(@Nullable Double share) {
        return new Cell(share == null ? NumberFormats.NONE : NumberFormats.percent(share), share);
    }
}
