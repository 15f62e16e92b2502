package org.spillway.simulation.validate;

import java.io.IOException;
import java.util.List;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.spillway.simulation.study.Studies;
import org.spillway.simulation.study.ValidationStudy;
import org.spillway.trial.input.InputException;
import org.spillway.trial.input.Spelling;

/** The reference cases and studies that are to be run. */
public record ValidationChecks(List<ReferenceCase> cases, List<ValidationStudy> studies) {
    /** One check, as a list shows it. */
    public record Listed(String name, String description) {}

    public static ValidationChecks all() throws IOException {
        return new ValidationChecks(ReferenceCases.bundled(), Studies.all());
    }

    /** Those that match any of the patterns, in which {@code *} is any text. Each pattern must match something. */
    public ValidationChecks only(List<String> patterns) {
        for (String pattern : patterns) {
            if (listed().stream().noneMatch(check -> matches(pattern, check.name()))) {
                throw new InputException("--only " + Spelling.quote(pattern)
                        + " matches nothing. Give a whole name from --list, or one with a * as in 'watch-*'.");
            }
        }
        Predicate<String> chosen = name -> patterns.stream().anyMatch(pattern -> matches(pattern, name));
        return new ValidationChecks(
                cases.stream().filter(one -> chosen.test(one.name())).toList(),
                studies.stream().filter(one -> chosen.test(one.name())).toList());
    }

    private static boolean matches(String pattern, String name) {
        return name.matches(Pattern.quote(pattern.replaceAll("\\*+", "*")).replace("*", "\\E.*\\Q"));
    }

    public int size() {
        return cases.size() + studies.size();
    }

    public List<Listed> listed() {
        return Stream.concat(
                        cases.stream().map(one -> new Listed(one.name(), one.command())),
                        studies.stream().map(one -> new Listed(one.name(), one.design())))
                .toList();
    }
}
