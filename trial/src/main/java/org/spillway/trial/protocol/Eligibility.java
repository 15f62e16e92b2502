package org.spillway.trial.protocol;

import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.spillway.trial.event.Disposition;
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

    /** An entry of the form disposition!=STATUS, which leaves out those who have it, or the egonetworks of such indexes. */
    public record Excluded(boolean ofIndex, Disposition.Status status) {
        private static final Pattern FORM = Pattern.compile("(?s)(index\\.)?disposition\\s*!=(.*)");

        /** Empty if the entry has another form. */
        static Optional<Excluded> parse(String text) {
            Matcher parts = FORM.matcher(text);
            return parts.matches()
                    ? Optional.of(new Excluded(
                            parts.group(1) != null,
                            Spelling.choice("disposition", parts.group(2).strip(), Disposition.Status.class)))
                    : Optional.empty();
        }

        public String name() {
            return (ofIndex ? Covariate.INDEX : "") + "disposition!=" + Spelling.of(status);
        }
    }

    public static Eligibility parse(String text) {
        Matcher parts = FORM.matcher(text);
        if (!parts.matches() || parts.group(1).matches("(?s)(index\\.)?\\s*(@.*)?")) {
            throw new InputException(
                    "where lists " + Spelling.quote(text)
                            + "; expected NAME=VALUE, OUTCOME@VISIT=NUMBER or, in a protocol, disposition!=STATUS, with index. before it for the index's");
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
