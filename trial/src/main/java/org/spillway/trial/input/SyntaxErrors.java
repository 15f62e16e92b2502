package org.spillway.trial.input;

import com.fasterxml.jackson.core.JsonProcessingException;
import java.util.regex.Pattern;
import org.yaml.snakeyaml.error.MarkedYAMLException;

/** Puts a JSON or YAML parser's complaint in a form for users, without the parser's advice to programmers. */
public final class SyntaxErrors {
    private static final Pattern ASIDES = Pattern.compile(
            "(?s)( \\((start marker|for \\w+ starting) at .*|: enable `.*|, from `[^)]*| \\(not recognized as.*|\\n.*)");
    private static final int LONGEST = 200;

    private SyntaxErrors() {}

    public static String cause(Exception failure) {
        String message = failure.getMessage();
        if (failure.getCause() instanceof MarkedYAMLException yaml) {
            message = yaml.getProblem();
        } else if (failure instanceof JsonProcessingException json) {
            message = json.getOriginalMessage();
        }
        String plain = ASIDES.matcher(String.valueOf(message)).replaceAll("");
        return Spelling.printable(plain.substring(0, Math.min(plain.length(), LONGEST)));
    }
}
