package org.spillway.trial.protocol;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.spillway.trial.format.NumberFormats;
import org.spillway.trial.input.InputException;
import org.spillway.trial.input.Limits;
import org.spillway.trial.input.Spelling;

/**
 * One entry of {@code where}: NAME=VALUE or OUTCOME@VISIT=NUMBER, after {@code index.} or not.
 *
 * @param source for an attribute, the indicator of the value
 * @param wanted the value of the source for which it holds
 */
public record Eligibility(Covariate source, double wanted) {
    private static final Pattern FORM = Pattern.compile("(?s)([^=]*[^=<>!\\s])\\s*=\\s*([^=\\s].*)");

    public static Eligibility parse(String text) {
        Matcher parts = FORM.matcher(text);
        if (!parts.matches() || parts.group(1).matches("(?s)(index\\.)?\\s*(@.*)?")) {
            throw new InputException("where lists " + Spelling.quote(text)
                    + "; expected NAME=VALUE or OUTCOME@VISIT=NUMBER, with index. before it for the index's");
        }
        Covariate source = Covariate.parse(parts.group(1));
        return source.visit() == null
                ? new Eligibility(new Covariate(source.ofIndex(), source.source(), parts.group(2), null), 1)
                : new Eligibility(
                        source,
                        Limits.number("the value of " + Spelling.quote(source.name()) + " in where", parts.group(2)));
    }

    /** As a protocol writes it. */
    public String name() {
        return source.name() + (source.visit() == null ? "" : "=" + NumberFormats.exact(wanted));
    }
}
