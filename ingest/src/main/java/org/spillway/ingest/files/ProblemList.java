package org.spillway.ingest.files;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.spillway.trial.input.InputException;
import org.spillway.trial.input.Problem;

/** Gathers what is wrong with some files, so that it can all be mended at once. */
public final class ProblemList {
    private static final int NAMED = 100;
    private static final int ALIKE = 5;

    private final List<Problem> named = new ArrayList<>();
    private final Map<String, Integer> causes = new HashMap<>();
    private long unnamed;

    public void add(Problem problem) {
        if (named.size() < NAMED && causes.merge(problem.cause(), 1, Integer::sum) <= ALIKE) {
            named.add(problem);
        } else {
            unnamed++;
        }
    }

    public void add(InputException refusal) {
        refusal.problems().forEach(this::add);
    }

    public void refuseIfAny() {
        if (named.isEmpty()) {
            return;
        }
        List<Problem> all = new ArrayList<>(named);
        all.sort(Comparator.comparing(Problem::source).thenComparingLong(Problem::line));
        if (unnamed > 0) {
            all.add(new Problem("", 0, "and " + unnamed + (unnamed == 1 ? " more problem" : " more problems")));
        }
        throw new InputException(all);
    }
}
