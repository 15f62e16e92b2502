package org.spillway.trial.interim;

import java.time.Instant;
import org.jspecify.annotations.Nullable;
import org.spillway.trial.input.Spelling;
import org.spillway.trial.report.Report;
import org.spillway.trial.report.View;

/**
 * Something that a person should know.
 *
 * @param id the same for as long as the alert is about the same thing, through replays and crashes
 * @param revision 1 when it is raised, and one more each time it is resolved or returns
 * @param view open or closed: who may see it
 * @param asOf the data cut of this revision
 */
public record Alert(
        String id,
        int revision,
        String trial,
        String kind,
        String view,
        boolean resolved,
        String message,
        @Nullable String analysis,
        @Nullable String subgroup,
        @Nullable Integer look,
        Report.AsOf asOf,
        String raisedAt,
        @Nullable String resolvedAt) {
    /** Anything but a plainly open alert is kept closed. */
    public View audience() {
        return view.equals(Spelling.of(View.OPEN)) ? View.OPEN : View.CLOSED;
    }

    Alert resolve(Report.AsOf cut, Instant now) {
        return new Alert(
                id,
                revision + 1,
                trial,
                kind,
                view,
                true,
                message,
                analysis,
                subgroup,
                look,
                cut,
                raisedAt,
                now.toString());
    }
}
