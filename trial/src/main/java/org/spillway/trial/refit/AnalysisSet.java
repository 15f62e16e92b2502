package org.spillway.trial.refit;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import org.spillway.trial.event.Arm;
import org.spillway.trial.protocol.Analysis;
import org.spillway.trial.protocol.Design;
import org.spillway.trial.report.SubgroupResult;
import org.spillway.trial.rows.IndexRow;
import org.spillway.trial.rows.MemberRow;
import org.spillway.trial.rows.Rows;
import org.spillway.trial.rows.Subject;
import org.spillway.trial.totals.MemberSums;
import org.spillway.trial.totals.Moments;

/** The people of a regression under one overlap rule, by egonetwork and in the order of their ids. */
final class AnalysisSet {
    final Analysis analysis;

    /** Those with a usable outcome. */
    final List<Cluster> clusters = new ArrayList<>();

    /**
     * One egonetwork.
     *
     * @param people those with a usable outcome
     * @param members how many of them are not the index
     */
    record Cluster(Arm arm, IndexRow.Part index, List<Subject> people, int members) {}

    /** Also gives each egonetwork's sums of its people's means, which is all that blinded progress needs. */
    AnalysisSet(
            Analysis analysis, Rows rows, int position, Design.Overlap rule, Function<String, SubgroupTotals> totals) {
        this.analysis = analysis;
        rows.forEachEgonetwork((index, members) -> {
            IndexRow.Part part = index.parts()[position];
            if (part == null) {
                return;
            }
            List<Subject> people = new ArrayList<>(members.size() + 1);
            if (part.own() != null) {
                people.add(part.own());
            }
            for (MemberRow member : members) {
                Subject subject = member.subjects()[position];
                if (subject != null && (rule == Design.Overlap.FIRST || !member.shared())) {
                    people.add(subject);
                }
            }
            int expected = people.size();
            people.removeIf(person -> !person.isUsable() || MemberSums.lacksAny(part.covariates()));
            double[] means = new double[people.size()];
            Arrays.setAll(means, i -> mean(people.get(i)));
            totals.apply(part.subgroup()).in(index.arm()).add(means.length, Moments.of(MemberSums.of(expected, means)));
            if (!people.isEmpty()) {
                clusters.add(new Cluster(
                        index.arm(),
                        part,
                        people,
                        people.size() - (part.own() != null && part.own().isUsable() ? 1 : 0)));
            }
        });
    }

    private static double mean(Subject person) {
        double sum = 0;
        int visits = 0;
        for (int visit = 0; visit < person.values().length; visit++) {
            if (person.has(visit)) {
                sum += person.values()[visit];
                visits++;
            }
        }
        return sum / visits;
    }

    /** Every outcome that was seen. */
    double[] values() {
        DoubleStream.Builder values = DoubleStream.builder();
        for (Cluster cluster : clusters) {
            for (Subject person : cluster.people) {
                for (double value : person.values()) {
                    if (!Double.isNaN(value)) {
                        values.add(value);
                    }
                }
            }
        }
        return values.build().toArray();
    }

    /** Those of one subgroup and arm. */
    List<Cluster> in(String subgroup, Arm arm) {
        return clusters.stream()
                .filter(cluster ->
                        cluster.arm == arm && cluster.index.subgroup().equals(subgroup))
                .toList();
    }

    SubgroupResult.ArmCount count(List<Cluster> some) {
        long members = 0;
        long people = 0;
        double events = 0;
        for (Cluster cluster : some) {
            members += cluster.members;
            people += cluster.people.size();
            for (Subject person : cluster.people) {
                for (double value : person.values()) {
                    events += Double.isNaN(value) ? 0 : value;
                }
            }
        }
        return new SubgroupResult.ArmCount(
                some.size(), members, people, countsEvents() ? Long.valueOf((long) events) : null);
    }

    boolean countsEvents() {
        return analysis.type().isYesOrNo() || analysis.type() == Analysis.Type.COUNT;
    }

    /** The count by which looks spend alpha. */
    long information() {
        if (analysis.isTimeToEvent()) {
            return requireNonNull(count(clusters).events());
        }
        int last = analysis.visits().indexOf(analysis.lastVisit());
        return clusters.stream()
                .filter(cluster -> cluster.people.stream().anyMatch(person -> person.has(last)))
                .count();
    }

    /** The weight of each visit in the effect. */
    double[] target() {
        List<String> visits = analysis.visits();
        return visits.stream()
                .mapToDouble(visit ->
                        analysis.visit().isEmpty() ? 1.0 / visits.size() : visit.equals(analysis.visit()) ? 1 : 0)
                .toArray();
    }
}
