package org.spillway.trial.fold;

import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.spillway.trial.event.Disposition;
import org.spillway.trial.protocol.Analysis;
import org.spillway.trial.protocol.Eligibility;
import org.spillway.trial.protocol.Endpoint;
import org.spillway.trial.protocol.Protocol;
import org.spillway.trial.rows.IndexRow;
import org.spillway.trial.rows.Subject;
import org.spillway.trial.totals.MemberSums;

/** Judges a person for an analysis, from their own facts alone. The zone is the one whose days are counted. */
record Subjects(ZoneId zone) {
    private static final double[] NO_TIMES = {};

    static Subjects under(@Nullable Protocol protocol) {
        return new Subjects(protocol == null ? ZoneOffset.UTC : protocol.timezone());
    }

    /** Why a person's own outcomes are not in an analysis, or null if they are. */
    @Nullable
    Exclusion exclusion(Participant person, Analysis analysis) {
        Exclusion unmet = unmet(person, analysis, false);
        if (unmet != null) {
            return unmet;
        }
        if (person.withholdsData()) {
            return Exclusion.WITHHELD;
        }
        Subject subject = measured(person, analysis);
        if (subject.hasOutcome()) {
            return subject.isUsable() ? null : Exclusion.NO_COVARIATE;
        }
        if (analysis.isTimeToEvent()) {
            TimeAtRisk risk = TimeAtRisk.of(person, analysis, zone);
            if (risk.undated() || risk.time() <= 0) {
                return risk.event() && risk.time() <= 0
                        ? Exclusion.POSITIVE_AT_START
                        : risk.undated() ? Exclusion.NO_DATE : Exclusion.NOT_AT_RISK;
            }
        }
        return Arrays.stream(person.outcomes).anyMatch(fact -> fact.isFor(analysis) && !fact.suits(analysis))
                ? Exclusion.BAD_OUTCOME
                : Exclusion.NO_OUTCOME;
    }

    /** The same for what an index supplies to their whole egonetwork. */
    static @Nullable Exclusion exclusionOfEgonetwork(Participant index, Analysis analysis) {
        Exclusion unmet = unmet(index, analysis, true);
        if (unmet != null) {
            return unmet;
        }
        if (analysis.stratumOf(index::attribute) == null) {
            return Exclusion.NO_CONDITION;
        }
        return MemberSums.lacksAny(index.covariates(analysis, true)) ? Exclusion.NO_COVARIATE : null;
    }

    /** What the entries of {@code where} have against a person: those about an index, or else those about anyone. */
    private static @Nullable Exclusion unmet(Participant person, Analysis analysis, boolean ofIndex) {
        Disposition.Status status = person.status();
        for (Eligibility.Excluded excluded : analysis.endpoint().excluded()) {
            if (excluded.ofIndex() == ofIndex && excluded.status() == status) {
                return Exclusion.INELIGIBLE;
            }
        }
        Exclusion unmet = null;
        for (Eligibility condition : analysis.endpoint().where()) {
            double value =
                    condition.source().ofIndex() == ofIndex ? person.value(condition.source()) : condition.wanted();
            if (Double.isNaN(value)) {
                unmet = Exclusion.NO_CONDITION;
            } else if (value != condition.wanted()) {
                return Exclusion.INELIGIBLE;
            }
        }
        return unmet;
    }

    /** Null if they are not of its population, or not known to be eligible. */
    @Nullable
    Subject of(Participant person, Analysis analysis) {
        return analysis.endpoint().population().has(person.isIndex()) && unmet(person, analysis, false) == null
                ? measured(person, analysis)
                : null;
    }

    private Subject measured(Participant person, Analysis analysis) {
        double[] covariates = person.covariates(analysis, false);
        if (analysis.isTimeToEvent()) {
            TimeAtRisk risk = TimeAtRisk.of(person, analysis, zone);
            return new Subject(
                    covariates,
                    new double[] {risk.time() > 0 ? (risk.event() ? 1 : 0) : Double.NaN},
                    new double[] {risk.time()});
        }
        List<String> visits = analysis.visits();
        double[] values = new double[visits.size()];
        double[] times = analysis.type().isTimed() ? new double[values.length] : NO_TIMES;
        Arrays.fill(values, Double.NaN);
        for (OutcomeFact fact : person.usableOutcomes()) {
            if (fact.isFor(analysis) && fact.suits(analysis)) {
                int visit = visits.indexOf(fact.visit);
                values[visit] = fact.value();
                if (times.length > 0) {
                    times[visit] = Double.isNaN(fact.duration()) ? 1 : fact.duration();
                }
            }
        }
        return new Subject(covariates, values, times);
    }

    /** Null if their egonetwork has no place in the analysis. */
    IndexRow.@Nullable Part part(Participant index, Analysis analysis) {
        String subgroup = analysis.subgroupOf(index::attribute);
        String stratum = analysis.stratumOf(index::attribute);
        boolean placed = subgroup == null
                ? analysis.endpoint().missingSubgroup() == Endpoint.MissingSubgroup.KEEP
                : analysis.plans(subgroup);
        if (!placed || stratum == null || unmet(index, analysis, true) != null) {
            return null;
        }
        return new IndexRow.Part(
                Objects.requireNonNullElse(subgroup, IndexRow.NO_SUBGROUP),
                stratum,
                index.covariates(analysis, true),
                of(index, analysis));
    }
}
