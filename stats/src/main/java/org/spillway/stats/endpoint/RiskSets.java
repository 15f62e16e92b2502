package org.spillway.stats.endpoint;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.commons.math3.util.FastMath;
import org.jspecify.annotations.Nullable;
import org.spillway.stats.regression.Forms;

/** The people of one stratum of a Cox model, in groups that are alike in time, row and outcome, the longest at risk first. */
final class RiskSets {
    private final int clusters;
    private final int[] columns;
    private final Group[] groups;

    /** The distinct rows, in the stratum's columns. They are less the first, so that no constant in them can overflow. */
    private final List<double[]> patterns = new ArrayList<>();

    /** By person. */
    private final int[] clusterOf;

    /** By person: the one before in the same group, or -1. */
    private final int[] previous;

    private static final class Group implements Comparable<Group> {
        final double[] x;
        final int pattern;
        final double time;
        final boolean event;
        int size;
        int lastPerson = -1;

        Group(double[] x, int pattern, double time, boolean event) {
            this.x = x;
            this.pattern = pattern;
            this.time = time;
            this.event = event;
        }

        @Override
        public int compareTo(Group other) {
            if (time != other.time) {
                return time > other.time ? -1 : 1;
            }
            return event != other.event ? Boolean.compare(event, other.event) : pattern - other.pattern;
        }

        @Override
        public boolean equals(@Nullable Object other) {
            return other instanceof Group group && compareTo(group) == 0;
        }

        /** Whole days differ only in their high bits. */
        @Override
        public int hashCode() {
            return Long.hashCode((Long.reverse(Double.doubleToLongBits(time)) * 31 + 2L * pattern + (event ? 1 : 0))
                    * 0x9E3779B97F4A7C15L);
        }
    }

    /** One of the steps into which Efron's rule parts tied events. The share is that of their weight which is still at risk. */
    private interface Step {
        void take(int from, int to, double share, double atRisk, double[] mean);
    }

    RiskSets(List<ClusterRows> members) {
        clusters = members.size();
        int people = 0;
        BitSet used = new BitSet();
        for (ClusterRows cluster : members) {
            people += cluster.rows().size();
            for (int column : cluster.columns()) {
                used.set(column);
            }
        }
        columns = used.stream().toArray();
        clusterOf = new int[people];
        previous = new int[people];
        // Rows that share an array are alike, which spares comparing them.
        IdentityHashMap<double[], Integer> seen = new IdentityHashMap<>();
        List<int[]> places = new ArrayList<>();
        Map<Group, Group> found = new HashMap<>(people);
        int person = 0;
        for (int k = 0; k < clusters; k++) {
            int[] own = members.get(k).columns();
            // An egonetwork's rows often share one.
            double[] last = null;
            int pattern = -1;
            for (ClusterRows.Row row : members.get(k).rows()) {
                if (row.y() != 0 && row.y() != 1) {
                    throw new IllegalArgumentException("y is " + row.y() + "; expected 0 or 1");
                }
                if (row.x() != last) {
                    last = row.x();
                    pattern = seen.getOrDefault(last, -1);
                    if (pattern < 0 || !Arrays.equals(places.get(pattern), own)) {
                        pattern = patterns.size();
                        seen.put(last, pattern);
                        places.add(own);
                        patterns.add(spread(own, last));
                    }
                }
                Group group = found.computeIfAbsent(
                        new Group(patterns.get(pattern), pattern, row.time(), row.y() == 1), first -> first);
                clusterOf[person] = k;
                previous[person] = group.lastPerson;
                group.lastPerson = person++;
                group.size++;
            }
        }
        double[] origin = patterns.isEmpty() ? new double[0] : patterns.get(0).clone();
        patterns.forEach(x -> Forms.add(x, -1, origin));
        groups = found.keySet().toArray(new Group[0]);
        Arrays.sort(groups);
    }

    private double[] spread(int[] own, double[] values) {
        double[] x = new double[columns.length];
        for (int j = 0; j < own.length; j++) {
            x[Arrays.binarySearch(columns, own[j])] = values[j];
        }
        return x;
    }

    /** By pattern. */
    private double[] predictors(double[] beta) {
        double[] own =
                Arrays.stream(columns).mapToDouble(column -> beta[column]).toArray();
        return patterns.stream().mapToDouble(x -> Forms.dot(x, own)).toArray();
    }

    /** Goes through the steps from the last time to the first. The groups from one position to the other are those of its time. */
    private void forEachStep(double[] weights, Step step) {
        double atRisk = 0;
        double[] sum = new double[columns.length];
        double[] mean = new double[columns.length];
        double[] tiedSum = new double[columns.length];
        int from = 0;
        while (from < groups.length) {
            int to = from;
            int events = 0;
            double tied = 0;
            Arrays.fill(tiedSum, 0);
            for (; to < groups.length && groups[to].time == groups[from].time; to++) {
                Group group = groups[to];
                double weight = group.size * weights[group.pattern];
                if (group.event) {
                    events += group.size;
                    tied += weight;
                    Forms.add(tiedSum, weight, group.x);
                } else {
                    atRisk += weight;
                    Forms.add(sum, weight, group.x);
                }
            }
            for (int left = events; left > 0; left--) {
                double share = (double) left / events;
                double weight = atRisk + share * tied;
                for (int j = 0; j < mean.length; j++) {
                    mean[j] = (sum[j] + share * tiedSum[j]) / weight;
                }
                step.take(from, to, share, weight, mean);
            }
            atRisk += tied;
            Forms.add(sum, 1, tiedSum);
            from = to;
        }
    }

