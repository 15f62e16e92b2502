package org.spillway.stats.doi;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.spillway.stats.formula.Formula;
import org.spillway.stats.numeric.EstimationException;

/**
 * A formula in which {@code share()} and {@code count()} take options, and centralities are functions. Those calls and
 * the treatment are lifted out as variables, and the rest is left to {@link Formula}. A comma between terms is a plus.
 */
public final class Features {
    private static final int LONGEST = 1000;
    private static final Pattern NAME = Pattern.compile(
            "(?:\\d++\\.?\\d*+|\\.\\d++)(?:[eE][-+]?\\d++)?|`([^`]++)`|([\\p{L}._][\\p{L}\\p{M}\\p{N}._]*+)(\\s*+\\()?");

    private final String treatment;
    private final List<Piece> pieces = new ArrayList<>();
    private final List<String> ownVariables;

    /** A stretch of the formula. If it is lifted out, its text is the name of the variable that stands for it. */
    private record Piece(
            String text,
            boolean lifted,
            boolean treated,
            @Nullable NeighbourTerm reach) {}

    private Features(String text, String treatment, boolean nested) {
        this.treatment = treatment;
        // The same length as the text, so that a refusal names the right character.
        StringBuilder plain = new StringBuilder(text);
        Matcher name = NAME.matcher(text);
        int done = 0;
        int at = 0;
        while (name.find(at)) {
            at = name.end();
            String word = Objects.toString(name.group(name.group(1) == null ? 2 : 1), "");
            Piece piece = name.group(3) == null && word.equals(treatment) ? new Piece(word, true, true, null) : null;
            if (name.group(3) != null && isLifted(word)) {
                int close = next(text, at, ')');
                if (close == text.length()) {
                    throw new EstimationException("it ends too soon; expected \")\"");
                }
                piece = call(word, text.substring(at, close), nested);
                at = close + 1;
            }
            if (piece != null) {
                pieces.add(new Piece(text.substring(done, name.start()), false, false, null));
                pieces.add(piece);
                plain.replace(name.start(), at, "_" + " ".repeat(at - name.start() - 1));
                done = at;
            }
        }
        pieces.add(new Piece(text.substring(done), false, false, null));
        Formula.parse(plain.toString());
        Set<String> lifted = pieces.stream()
                .filter(Piece::lifted)
                .map(piece -> quoted(piece.text))
                .collect(Collectors.toSet());
        ownVariables = formula(List.of("")).variables().stream()
                .filter(variable -> !lifted.contains(variable))
                .toList();
    }

    /** Throws an {@link EstimationException} that says what is wrong with the text. */
    public static Features parse(String text, String treatment) {
        if (text.length() > LONGEST) {
            throw new EstimationException("it has more than " + LONGEST + " characters");
        }
        return new Features(String.join("+", items(text)), treatment, false);
    }

    static Features arithmetic(String text, String treatment, String call) {
        try {
            return new Features("0+I(" + text + ")", treatment, true);
        } catch (EstimationException e) {
            throw new EstimationException(
                    "in " + call + ", \"" + text.strip() + "\" is not a column, a centrality or arithmetic on them");
        }
    }

    /** The parts of a text between commas that are outside all brackets. */
    public static List<String> items(String text) {
        List<String> items = new ArrayList<>();
        int from = 0;
        while (from <= text.length()) {
            int comma = next(text, from, ',');
            items.add(text.substring(from, comma));
            from = comma + 1;
        }
        return items;
    }

    private static int next(String text, int from, char wanted) {
        int depth = 0;
        boolean quoted = false;
        for (int at = from; at < text.length(); at++) {
            char c = text.charAt(at);
            quoted ^= c == '`';
            if (!quoted && depth == 0 && c == wanted) {
                return at;
            }
            depth += quoted ? 0 : c == '(' ? 1 : c == ')' ? -1 : 0;
        }
        return text.length();
    }

    private static boolean isReach(String word) {
        return word.equals("share") || word.equals("count");
    }

    private static boolean isLifted(String word) {
        return isReach(word)
                || Stream.of(Centrality.values()).anyMatch(kind -> kind.word().equals(word));
    }

    private Piece call(String word, String inside, boolean nested) {
        if (isReach(word) ? nested : !inside.isBlank()) {
            throw new EstimationException(word + "() takes nothing between its brackets");
        }
        NeighbourTerm reach = isReach(word) ? NeighbourTerm.parse(word, inside, treatment) : null;
        return reach == null
                ? new Piece(word + "()", true, false, null)
                : new Piece(reach.text(), true, reach.value().readsTreatment(), reach);
    }

    /** The name by which the formula knows a lifted variable. */
    static String quoted(String name) {
        return name.replace('`', '\'');
    }

    /** Whatever reads the treatment comes once with each suffix: as several terms, or inside arithmetic as their sum. */
    Formula formula(List<String> suffixes) {
        StringBuilder text = new StringBuilder();
        for (Piece piece : pieces) {
            List<String> names = (piece.treated ? suffixes : List.of(""))
                    .stream()
                            .map(suffix -> "`" + quoted(piece.text + suffix) + "`")
                            .toList();
            text.append(
                    !piece.lifted
                            ? piece.text
                            : names.size() == 1 ? names.get(0) : "(" + String.join("+", names) + ")");
        }
        return Formula.parse(text.toString());
    }

    List<NeighbourTerm> reaches() {
        return pieces.stream().flatMap(piece -> Stream.ofNullable(piece.reach)).toList();
    }

    /** The columns that it reads, other than the treatment. */
    public List<String> variables() {
        return Stream.concat(ownVariables.stream(), neighbourVariables().stream())
                .distinct()
                .toList();
    }

    /** Those of them that it reads of other units. */
    public List<String> neighbourVariables() {
        return reaches().stream()
                .flatMap(NeighbourTerm::parts)
                .flatMap(part -> part.ownVariables.stream())
                .distinct()
                .toList();
    }

    public boolean readsTreatment() {
        return pieces.stream().anyMatch(Piece::treated);
    }

    public boolean readsOwnTreatment() {
        return pieces.stream().anyMatch(piece -> piece.treated && piece.reach == null);
    }
}
