package org.spillway.ingest.files;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.spillway.ingest.files.SubgroupCells.Label;
import org.spillway.trial.event.Arm;
import org.spillway.trial.input.InputException;
import org.spillway.trial.input.Spelling;
import org.spillway.trial.protocol.Covariate;

/** All that a flat file says of one index. A cell may be left empty on some rows, but no two rows may disagree. */
final class IndexRows {
    final String id;

    final List<Member> members = new ArrayList<>(4);

    @Nullable
    Arm arm;

    double outcome = Double.NaN;

    /** The cells that are not missing, by their {@linkplain CovariateColumns#source source}. */
    Map<Covariate, String> covariates = Map.of();

    private final @Nullable Label[] subgroups;
    private final long[] subgroupLines;
    private @Nullable Map<String, Member> atOtherVisits;
    private long armLine;
    private long outcomeLine;

    IndexRows(String id, int subgroupColumns) {
        this.id = id;
        subgroups = new Label[subgroupColumns];
        subgroupLines = new long[subgroupColumns];
    }

    void stateArm(@Nullable Arm stated, long line) {
        if (arm == null) {
            arm = stated;
            armLine = line;
        } else if (stated != null && stated != arm) {
            throw disagreement("is in the arm " + Spelling.of(stated), "in " + Spelling.of(arm), armLine);
        }
    }

    void stateSubgroup(int column, @Nullable Label stated, long line) {
        Label held = subgroups[column];
        if (held == null) {
            subgroups[column] = stated;
            subgroupLines[column] = line;
        } else if (stated != null && !stated.equals(held)) {
            throw disagreement(
                    "is in the subgroup " + Spelling.quote(stated.name()),
                    "in " + Spelling.quote(held.name()),
                    subgroupLines[column]);
        }
    }

    void stateCovariates(Map<Covariate, String> stated) {
        if (stated.isEmpty() || stated.equals(covariates)) {
            return;
        }
        Map<Covariate, String> all = new TreeMap<>(Comparator.comparing(Covariate::name));
        all.putAll(stated);
        all.forEach((source, cell) -> {
            String held = covariates.getOrDefault(source, cell);
            if (!NameMatching.key(held).equals(NameMatching.key(cell))
                    && DecimalCells.peek(held) != DecimalCells.peek(cell)) {
                throw new InputException("index " + Spelling.quote(id) + " has " + Spelling.printable(source.name())
                        + " " + Spelling.quote(cell) + " here, but " + Spelling.quote(held) + " on an earlier line");
            }
        });
        all.putAll(covariates);
        covariates = Map.copyOf(all);
    }

    void stateOutcome(double stated, long line) {
        if (Double.isNaN(outcome)) {
            outcome = stated;
            outcomeLine = line;
        } else if (!Double.isNaN(stated) && stated != outcome) {
            throw disagreement("has the own outcome " + shown(stated), shown(outcome), outcomeLine);
        }
    }

    @Nullable
    String subgroup(int column) {
        Label label = subgroups[column];
        return label == null ? null : label.name();
    }

    /** The subgroups that are not missing, under the names of their columns. */
    Map<String, String> attributes(List<String> names) {
        Map<String, String> attributes = new TreeMap<>();
        for (int column = 0; column < names.size(); column++) {
            String subgroup = subgroup(column);
            if (subgroup != null) {
                attributes.put(names.get(column), subgroup);
            }
        }
        return attributes;
    }

    void seenAtAnotherVisit(Member member) {
        if (atOtherVisits == null) {
            atOtherVisits = new LinkedHashMap<>();
        }
        atOtherVisits.putIfAbsent(member.id, member);
    }

    /** A member with rows at other visits alone is still awaited at this one. */
    void addUnseen() {
        if (atOtherVisits != null) {
            Map<String, Member> unseen = atOtherVisits;
            members.forEach(member -> unseen.remove(member.id));
            members.addAll(unseen.values());
        }
    }

    /** Keeps the first row of each member, and refuses a later one that disagrees with it. */
    void dropRepeats(Table table) {
        Map<String, Member> firsts = new HashMap<>();
        members.removeIf(member -> {
            Member first = firsts.putIfAbsent(member.id, member);
            if (first != null && Double.compare(first.outcome, member.outcome) != 0) {
                table.refuse(
                        member.line,
                        "member " + Spelling.quote(member.id) + " of index " + Spelling.quote(id) + " has the outcome "
                                + shown(member.outcome) + " here, but " + shown(first.outcome) + " on line "
                                + first.line);
            } else if (first != null && !first.covariates.equals(member.covariates)) {
                table.refuse(
                        member.line,
                        "member " + Spelling.quote(member.id) + " of index " + Spelling.quote(id)
                                + " has other covariates here than on line " + first.line);
            }
            return first != null;
        });
    }

    private InputException disagreement(String here, String there, long line) {
        return new InputException(
                "index " + Spelling.quote(id) + " " + here + " here, but " + there + " on line " + line);
    }

    private static String shown(double value) {
        return Double.isNaN(value) ? "missing" : Double.toString(value).replaceFirst("\\.0$", "");
    }

    /**
     * A row that names a member.
     *
     * @param id empty if the file has no column of members
     * @param outcome NaN if it is missing
     * @param ordinal its place among the file's rows
     */
    record Member(String id, double outcome, Map<Covariate, String> covariates, long line, int ordinal) {}
}
