package org.spillway.ingest.imports.draft;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import org.spillway.ingest.files.DecimalCells;
import org.spillway.ingest.files.NameMatching;

/** What one question's name and answers suggest. */
final class QuestionProfile {
    private static final int FEW = 12;
    private static final Pattern PERSONAL_NAME = Pattern.compile(
            ".*(name|phone|mobile|e_?mail|address|birth|photo|signature|gps|geo|coord|latitude|longitude|postcode).*"
                    + "|(.*_)?(nom|nombre|tel|cell|dob|lat|lon|lng|zip|ssn|mrn|label|location|initials)(_.*)?");
    private static final Pattern LOCATION =
            Pattern.compile("(?s)(\\[+|[A-Z]+ ?\\(+)?-?\\d{1,3}\\.\\d{3,}[ ,]+-?\\d{1,3}\\.\\d{3,}.*");
    private static final Pattern CONTACT = Pattern.compile("\\+?\\(?\\d([ ()-]{0,2}\\d){6,14}|[^@\\s]+@[^@\\s]+");
    private static final Pattern DATE = Pattern.compile("\\d{4}-\\d\\d-\\d\\d.*");

    private final String name;
    private final Map<String, Integer> answers = new HashMap<>();
    private int given;
    private boolean variesInOne;

    QuestionProfile(String name) {
        this.name = name;
    }

    /** Takes the answers in one interview, which may be about one person or several. */
    void note(List<String> cells, boolean onePerson) {
        Set<String> distinct = new HashSet<>(cells);
        distinct.removeIf(NameMatching::isMissing);
        variesInOne |= onePerson && distinct.size() > 1;
        distinct.forEach(answer -> answers.merge(answer, 1, Integer::sum));
        given += distinct.size();
    }

    String name() {
        return name;
    }

    /** The name without its groups, in lower case with underscores. */
    String word() {
        return name.substring(Math.max(name.lastIndexOf('/'), name.lastIndexOf('-')) + 1)
                .replaceAll("(?<=[a-z])(?=[A-Z])|[. ]", "_")
                .toLowerCase(Locale.ROOT);
    }

    /** Whether it may be picked without a person's say: it has a name of the kind sought, and one plain answer each. */
    boolean suits(String names) {
        return word().matches(names) && given > 0 && !variesInOne && !isPersonal();
    }

    boolean isAnswered() {
        return given > 0;
    }

    boolean isPersonal() {
        return PERSONAL_NAME.matcher(word()).matches()
                || answers.keySet().stream()
                        .anyMatch(answer -> LOCATION.matcher(answer).matches()
                                || (CONTACT.matcher(answer).matches()
                                        && !DATE.matcher(answer).matches()));
    }

    /** An id has a digit, which a person's name has not. */
    boolean holdsCodes() {
        return answers.keySet().stream().allMatch(answer -> answer.matches("(?=.*\\d)\\S{1,64}"));
    }

    boolean mostlyRepeats() {
        return 2 * answers.values().stream().filter(count -> count == 1).count() < given;
    }

    boolean isNumber() {
        return answers.keySet().stream().noneMatch(answer -> Double.isNaN(DecimalCells.peek(answer)));
    }

    boolean isYesOrNo() {
        return answers.keySet().stream().allMatch(answer -> NameMatching.truth(answer) != null);
    }

    boolean isChoice() {
        return answers.size() <= FEW && answers.keySet().stream().allMatch(answer -> answer.length() < 40);
    }

    boolean hasOnly(String pattern) {
        return answers.keySet().stream().allMatch(answer -> answer.matches(pattern));
    }

    int distinct() {
        return answers.size();
    }

    String kind() {
        String kind = "text";
        if (given == 0) {
            kind = "no answers yet";
        } else if (isYesOrNo()) {
            kind = "yes or no";
        } else if (isNumber()) {
            kind = "number";
        } else if (hasOnly(DATE.pattern())) {
            kind = "date";
        } else if (hasOnly(LOCATION.pattern())) {
            kind = "location";
        } else if (isChoice() && mostlyRepeats()) {
            kind = "choice of " + answers.size();
        }
        return kind + (isPersonal() ? ", may identify a person" : "");
    }
}
