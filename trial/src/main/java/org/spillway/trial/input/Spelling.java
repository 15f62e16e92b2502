package org.spillway.trial.input;

import java.text.Normalizer;
import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Pattern;
import org.apache.commons.text.similarity.LevenshteinDistance;

/** How names are written for users, and how theirs are matched and shown back. */
public final class Spelling {
    private static final int SHOWN = 60;
    private static final Pattern SPACES = Pattern.compile("\\h+");

    private Spelling() {}

    /** A constant as options and protocols spell it: {@code sandwich-kc}. */
    public static String of(Enum<?> constant) {
        return constant.name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    /** A constant as reports spell it, and protocols the kinds of endpoint: {@code time_to_event}. */
    public static String code(Enum<?> constant) {
        return constant.name().toLowerCase(Locale.ROOT);
    }

    /** The constant that the text names, in any letter case. */
    public static <E extends Enum<E>> E choice(String field, String text, Class<E> type) {
        return choice(field, text, type, Spelling::of);
    }

    /** The same for constants that are spelt in some other way. */
    public static <E extends Enum<E>> E choice(String field, String text, Class<E> type, Function<E, String> spelling) {
        List<E> constants = Arrays.asList(type.getEnumConstants());
        String name = text.strip().replace('_', '-');
        for (E constant : constants) {
            if (spelling.apply(constant).replace('_', '-').equalsIgnoreCase(name)) {
                return constant;
            }
        }
        throw new InputException(field + " is " + quote(text) + "; expected "
                + alternatives(constants.stream().map(spelling).toList()));
    }

    /** The refusal of an unknown name, with the nearest known one or else all of them. */
    public static String unknown(String what, String name, Collection<String> known) {
        String advice = nearest(name, known)
                .map(match -> "did you mean " + quote(match) + "?")
                .orElseGet(() -> "expected " + alternatives(List.copyOf(known)));
        return "unknown " + what + " " + quote(name) + "; " + advice;
    }

    private static Optional<String> nearest(String name, Collection<String> known) {
        String typed = name.toLowerCase(Locale.ROOT);
        LevenshteinDistance distance = new LevenshteinDistance(Math.min(8, 1 + typed.length() / 3));
        Function<String, Integer> edits = candidate -> distance.apply(typed, candidate.toLowerCase(Locale.ROOT));
        return known.stream()
                .filter(candidate -> edits.apply(candidate) >= 0)
                .min(Comparator.comparing(edits))
                .or(() -> known.stream()
                        .filter(candidate -> typed.length() > 2
                                && candidate.toLowerCase(Locale.ROOT).contains(typed))
                        .findFirst());
    }

    /** A user's text inside a message: quoted, cut short, and unable to steer a terminal. */
    public static String quote(String text) {
        boolean cut = text.codePointCount(0, text.length()) > SHOWN;
        return '"' + printable(cut ? text.substring(0, text.offsetByCodePoints(0, SHOWN)) + "..." : text) + '"';
    }

    /** The text with control characters and overrides of writing direction spelt out as escapes. */
    public static String printable(String text) {
        StringBuilder shown = new StringBuilder();
        for (int i = 0; i < text.length(); i = text.offsetByCodePoints(i, 1)) {
            int point = text.codePointAt(i);
            boolean steers = Character.isISOControl(point)
                    || Character.getType(point) == Character.SURROGATE
                    || (point >= 0x2028 && point <= 0x202e)
                    || (point >= 0x2066 && point <= 0x2069);
            if (steers) {
                shown.append(String.format(Locale.ROOT, "\\u%04x", point));
            } else {
                shown.appendCodePoint(point);
            }
        }
        return shown.toString();
    }

    public static String alternatives(List<String> names) {
        return listed(names, " or ");
    }

    public static String all(List<String> names) {
        return listed(names, " and ");
    }

    /** The same for labels that differ only in letter case, in spacing, or in how an accent is encoded. */
    public static String key(String label) {
        String spaced =
                SPACES.matcher(Normalizer.normalize(label, Normalizer.Form.NFC)).replaceAll(" ");
        return spaced.strip().toUpperCase(Locale.ROOT).toLowerCase(Locale.ROOT);
    }

    private static String listed(List<String> names, String beforeLast) {
        int last = names.size() - 1;
        return printable(
                last < 1
                        ? String.join("", names)
                        : String.join(", ", names.subList(0, last)) + beforeLast + names.get(last));
    }
}
