package org.spillway.trial.input;

import java.util.List;
import java.util.stream.Collectors;

/** A refusal of input that its sender can mend. The message is for that person, a line a problem. */
public final class InputException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    private final transient List<Problem> problems;

    public InputException(String cause) {
        this("", 0, cause);
    }

    public InputException(String source, long line, String cause) {
        this(List.of(new Problem(source, line, cause)));
    }

    public InputException(List<Problem> problems) {
        super(problems.stream().map(Problem::toString).collect(Collectors.joining("\n")), null, false, false);
        this.problems = List.copyOf(problems);
    }

    public List<Problem> problems() {
        return problems;
    }

    /** The same problems, placed by a caller that knows where they were read. A known line is kept. */
    public InputException at(String source, long line) {
        return new InputException(problems.stream()
                .map(problem -> new Problem(source, problem.line() > 0 ? problem.line() : line, problem.cause()))
                .toList());
    }
}
