package org.spillway.ingest.files;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.spillway.trial.input.InputException;
import org.spillway.trial.input.Problem;

/** Gathers what is wrong with some files, so that it can all be mended at once. */
public final class ProblemList {
    private static final int NAMED = 10_000;

    private final List<Problem> named = new ArrayList<>();

    private long unnamed;

    public void add(Problem problem) {
        if (named.size() < NAMED) {
            named.add(problem);
        } else {
            unnamed++;
        }
    }

    public void add(InputException refusal) {
        refusal.problems().forEach(this::add);
        unnamed += refusal.unlisted();
    }

    public void refuseIfAny() {
        if (named.isEmpty()) {
            return;
        }
        List<Problem> all = new ArrayList<>(named);
        all.sort(Comparator.comparing(Problem::source).thenComparingLong(Problem::line));
        throw new InputException(all, unnamed);
    }
}
