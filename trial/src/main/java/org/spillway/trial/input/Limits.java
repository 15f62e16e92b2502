package org.spillway.trial.input;

import java.text.Normalizer;
import java.util.regex.Pattern;

/** The bounds on input, and the checks that hold every reader to them. */
public final class Limits {
    public static final int LABEL_LENGTH = 256;
    public static final int NOTE_LENGTH = 4000;
    public static final int ATTRIBUTES = 200;
    public static final double MAGNITUDE = 1e15;
    public static final int MEMBERS_AN_INDEX = 1000;
    public static final int SUBGROUPS = 64;
    public static final int COVARIATES = 24;
    public static final int STRATA = 200;

    /** Subgroups times visits, in one model. */
    public static final int EFFECTS = 128;

    private static final Pattern DECIMAL = Pattern.compile("[-+]?(\\d++\\.?\\d*+|\\.\\d++)([eE][-+]?\\d++)?");

    private Limits() {}

    /** An id or label without surrounding spaces, and with its accents composed, since both forms look the same. */
    public static String label(String field, String text) {
        return text(field, text, LABEL_LENGTH);
    }

    /** The same for a reason or a note, which may be longer. */
    public static String note(String field, String text) {
        return text(field, text, NOTE_LENGTH);
    }

    private static String text(String field, String text, int longest) {
        String label = composed(text.strip());
        if (label.isEmpty()) {
            throw new InputException(field + " is empty");
        }
        int length = 0;
        for (int i = 0; i < label.length(); length++) {
            int point = label.codePointAt(i);
            // Half a surrogate pair has no UTF-8 form, so two different ids would be stored as one.
            if (point >= Character.MIN_SURROGATE && point <= Character.MAX_SURROGATE) {
                throw new InputException(field + " is not valid Unicode text");
            }
            i += Character.charCount(point);
        }
        if (length > longest) {
            throw new InputException(field + " has " + length + " characters; the limit is " + longest);
        }
        return label;
    }

    private static String composed(String text) {
        for (int i = 0; i < text.length(); i++) {
            if (text.charAt(i) > 0xff) {
                return Normalizer.normalize(text, Normalizer.Form.NFC);
            }
        }
        return text;
    }

    /** A trial's id also stands in addresses and file names, so it is plainer than other ids. */
    public static String trialId(String text) {
        String id = label("the trial id", text);
        for (int i = 0; i < id.length(); i = id.offsetByCodePoints(i, 1)) {
            int point = id.codePointAt(i);
            if (!isLetterOrNumber(point) && (i == 0 || "._-".indexOf(point) < 0)) {
                throw new InputException("the trial id is " + Spelling.quote(id)
                        + "; expected a letter or digit, then letters, digits, dots, hyphens or underscores");
            }
        }
        return id;
    }

    private static boolean isLetterOrNumber(int point) {
        return Character.isLetterOrDigit(point)
                || Character.getType(point) == Character.LETTER_NUMBER
                || Character.getType(point) == Character.OTHER_NUMBER;
    }

    /** A finite number within bounds. Minus zero becomes zero, so that the two never disagree. */
    public static double number(String field, double value) {
        if (!(Math.abs(value) <= MAGNITUDE)) {
            throw new InputException(field + " is " + value + "; expected a number between -1e15 and 1e15");
        }
        return value + 0.0;
    }

    /** A plain decimal within bounds, or NaN if the text is not one. */
    public static double numberOrNaN(String text) {
        double value = DECIMAL.matcher(text).matches() ? Double.parseDouble(text) : Double.NaN;
        return Math.abs(value) <= MAGNITUDE ? value : Double.NaN;
    }

    /** A plain decimal. Java's own parser would also take "12d", "0x1p3" and "NaN". */
    public static double number(String field, String text) {
        if (!DECIMAL.matcher(text.strip()).matches()) {
            throw new InputException(field + " is " + Spelling.quote(text) + "; expected a number");
        }
        return number(field, Double.parseDouble(text));
    }
}
