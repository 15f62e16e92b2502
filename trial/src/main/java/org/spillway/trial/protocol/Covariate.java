package org.spillway.trial.protocol;

import org.jspecify.annotations.Nullable;
import org.spillway.trial.input.InputException;
import org.spillway.trial.input.Spelling;

/**
 * One entry of {@code adjust_for}: NAME, NAME=VALUE or OUTCOME@VISIT, each of them after {@code index.} or not.
 *
 * @param ofIndex whether it is read from the member's index, and not from the member
 * @param source the attribute or outcome that it is read from
 * @param level the value of the attribute that an indicator marks, or else null
 * @param visit the visit of an outcome, empty for one recorded without a visit, and null for an attribute
 */
public record Covariate(
        boolean ofIndex,
        String source,
        @Nullable String level,
        @Nullable String visit) {
    public static final String INDEX = "index.";

    public static Covariate parse(String name) {
        boolean ofIndex = name.startsWith(INDEX);
        String text = ofIndex ? name.substring(INDEX.length()) : name;
        int equals = text.indexOf('=');
        int mark = equals >= 0 ? equals : text.lastIndexOf('@');
        String source = (mark < 0 ? text : text.substring(0, mark)).strip();
        String detail = mark < 0 ? null : text.substring(mark + 1).strip();
        if (source.isEmpty() || (equals >= 0 && "".equals(detail))) {
            throw new InputException("adjust_for lists " + Spelling.quote(name)
                    + "; expected NAME, NAME=VALUE or OUTCOME@VISIT, with index. before it for the index's");
        }
        return new Covariate(ofIndex, source, equals >= 0 ? detail : null, equals >= 0 ? null : detail);
    }

    /** As a protocol writes it. */
    public String name() {
        return (ofIndex ? INDEX : "")
                + source
                + (level == null ? "" : "=" + level)
                + (visit == null ? "" : "@" + visit);
    }

    /** What it is read from. */
    public Covariate withoutLevel() {
        return new Covariate(ofIndex, source, null, visit);
    }

    /** Whether it is an attribute that is read as a number. */
    public boolean needsNumber() {
        return level == null && visit == null;
    }

    /** What to do about an attribute that is text. */
    public String advice() {
        return "Write " + Spelling.printable(name()) + "=VALUE for each value but one";
    }

    public boolean isOutcome(String outcome, String at) {
        return at.equals(visit) && outcome.equals(source);
    }

    /** Its value for a person with this text as the attribute, or NaN if that gives none. */
    public double value(@Nullable String attribute) {
        if (attribute == null) {
            return Double.NaN;
        }
        if (level != null) {
            return level.equals(attribute) ? 1 : 0;
        }
        return RecentNumbers.of(attribute);
    }
}
