package org.spillway.ingest.files;

import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import org.apache.commons.text.similarity.LevenshteinDistance;
import org.jspecify.annotations.Nullable;
import org.spillway.trial.input.InputException;
import org.spillway.trial.input.Spelling;

/** When two spellings of a column or a label mean the same. Ids never come here: they are compared as written. */
public final class NameMatching {

    private static final Pattern FLOATED = Pattern.compile("^(-?\\d+)[.,]0+$");
    private static final int SLIPS = 2;

    /** The zero-width space, the byte-order mark, and the end-of-file mark of DOS. */
    private static final String HIDDEN = "\u200b\ufeff\u001a";

    private static final Pattern ERROR =
            Pattern.compile("#(N/A|REF!|VALUE!|DIV/0!|NAME\\?|NUM!|NULL!|SPILL!|CALC!|#{2,})");

    private NameMatching() {}

    /** Without the spaces around it, those that spreadsheets hide included. */
    public static String trim(String text) {
        int from = 0;
        int to = text.length();
        while (from < to && isSpace(text.charAt(from))) {
            from++;
        }
        while (from < to && isSpace(text.charAt(to - 1))) {
            to--;
        }
        return text.substring(from, to);
    }

    static boolean isSpace(char c) {
        if (c > ' ' && c < 127) {
            return false;
        }
        return Character.isWhitespace(c) || Character.isSpaceChar(c) || HIDDEN.indexOf(c) >= 0;
    }

    /** The same for labels that differ only in letter case, in spacing, or in how an accent is encoded. */
    public static String key(String label) {
        return Spelling.key(trim(label));
    }

    /** The same, and a whole number that has been through floating point, as 2.0, is that number. */
    static String codeKey(String label) {
        return FLOATED.matcher(key(label)).replaceFirst("$1");
    }

    /** In a column's name, a space or a hyphen also does for an underscore. */
    static String columnKey(String name) {
        return key(name).replace(' ', '_').replace('-', '_');
    }

    /** The known names that the text may mean: those spelt exactly so, or else those with its key. */
    static List<String> matches(String text, Collection<String> known, UnaryOperator<String> key) {
        UnaryOperator<String> compared = known.contains(text) ? UnaryOperator.identity() : key;
        String sought = compared.apply(text);
        return known.stream()
                .filter(name -> compared.apply(name).equals(sought))
                .toList();
    }

    /** The one known name that the text means, or else the text. */
    static String spelling(String text, Set<String> known, UnaryOperator<String> key) {
        List<String> matches = matches(text, known, key);
        return matches.size() == 1 ? matches.get(0) : text;
    }

    static boolean looksMisspelt(String text, String name) {
        return new LevenshteinDistance(SLIPS).apply(columnKey(text), columnKey(name)) >= 0;
    }

    /** The marks of a missing value that need no telling. */
    public static boolean isMissing(String cell) {
        return cell.length() < 4
                && (cell.isEmpty() || cell.equals(".") || cell.equalsIgnoreCase("NA") || cell.equalsIgnoreCase("N/A"));
    }

    /** Refuses what a spreadsheet shows for a formula that failed, which would otherwise pass for a label. */
    static void refuseError(String column, String cell) {
        if (cell.startsWith("#") && ERROR.matcher(cell).matches()) {
            throw new InputException(Spelling.printable(column) + " is " + Spelling.quote(cell)
                    + ", a spreadsheet's error. Mend the formula, or empty the cell.");
        }
    }

    /** Null unless the cell is a word for yes or no. */
    public static @Nullable Boolean truth(String cell) {
        return switch (cell.toLowerCase(Locale.ROOT)) {
            case "1", "true", "yes", "y", "t" -> true;
            case "0", "false", "no", "n", "f" -> false;
            default -> null;
        };
    }
}
