package org.spillway.server.submission;

import org.jspecify.annotations.Nullable;
import org.spillway.trial.input.InputException;
import org.spillway.trial.input.Spelling;

/** How many facts a source may retract at once before a person must agree. An app that has lost sight of them looks the same. */
public final class RetractionLimit {
    private static final long ALWAYS_BELIEVED = 10;
    private static final long NEVER_BELIEVED = 500;

    private RetractionLimit() {}

    /** More retractions were asked for than the limit. Nothing was stored. */
    public static final class ExceededException extends RuntimeException {
        private static final long serialVersionUID = 1L;
        private final long retractions;

        ExceededException(long retractions, long facts) {
            super("This would retract " + retractions + " of the source's " + facts + " facts");
            this.retractions = retractions;
        }

        public long retractions() {
            return retractions;
        }
    }

    public static long read(String text) {
        if (!text.matches("\\d{1,9}")) {
            throw new InputException(
                    "most_retractions is " + Spelling.quote(text) + "; expected a whole number from 0 up");
        }
        return Long.parseLong(text);
    }

    /** By default a tenth of the source's facts, or all those of one submission. Null if the plan is within the limit. */
    static @Nullable ExceededException check(SubmissionWrites plan, StoredSubmissions known, @Nullable Long agreed) {
        long retractions = plan.retractions();
        if (agreed == null
                ? retractions <= ALWAYS_BELIEVED || plan.retractingSubmissions() == 1
                : retractions <= agreed) {
            return null;
        }
        long facts = known.present(plan.source).stream()
                .mapToLong(SubmissionIntake.Known::facts)
                .sum();
        return agreed == null && retractions <= Math.min(NEVER_BELIEVED, facts / 10)
                ? null
                : new ExceededException(retractions, facts);
    }
}
