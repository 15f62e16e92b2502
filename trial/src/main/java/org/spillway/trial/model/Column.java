package org.spillway.trial.model;

import java.text.Normalizer;
import java.util.Arrays;
import java.util.Locale;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.spillway.trial.input.Limits;
import org.spillway.trial.report.Json;

/** One variable's cells, by unit. A cell holds a number, text or nothing. */
final class Column {
    private double[] numbers = {};
    private @Nullable String[] texts = {};

    void set(int unit, double number, @Nullable String text) {
        if (unit >= numbers.length) {
            int size = numbers.length;
            numbers = Arrays.copyOf(numbers, unit + unit / 2 + 16);
            Arrays.fill(numbers, size, numbers.length, Double.NaN);
        }
        numbers[unit] = number + 0.0;
        if (text != null && unit >= texts.length) {
            texts = Arrays.copyOf(texts, numbers.length);
        }
        if (unit < texts.length) {
            texts[unit] = text;
        }
    }

    /** NaN if the cell is empty, or its text is not a number. */
    double number(int unit) {
        return unit < numbers.length ? numbers[unit] : Double.NaN;
    }

    private @Nullable String text(int unit) {
        return unit < texts.length ? texts[unit] : null;
    }

    boolean has(int unit) {
        return text(unit) != null || !Double.isNaN(number(unit));
    }

    /** A filled cell as a name. Text stays as written, so that 007 and 7 differ. */
    String label(int unit) {
        String text = text(unit);
        return text == null ? level(unit) : text;
    }

    /** A filled cell as a category. A number has one spelling, so that 1 and 1.0 are the same. */
    String level(int unit) {
        double number = number(unit);
        return Double.isNaN(number) ? Objects.toString(text(unit), "") : spelt(number);
    }

    static String spelt(double number) {
        return number == Math.rint(number) ? Long.toString((long) number) : Json.compact(number);
    }

    /** What all spellings of one category share, so that an option can name it. */
    static String key(String category) {
        double number = Limits.numberOrNaN(category);
        return Double.isNaN(number)
                ? Normalizer.normalize(category, Normalizer.Form.NFC).toLowerCase(Locale.ROOT)
                : spelt(number);
    }

    int compare(int a, int b) {
        int order = Double.compare(number(a), number(b));
        return order != 0 ? order : Objects.toString(text(a), "").compareTo(Objects.toString(text(b), ""));
    }
}
