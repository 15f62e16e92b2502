package org.spillway.trial.report;

import static com.fasterxml.jackson.annotation.JsonInclude.Include.NON_NULL;

import com.fasterxml.jackson.annotation.JsonInclude;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The visits of one site's randomized indexes and their members. */
public record Retention(String name, List<Visit> visits) {
    /**
     * Those whose window for a visit has closed. Each is done, ended or missed.
     *
     * @param inWindow those done on time
     * @param ended those who had left by then
     * @param treatment in the closed view alone, as is {@code control}
     */
    public record Visit(
            String name,
            long due,
            long done,
            long inWindow,
            long ended,
            long missed,
            @JsonInclude(NON_NULL) @Nullable Attendance treatment,
            @JsonInclude(NON_NULL) @Nullable Attendance control) {
        public Attendance pooled() {
            return new Attendance(due, done, inWindow, ended, missed);
        }
    }

    /** The same counts, for some of the people. */
    public record Attendance(long due, long done, long inWindow, long ended, long missed) {
        public static final Attendance NONE = new Attendance(0, 0, 0, 0, 0);

        public Attendance plus(Attendance other) {
            return new Attendance(
                    due + other.due,
                    done + other.done,
                    inWindow + other.inWindow,
                    ended + other.ended,
                    missed + other.missed);
        }
    }
}
