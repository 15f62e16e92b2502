package org.spillway.trial.fold;

import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.spillway.trial.event.Arm;
import org.spillway.trial.protocol.Analysis;
import org.spillway.trial.rows.IndexRow;
import org.spillway.trial.rows.MemberRow;
import org.spillway.trial.rows.RowAnalyses;
import org.spillway.trial.rows.Rows;

/** The rows of a trial's people, kept in step with their facts. It lives in memory alone, and is never stored. */
final class RowTable {
    private final List<Analysis> analyses;
    private final boolean[] fromRows;
    private final Map<String, IndexRow> indexes = new HashMap<>();
    private final Map<String, MemberRow> members = new HashMap<>();
    private final Set<String> tooLarge = new HashSet<>();

    /** The last participant who has been read from the store, empty at the start, and null once the table is whole. */
    @Nullable
    String loadedTo;

    RowTable(List<Analysis> analyses, @Nullable String loadedTo) {
        this.analyses = analyses;
        this.loadedTo = loadedTo;
        fromRows = RowAnalyses.of(analyses);
    }

    void put(Participant person) {
        Arm arm = person.isIndex() ? person.arm() : null;
        if (arm == null) {
            indexes.remove(person.id);
        } else {
            @Nullable String[] subgroups = new String[analyses.size()];
            for (int a = 0; a < subgroups.length; a++) {
                subgroups[a] = fromRows[a] ? analyses.get(a).subgroupOf(person::attribute) : null;
            }
            indexes.put(person.id, new IndexRow(person.id, arm, subgroups, covariates(person)));
        }
        String index = person.firstIndex();
        if (index == null) {
            members.remove(person.id);
        } else {
            double[] outcomes = new double[analyses.size()];
            Arrays.setAll(outcomes, a -> fromRows[a] ? person.outcome(analyses.get(a)) : Double.NaN);
            members.put(
                    person.id,
                    new MemberRow(person.id, index, person.namingIndexes() > 1, outcomes, covariates(person)));
        }
    }

    /** Analyses mostly share their covariates, and then share the array. */
    private double[][] covariates(Participant person) {
        double[][] covariates = new double[analyses.size()][];
        double[] last = Participant.NO_COVARIATES;
        for (int a = 0; a < covariates.length; a++) {
            double[] own = fromRows[a] ? person.covariates(analyses.get(a), person.isIndex()) : last;
            last = Arrays.equals(own, last) ? last : own;
            covariates[a] = last;
        }
        return covariates;
    }

    void put(Egonetwork egonetwork) {
        if (egonetwork.isTooLarge()) {
            tooLarge.add(egonetwork.id);
        } else {
            tooLarge.remove(egonetwork.id);
        }
    }

    /** It copies only references. */
    Rows rows() {
        return new Rows(
                indexes.values().stream()
                        .filter(index -> !tooLarge.contains(index.id()))
                        .toArray(IndexRow[]::new),
                members.values().toArray(MemberRow[]::new));
    }
}
