package org.spillway.ingest.files;

import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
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

    @Nullable
    Instant assigned;

    /** Their own outcomes that are not missing, each with the line that first has it. */
    List<Member> own = List.of();

    /** The cells that are not missing, by their source. */
    Map<Covariate, String> covariates = Map.of();

    private final @Nullable Label[] subgroups;
    private final long[] subgroupLines;
    private @Nullable Map<String, Member> atOtherVisits;
    private long armLine;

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

    /** The noun says whether the column is one of subgroups or of strata. */
    void stateSubgroup(int column, String noun, @Nullable Label stated, long line) {
        Label held = subgroups[column];
        if (held == null) {
            subgroups[column] = stated;
            subgroupLines[column] = line;
        } else if (stated != null && !stated.equals(held)) {
            throw disagreement(
                    "is in the " + noun + " " + Spelling.quote(stated.name()),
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

    void stateAssigned(@Nullable Instant stated) {
        if (assigned != null && stated != null && !stated.equals(assigned)) {
            throw new InputException(
                    "index " + Spelling.quote(id) + " is assigned on another date here than on an earlier line");
        }
        assigned = assigned == null ? stated : assigned;
    }

    void stateOutcomes(List<Reading> stated, long line) {
        for (Reading reading : stated) {
            if (!Double.isNaN(reading.value())) {
                Member held = own.stream()
                        .filter(one -> one.at(reading.visit()) != null)
                        .findFirst()
                        .orElse(null);
                if (held == null) {
                    own = Stream.concat(own.stream(), Stream.of(new Member(id, List.of(reading), Map.of(), line, 0)))
                            .toList();
                } else if (!held.readings.contains(reading)) {
                    throw disagreement(
                            "has the own outcome " + reading.text(),
                            held.readings.get(0).text(),
                            held.line);
                }
            }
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

    /** Joins each member's rows into their first, and refuses one that disagrees with those before it. */
    void joinRepeats(Table table) {
        Map<String, Member> firsts = new LinkedHashMap<>();
        members.forEach(member -> firsts.merge(member.id, member, (first, later) -> joined(first, later, table)));
        members.clear();
        members.addAll(firsts.values());
    }

    private Member joined(Member first, Member later, Table table) {
        String who = "member " + Spelling.quote(later.id) + " of index " + Spelling.quote(id);
        List<Reading> readings = new ArrayList<>(first.readings);
        for (Reading reading : later.readings) {
            Reading held = first.at(reading.visit());
            if (held == null) {
                readings.add(reading);
            } else if (!held.equals(reading)) {
                table.refuse(
                        later.line,
                        who + " has the outcome " + reading.text() + " here, but " + held.text() + " on "
                                + (first.readings.size() > later.readings.size()
                                        ? "an earlier line"
                                        : "line " + first.line));
                return first;
            }
        }
        // At another visit, a covariate may be left empty.
        Map<Covariate, String> covariates = new HashMap<>(later.covariates);
        covariates.putAll(first.covariates);
        if (readings.size() > first.readings.size()
                ? !covariates.entrySet().containsAll(later.covariates.entrySet())
                : !first.covariates.equals(later.covariates)) {
            table.refuse(later.line, who + " has other covariates here than on line " + first.line);
        }
        return new Member(first.id, readings, covariates, first.line, first.ordinal);
    }

    private InputException disagreement(String here, String there, long line) {
        return new InputException(
                "index " + Spelling.quote(id) + " " + here + " here, but " + there + " on line " + line);
    }

    /**
     * A row that names a member.
     *
     * @param id empty if the file has no column of members
     * @param ordinal its place among the file's rows
     */
    record Member(String id, List<Reading> readings, Map<Covariate, String> covariates, long line, int ordinal) {
        @Nullable
        Reading at(String visit) {
            return readings.stream()
                    .filter(reading -> reading.visit().equals(visit))
                    .findFirst()
                    .orElse(null);
        }
    }
}
