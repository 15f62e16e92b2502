package org.spillway.trial.refit;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.spillway.stats.endpoint.KaplanMeier;
import org.spillway.stats.endpoint.ProportionalOdds;
import org.spillway.trial.event.Arm;
import org.spillway.trial.input.Spelling;
import org.spillway.trial.protocol.Analysis;
import org.spillway.trial.report.ArmSummary;
import org.spillway.trial.report.Json;
import org.spillway.trial.rows.Subject;

/** What a reader needs beside a regression's estimates: each arm as it was seen. */
final class ArmSummaries {
    private static final int MOST_STEPS = 100;
    private static final int MOST_ROUND_TIMES = 6;

    private ArmSummaries() {}

    /** By visit, and then by arm. */
    static List<ArmSummary> of(AnalysisSet set) {
        Analysis analysis = set.analysis;
        List<ArmSummary> summaries = new ArrayList<>();
        for (int visit = 0; visit < analysis.visits().size(); visit++) {
            for (Arm arm : Arm.values()) {
                List<Subject> people = seenAt(visit, set.clusters.stream().filter(cluster -> cluster.arm() == arm));
                summaries.add(summary(set, arm, visit, people));
            }
        }
        return summaries;
    }

    private static List<Subject> seenAt(int visit, Stream<AnalysisSet.Cluster> clusters) {
        return clusters.flatMap(cluster -> cluster.people().stream())
                .filter(person -> person.has(visit))
                .toList();
    }

    /** The mean, risk or rate of some egonetworks, over the visits as the effect weights them. */
    static @Nullable Double level(AnalysisSet set, List<AnalysisSet.Cluster> clusters) {
        double[] target = set.target();
        double level = 0;
        for (int visit = 0; visit < target.length; visit++) {
            if (target[visit] > 0) {
                List<Subject> people = seenAt(visit, clusters.stream());
                level += target[visit] * sum(people, visit) / time(people, visit);
            }
        }
        return Json.finite(level);
    }

    private static double sum(List<Subject> people, int visit) {
        return people.stream().mapToDouble(person -> person.values()[visit]).reduce(0, Double::sum);
    }

    private static double time(List<Subject> people, int visit) {
        return people.stream().mapToDouble(person -> person.time(visit)).reduce(0, Double::sum);
    }

    private static ArmSummary summary(AnalysisSet set, Arm arm, int visit, List<Subject> people) {
        Analysis analysis = set.analysis;
        double sum = sum(people, visit);
        double time = time(people, visit);
        double squares = people.stream()
                .mapToDouble(person -> person.values()[visit] - sum / time)
                .reduce(0, (all, gap) -> all + gap * gap);
        SortedMap<Double, Long> categories = new TreeMap<>();
        if (analysis.type() == Analysis.Type.ORDINAL) {
            people.forEach(person -> categories.merge(person.values()[visit], 1L, Long::sum));
        }
        KaplanMeier curve = analysis.isTimeToEvent() && !people.isEmpty()
                ? new KaplanMeier(
                        people.stream().mapToDouble(person -> person.time(0)).toArray(),
                        people.stream()
                                .filter(person -> person.values()[0] == 1)
                                .mapToDouble(person -> person.time(0))
                                .toArray())
                : null;
        String name = analysis.visits().get(visit);
        return new ArmSummary(
                Spelling.of(arm),
                name.isEmpty() ? null : name,
                people.size(),
                set.countsEvents() ? Long.valueOf((long) sum) : null,
                analysis.type().isTimed() ? Json.finite(time) : null,
                Json.finite(sum / time),
                set.countsEvents() || people.size() < 2 ? null : Json.finite(Math.sqrt(squares / (people.size() - 1))),
                categories.size() > ProportionalOdds.MOST_CATEGORIES
                        ? List.of()
                        : categories.entrySet().stream()
                                .map(one -> new ArmSummary.Category(one.getKey(), one.getValue()))
                                .toList(),
                curve == null ? List.of() : steps(curve, drawnTimes(curve)),
                curve == null ? List.of() : steps(curve, roundTimes(set)));
    }

    private static List<ArmSummary.Step> steps(KaplanMeier curve, DoubleStream times) {
        return times.mapToObj(time -> new ArmSummary.Step(
                        time,
                        curve.atRisk(time),
                        curve.atRisk(time) == 0 ? null : Double.valueOf(curve.survival(time))))
                .toList();
    }

    private static DoubleStream drawnTimes(KaplanMeier curve) {
        double[] all = curve.eventTimes();
        int steps = Math.min(all.length, MOST_STEPS);
        return DoubleStream.concat(
                        IntStream.rangeClosed(1, steps)
                                .mapToDouble(step -> all[(int) ((long) step * all.length / steps) - 1]),
                        DoubleStream.of(curve.longest()))
                .distinct();
    }

    /** From 0 to the longest time at risk, or just past it. */
    private static DoubleStream roundTimes(AnalysisSet set) {
        double longest = set.clusters.stream()
                .flatMap(cluster -> cluster.people().stream())
                .mapToDouble(person -> person.time(0))
                .reduce(1e-9, Math::max);
        int power = (int) Math.floor(StrictMath.log10(longest / MOST_ROUND_TIMES));
        BigDecimal step = IntStream.of(1, 2, 5, 10, 20)
                .mapToObj(digit -> BigDecimal.valueOf(digit, -power))
                .filter(round -> round.doubleValue() * MOST_ROUND_TIMES >= longest)
                .findFirst()
                .orElseThrow();
        return IntStream.rangeClosed(0, (int) Math.ceil(longest / step.doubleValue()))
                .mapToDouble(k -> step.multiply(BigDecimal.valueOf(k)).doubleValue());
    }
}
