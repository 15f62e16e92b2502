package org.spillway.trial.input;

/**
 * One thing wrong with an input.
 *
 * @param source the file or document, or empty if the reader already knows which
 * @param line counted from 1, or 0 if the problem has no one line
 */
public record Problem(String source, long line, String cause) {
    @Override
    public String toString() {
        String place = line > 0 ? (source + " line " + line).strip() : source;
        return place.isEmpty() ? cause : place + ": " + cause;
    }
}