    /** The information is Σ w·H·xx′ − Σ mm′, where H is a person's cumulative baseline hazard and m a step's mean. */
    Contribution total(double[] beta) {
        double[] predictors = predictors(beta);
        double[] weights = Arrays.stream(predictors).map(FastMath::exp).toArray();
        Contribution total = new Contribution(columns);
        double[] rise = new double[groups.length];
        double[] spared = new double[groups.length];
        // One logarithm serves many steps.
        double[] product = {1};
        forEachStep(weights, (from, to, share, atRisk, mean) -> {
            product[0] *= atRisk;
            if (!(product[0] > 1e-50 && product[0] < 1e50)) {
                total.logLikelihood -= FastMath.log(product[0]);
                product[0] = 1;
            }
            Forms.add(total.score, -1, mean);
            Contribution.addProduct(total.information, -1, mean, mean);
            rise[to - 1] += 1 / atRisk;
            spared[to - 1] += (1 - share) / atRisk;
        });
        total.logLikelihood -= FastMath.log(product[0]);
        double hazard = 0;
        double sparedNow = 0;
        for (int i = groups.length - 1; i >= 0; i--) {
            Group group = groups[i];
            hazard += rise[i];
            sparedNow = rise[i] > 0 ? spared[i] : sparedNow;
            Contribution.addProduct(
                    total.information,
                    group.size * weights[group.pattern] * (group.event ? hazard - sparedNow : hazard),
                    group.x,
                    group.x);
            if (group.event) {
                total.logLikelihood += group.size * predictors[group.pattern];
                Forms.add(total.score, group.size, group.x);
            }
        }
        return total;
    }

    /** A cluster's score is the sum of its people's score residuals. Its information is their Σ w·(x − m)(x − m)′·dH. */
    Stream<Contribution> byCluster(double[] beta) {
        double[] weights = Arrays.stream(predictors(beta)).map(FastMath::exp).toArray();
        EventTime[] times = new EventTime[groups.length];
        forEachStep(weights, (from, to, share, atRisk, mean) -> {
            if (times[to - 1] == null) {
                times[to - 1] = new EventTime(columns.length);
            }
            times[to - 1].add(share, atRisk, mean);
        });
        Contribution[] parts =
                Stream.generate(() -> new Contribution(columns)).limit(clusters).toArray(Contribution[]::new);
        Hazard passed = new Hazard(columns.length);
        EventTime now = new EventTime(columns.length);
        for (int i = groups.length - 1; i >= 0; i--) {
            EventTime next = times[i];
            if (next != null) {
                now = next;
                passed.add(now.whole);
            }
            Group group = groups[i];

            Contribution part = new Contribution(columns);
            passed.charge(part, weights[group.pattern], group.x);
            if (group.event) {
                now.spared.charge(part, -weights[group.pattern], group.x);
                Forms.add(part.score, 1, group.x);
                Forms.add(part.score, -1.0 / now.events, now.means);
            }
            for (int one = group.lastPerson; one >= 0; one = previous[one]) {
                parts[clusterOf[one]].add(part);
            }
        }
        return Stream.of(parts);
    }

    /** The steps of one time: all of their hazard, and the part that those who have the event then are spared. */
    private static final class EventTime {
        final Hazard whole;
        final Hazard spared;
        final double[] means;
        int events;

        EventTime(int size) {
            whole = new Hazard(size);
            spared = new Hazard(size);
            means = new double[size];
        }

        void add(double share, double atRisk, double[] mean) {
            whole.add(1 / atRisk, mean);
            spared.add((1 - share) / atRisk, mean);
            Forms.add(means, 1, mean);
            events++;
        }
    }

    /** Σ dH, Σ m·dH and Σ mm′·dH over some steps. */
    private static final class Hazard {
        private final double[] first;
        private final double[][] second;
        private double sum;

        Hazard(int size) {
            first = new double[size];
            second = Contribution.square(size);
        }

        void add(double rise, double[] mean) {
            sum += rise;
            Forms.add(first, rise, mean);
            Contribution.addProduct(second, rise, mean, mean);
        }

        void add(Hazard more) {
            sum += more.sum;
            Forms.add(first, 1, more.first);
            for (int j = 0; j < first.length; j++) {
                Forms.add(second[j], 1, more.second[j]);
            }
        }

        /** For a person who was at risk through these steps. */
        void charge(Contribution part, double weight, double[] x) {
            for (int i = 0; i < x.length; i++) {
                part.score[i] -= weight * (sum * x[i] - first[i]);
                for (int j = 0; j < x.length; j++) {
                    part.information[i][j] +=
                            weight * (sum * x[i] * x[j] - x[i] * first[j] - first[i] * x[j] + second[i][j]);
                }
            }
        }
    }
}
