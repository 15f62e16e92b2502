package org.spillway.trial.refit;

import java.time.LocalDate;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.spillway.trial.conduct.Cohort;
import org.spillway.trial.conduct.RetentionCounts;
import org.spillway.trial.conduct.SafetyCounts;
import org.spillway.trial.event.Arm;
import org.spillway.trial.fold.Snapshot;
import org.spillway.trial.protocol.Protocol;
import org.spillway.trial.report.Conduct;
import org.spillway.trial.report.FollowUp;
import org.spillway.trial.report.Report;
import org.spillway.trial.report.Retention;
import org.spillway.trial.report.Safety;
import org.spillway.trial.report.View;

/** What retention and safety add to the reports on one data cut. The cohort is null if there is nothing to count. */
record ConductParts(@Nullable Cohort cohort, @Nullable SafetyCounts counts) {
    static ConductParts of(Snapshot snapshot, Report.@Nullable Cutoff cutoff) {
        Protocol protocol = snapshot.protocol();
        Cohort cohort = protocol == null
                ? null
                : Cohort.of(protocol, snapshot.rows(), cutoff == null ? null : LocalDate.parse(cutoff.date()));
        return new ConductParts(cohort, cohort == null ? null : new SafetyCounts(cohort));
    }

    List<Retention> retention(View view) {
        return cohort == null ? List.of() : new RetentionCounts(cohort).bySite(view);
    }

    List<Safety> safety(View view) {
        return counts == null ? List.of() : counts.byTerm(view);
    }

    @Nullable
    Conduct conduct(View view) {
        return counts == null ? null : counts.conduct(view);
    }

    /** Of those who are due, or null if no schedule says who is. */
    @Nullable
    FollowUp followUp(int analysis, @Nullable Arm arm) {
        return cohort == null ? null : new RetentionCounts(cohort).followUp(analysis, arm);
    }
}
