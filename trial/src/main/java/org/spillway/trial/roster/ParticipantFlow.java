package org.spillway.trial.roster;

import java.util.List;
import java.util.Map;

/** The way from enrolment to one analysis. Each stage's counts, less its losses, are the next stage's. */
public record ParticipantFlow(String analysis, List<Stage> stages) {
    public record Stage(
            Step step, Map<RosterColumn, Long> indexes, Map<RosterColumn, Long> members, List<Loss> losses) {}

    public record Loss(Reason reason, Map<RosterColumn, Long> people) {}

    public enum Step {
        ENROLLED,
        ASSIGNED,
        WITH_OUTCOME,
        /** In the closed view only, because which subgroups are in the fit depends on the arms. */
        ANALYSED
    }

    /** Why someone goes no further. Each is counted under the first that applies. */
    public enum Reason {
        INDEX_UNASSIGNED(Step.ENROLLED, "not assigned yet"),
        INDEX_NOT_ENROLLED(Step.ASSIGNED, "no longer enrolled as an index"),
        INDEX_TOO_LARGE(Step.ASSIGNED, "named more than 1,000 people"),
        INDEX_NO_SUBGROUP(Step.ASSIGNED, "subgroup not recorded"),
        INDEX_UNPLANNED_SUBGROUP(Step.ASSIGNED, "subgroup not in the protocol"),
        INDEX_INELIGIBLE(Step.ASSIGNED, "not eligible"),
        INDEX_NO_CONDITION(Step.ASSIGNED, "stratum or eligibility not recorded"),
        INDEX_NO_COVARIATE(Step.ASSIGNED, "a covariate is missing"),
        INDEX_NO_MEMBERS(Step.ASSIGNED, "no member, or all left out"),
        INDEX_NO_OUTCOME(Step.ASSIGNED, "no member has a usable outcome"),
        INDEX_NO_ONE(Step.ASSIGNED, "no one eligible with a usable outcome"),
        INDEX_NOT_FITTED(Step.WITH_OUTCOME, "not in the fit yet"),
        MEMBER_TREATED(Step.ENROLLED, "assigned to treatment themselves"),
        MEMBER_ASSIGNED_AS_INDEX(Step.ENROLLED, "assigned as an index, and not enrolled as one"),
        MEMBER_SHARED(Step.ENROLLED, "named by several indexes"),
        MEMBER_INDEX_UNASSIGNED(Step.ENROLLED, "their index is not assigned yet"),
        MEMBER_INDEX_LEFT_OUT(Step.ASSIGNED, "their index is left out"),
        MEMBER_NOT_ANALYSED(Step.ASSIGNED, "the analysis is of the indexes"),
        MEMBER_INELIGIBLE(Step.ASSIGNED, "not eligible"),
        MEMBER_NO_CONDITION(Step.ASSIGNED, "eligibility not recorded"),
        MEMBER_WITHHELD(Step.ASSIGNED, "asked that their data not be used"),
        MEMBER_NO_OUTCOME(Step.ASSIGNED, "no outcome recorded"),
        MEMBER_BAD_OUTCOME(Step.ASSIGNED, "an outcome that the analysis cannot take"),
        MEMBER_NO_DATE(Step.ASSIGNED, "a test or the assignment has no date"),
        MEMBER_NOT_AT_RISK(Step.ASSIGNED, "no time at risk after the assignment"),
        MEMBER_POSITIVE_AT_START(Step.ASSIGNED, "positive at or before the assignment"),
        MEMBER_NO_COVARIATE(Step.ASSIGNED, "a covariate is missing"),
        MEMBER_NOT_FITTED(Step.WITH_OUTCOME, "not in the fit yet");

        private final Step after;
        private final String meaning;

        Reason(Step after, String meaning) {
            this.after = after;
            this.meaning = meaning;
        }

        Step after() {
            return after;
        }

        public boolean isOfIndexes() {
            return name().startsWith("INDEX");
        }

        public String meaning() {
            return meaning;
        }
    }
}
