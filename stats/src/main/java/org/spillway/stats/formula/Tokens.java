package org.spillway.stats.formula;

import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.spillway.stats.numeric.EstimationException;

/** A formula's text, read from left to right. */
final class Tokens {
    private static final int DEEPEST = 20;
    private static final Pattern NUMBER = Pattern.compile("(\\d++\\.?\\d*+|\\.\\d++)([eE][-+]?\\d++)?");
    private static final Pattern NAME = Pattern.compile("`([^`]++)`|([\\p{L}._][\\p{L}\\p{M}\\p{N}._]*+)");

    private final String text;
    private int at;
    private int depth;

    Tokens(String text) {
        this.text = text;
    }

    /** The next character that is not a space, or 0 at the end. */
    char peek() {
        return atEnd() ? 0 : text.charAt(at);
    }

    boolean atEnd() {
        while (at < text.length() && Character.isWhitespace(text.charAt(at))) {
            at++;
        }
        return at == text.length();
    }

    boolean take(char symbol) {
        boolean found = peek() == symbol;
        at += found ? 1 : 0;
        return found;
    }

    @Nullable
    String number() {
        Matcher match = match(NUMBER);
        return match == null ? null : match.group();
    }

    @Nullable
    String name() {
        Matcher match = match(NAME);
        return match == null ? null : match.group(match.group(1) == null ? 2 : 1);
    }

    private @Nullable Matcher match(Pattern pattern) {
        if (atEnd()) {
            return null;
        }
        Matcher match = pattern.matcher(text).region(at, text.length());
        if (!match.lookingAt()) {
            return null;
        }
        at = match.end();
        return match;
    }

    /** Reads something that may hold more of its kind. */
    <T> T nested(Supplier<T> reader) {
        if (++depth > DEEPEST) {
            throw new EstimationException("it nests more than " + DEEPEST + " deep");
        }
        T read = reader.get();
        depth--;
        return read;
    }

    /** Reads what follows an opening bracket, and the closing one. */
    <T> T bracketed(Supplier<T> reader) {
        T read = nested(reader);
        if (!take(')')) {
            throw expected("\")\"");
        }
        return read;
    }

    EstimationException expected(String what) {
        if (atEnd()) {
            return new EstimationException("it ends too soon; expected " + what);
        }
        String advice = switch (peek()) {
            case '~' -> ". Give only what follows the ~";
            case '|' -> ". Leave out the random intercept, which comes from the cluster";
            default -> "";
        };
        return new EstimationException("it has \"" + Character.toString(text.codePointAt(at)) + "\" at character "
                + (at + 1) + "; expected " + what + advice);
    }
}
