package org.spillway.trial.fold;

import static java.util.Objects.requireNonNull;

import java.time.LocalDate;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.spillway.trial.event.Arm;
import org.spillway.trial.event.Times;
import org.spillway.trial.protocol.Analysis;
import org.spillway.trial.protocol.Protocol;
import org.spillway.trial.rows.RowAnalyses;
import org.spillway.trial.totals.MemberSums;
import org.spillway.trial.totals.Moments;
import org.spillway.trial.totals.TotalsKey;

/**
 * Keeps the totals equal to the sum of the entries. An entry is opened before it changes, which takes its old
 * contribution out, and settling puts the new one in. A participant contributes to an egonetwork, and an egonetwork to
 * the totals, so the cost of an event does not grow with the trial.
 */
final class TotalsUpdater {
    private final TrialStore store;
    private final FoldSummary summary;
    private final FindingListener listener;
    private final List<Analysis> analyses;
    private final ZoneId zone;
    private final TallyRules tallies;
    private final boolean[] fromRows;

    /** The positions of the analyses that have totals. A regression has rows alone. */
    private final int[] totalled;

    final RowCache rows;
    private final List<Participant> participants = new ArrayList<>();
    private final List<Egonetwork> egonetworks = new ArrayList<>();
    private Tally lastTally = Tally.NONE;

    TotalsUpdater(TrialStore store, FoldSummary summary, @Nullable Protocol protocol, FindingListener listener) {
        this.store = store;
        this.summary = summary;
        analyses = protocol == null ? List.of() : protocol.analyses();
        zone = protocol == null ? ZoneOffset.UTC : protocol.timezone();
        tallies = new TallyRules(protocol);
        fromRows = RowAnalyses.of(analyses);
        totalled = IntStream.range(0, analyses.size())
                .filter(a -> !analyses.get(a).isRegression())
                .toArray();
        rows = new RowCache(protocol);
        this.listener = listener;
    }

    Participant openParticipant(String id) {
        Participant person = store.participant(id);
        if (!person.open) {
            person.open = true;
            participants.add(person);
            if (person.generation == summary.generation) {
                contribute(person, -1);
            }
        }
        return person;
    }

    Egonetwork openEgonetwork(String ego) {
        Egonetwork egonetwork = store.egonetwork(ego);
        if (!egonetwork.open) {
            egonetwork.open = true;
            egonetworks.add(egonetwork);
            if (egonetwork.generation == summary.generation) {
                contribute(egonetwork, -1);
            } else {
                egonetwork.reset(analyses.size());
            }
        }
        return egonetwork;
    }

    void settle() {
        RowTable table = participants.isEmpty() ? null : rows.table();
        for (Participant person : participants) {
            contribute(person, 1);
            close(person, tallies.of(person));
            if (table != null) {
                table.put(person);
            }
        }
        participants.clear();
        for (Egonetwork egonetwork : egonetworks) {
            contribute(egonetwork, 1);
            close(egonetwork, tallies.of(egonetwork));
            if (table != null) {
                table.put(egonetwork);
            }
        }
        egonetworks.clear();
        store.save(summary);
    }

    private void contribute(Participant person, int sign) {
        tallies.unusable(person, key -> post(key, Moments.ONE_EMPTY, sign));
        if (person.isIndex()) {
            contributeAsIndex(person, sign);
            return;
        }
        String index = person.firstIndex();
        if (index == null) {
            return;
        }
        Egonetwork egonetwork = openEgonetwork(index);
        boolean shared = person.namingIndexes() > 1;
        for (int a : totalled) {
            Analysis analysis = analyses.get(a);
            double[] covariates = person.covariates(analysis, false);
            MemberSums member = MemberSums.of(
                    person.outcome(analysis),
                    fromRows[a] && !MemberSums.lacksAny(covariates) ? Participant.NO_COVARIATES : covariates);
            Egonetwork.Part part = egonetwork.parts[a];
            if (shared) {
                part.shared = part.shared.plus(member, sign);
            } else {
                part.sole = part.sole.plus(member, sign);
            }
        }
    }

    /** An index gives their egonetwork its arm, subgroups and covariates, and their own outcome to the direct effect. */
    private void contributeAsIndex(Participant index, int sign) {
        LocalDate day = LocalDate.ofInstant(
                Times.instant(requireNonNull(index.enrollment).enrolledAt()), zone);
        post(TotalsKey.enrolledOn(day), Moments.ONE_EMPTY, sign);
        Arm arm = index.arm();
        if (arm == null) {
            return;
        }
        Egonetwork egonetwork = openEgonetwork(index.id);
        egonetwork.arm = sign > 0 ? arm : null;
        for (int a : totalled) {
            Analysis analysis = analyses.get(a);
            String subgroup = analysis.subgroupOf(index::attribute);
            egonetwork.parts[a].subgroup = subgroup != null && analysis.plans(subgroup) ? subgroup : null;
            egonetwork.parts[a].covariates = index.covariates(analysis, true);
            MemberSums own = MemberSums.of(index.outcome(analysis));
            if (own.size() > 0) {
                post(new TotalsKey(a, TotalsKey.Scope.INDEXES, "", arm, 1), Moments.of(own), sign);
            }
        }
    }

    private void contribute(Egonetwork egonetwork, int sign) {
        Arm arm = egonetwork.arm;
        if (arm == null || egonetwork.isTooLarge()) {
            return;
        }
        for (int a : totalled) {
            Egonetwork.Part part = egonetwork.parts[a];
            String subgroup = part.subgroup;
            if (subgroup == null) {
                continue;
            }
            boolean sharing = part.shared.members() > 0;
            TotalsKey.Scope scope = sharing ? TotalsKey.Scope.EXCLUDE_RULE : TotalsKey.Scope.EITHER_RULE;
            MemberSums sole = usable(part, part.sole);
            post(new TotalsKey(a, scope, subgroup, arm, sole.size()), moments(a, part, sole), sign);
            if (sharing) {
                MemberSums all = usable(part, part.sole.plus(part.shared, 1));
                post(
                        new TotalsKey(a, TotalsKey.Scope.FIRST_RULE, subgroup, arm, all.size()),
                        moments(a, part, all),
                        sign);
            }
        }
    }

    /** While an index lacks a covariate, so do all their members. */
    private static MemberSums usable(Egonetwork.Part part, MemberSums members) {
        return MemberSums.lacksAny(part.covariates) ? members.awaited() : members;
    }

    private Moments moments(int analysis, Egonetwork.Part part, MemberSums members) {
        return fromRows[analysis] ? Moments.of(members) : Moments.of(members, part.covariates);
    }

    private void post(TotalsKey bucket, Moments moments, int sign) {
        store.save(bucket, store.moments(bucket).plus(moments, sign));
    }

    private void close(StoreEntry entry, Tally tally) {
        Tally before = entry.tally;
        for (int c = 0; c < summary.counts.length; c++) {
            summary.counts[c] += tally.of(Tally.COUNTS.get(c)) - before.of(Tally.COUNTS.get(c));
        }
        if (!tally.sameFindings(before)) {
            for (Finding finding : Tally.FINDINGS) {
                if (tally.of(finding) != before.of(finding)) {
                    summary.findings[finding.ordinal()] += tally.of(finding) - before.of(finding);
                    listener.changed(finding, entry.id, tally.of(finding));
                }
            }
        }
        // Neighbouring entries mostly tally alike, and sharing the object saves a third of the memory.
        lastTally = tally.same(lastTally) ? lastTally : tally;
        entry.tally = lastTally;
        entry.generation = summary.generation;
        entry.open = false;
    }
}
