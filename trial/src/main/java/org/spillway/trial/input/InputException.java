package org.spillway.trial.input;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;

/** A refusal of input that its sender can mend. The message is for that person, a line a problem, and may be abridged. */
public final class InputException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    private static final int LINES = 100;
    private static final int ALIKE = 5;

    private final transient List<Problem> problems;
    private final long unlisted;

    public InputException(String cause) {
        this("", 0, cause);
    }

    public InputException(String source, long line, String cause) {
        this(List.of(new Problem(source, line, cause)));
    }

    public InputException(List<Problem> problems) {
        this(problems, 0);
    }

    /** With so many more problems than are listed. */
    public InputException(List<Problem> problems, long unlisted) {
        super(abridged(problems, unlisted), null, false, false);
        this.problems = List.copyOf(problems);
        this.unlisted = unlisted;
    }

    /** A terminal has no room for them all. */
    private static String abridged(List<Problem> problems, long unlisted) {
        Map<String, Integer> causes = new HashMap<>();
        List<String> lines = new ArrayList<>();
        for (Problem problem : problems) {
            if (lines.size() < LINES && causes.merge(problem.cause(), 1, Integer::sum) <= ALIKE) {
                lines.add(problem.toString());
            }
        }
        long more = unlisted + problems.size() - lines.size();
        if (more > 0) {
            lines.add("and " + more + (more == 1 ? " more problem" : " more problems"));
        }
        return String.join("\n", lines);
    }

    public long unlisted() {
        return unlisted;
    }

    public InputException map(UnaryOperator<Problem> change) {
        return new InputException(problems.stream().map(change).toList(), unlisted);
    }

    public List<Problem> problems() {
        return problems;
    }

    /** The same problems, placed by a caller that knows where they were read. A known line is kept. */
    public InputException at(String source, long line) {
        return map(problem -> new Problem(source, problem.line() > 0 ? problem.line() : line, problem.cause()));
    }
}
