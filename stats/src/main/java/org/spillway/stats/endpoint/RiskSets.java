package org.spillway.stats.endpoint;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.util.FastMath;
import org.spillway.stats.regression.Forms;

/** The people of one stratum of a Cox model, the longest at risk first. */
final class RiskSets {
    private final int clusters;
    private final int[] columns;
    private final Person[] people;

    /** The distinct rows of the design, which are few without covariates. */
    private final List<double[]> patterns = new ArrayList<>();

    /** The people again, with those who are alike in time, row and outcome taken together. */
    private final Person[] groups;

    /** A person, or so many who are alike. The row is in the stratum's columns, less the first person's, so that no constant can overflow. */
    @SuppressWarnings("ArrayRecordComponent") // They are never compared.
    private record Person(double[] x, int pattern, double time, boolean event, int cluster, int copies) {}

    /** One of the steps into which Efron's rule parts tied events. The share is that of their weight which is still at risk. */
    private interface Step {
        void take(int from, int to, double share, double atRisk, double[] mean);
    }

    RiskSets(List<ClusterRows> members) {
        clusters = members.size();
        BitSet used = new BitSet();
        for (ClusterRows cluster : members) {
            for (int column : cluster.columns()) {
                used.set(column);
            }
        }
        columns = used.stream().toArray();
        // Rows that share an array are alike, which spares comparing them.
        Map<double[], Integer> seen = new IdentityHashMap<>();
        List<int[]> places = new ArrayList<>();
        List<Person> all = new ArrayList<>();
        for (int k = 0; k < clusters; k++) {
            int[] own = members.get(k).columns();
            for (ClusterRows.Row row : members.get(k).rows()) {
                if (row.y() != 0 && row.y() != 1) {
                    throw new IllegalArgumentException("y is " + row.y() + "; expected 0 or 1");
                }
                Integer pattern = seen.get(row.x());
                if (pattern == null || !Arrays.equals(places.get(pattern), own)) {
                    pattern = patterns.size();
                    seen.put(row.x(), pattern);
                    places.add(own);
                    patterns.add(spread(own, row.x()));
                }
                all.add(new Person(patterns.get(pattern), pattern, row.time(), row.y() == 1, k, 1));
            }
        }
        double[] origin = all.isEmpty() ? new double[0] : patterns.get(0).clone();
        patterns.forEach(x -> Forms.add(x, -1, origin));
        people = all.toArray(Person[]::new);
        Arrays.sort(people, RiskSets::compare);
        groups = grouped(people);
    }

    private double[] spread(int[] own, double[] values) {
        double[] x = new double[columns.length];
        for (int j = 0; j < own.length; j++) {
            x[Arrays.binarySearch(columns, own[j])] = values[j];
        }
        return x;
    }

    private static int compare(Person one, Person other) {
        if (one.time != other.time) {
            return one.time > other.time ? -1 : 1;
        }
        return one.event != other.event ? Boolean.compare(one.event, other.event) : one.pattern - other.pattern;
    }

    private static Person[] grouped(Person[] sorted) {
        List<Person> groups = new ArrayList<>();
        int from = 0;
        for (int to = 1; to <= sorted.length; to++) {
            Person first = sorted[from];
            if (to == sorted.length || compare(first, sorted[to]) != 0) {
                groups.add(
                        to - from == 1
                                ? first
                                : new Person(first.x, first.pattern, first.time, first.event, -1, to - from));
                from = to;
            }
        }
        return groups.toArray(Person[]::new);
    }

    /** By pattern. */
    private double[] predictors(double[] beta) {
        double[] own =
                Arrays.stream(columns).mapToDouble(column -> beta[column]).toArray();
        return patterns.stream().mapToDouble(x -> Forms.dot(x, own)).toArray();
    }

    /** Goes through the steps from the last time to the first. The people from one position to the other are those of its time. */
    private void forEachStep(Person[] people, double[] weights, Step step) {
        double atRisk = 0;
        double[] sum = new double[columns.length];
        double[] mean = new double[columns.length];
        int from = 0;
        while (from < people.length) {
            int to = from;
            int events = 0;
            double tied = 0;
            double[] tiedSum = new double[columns.length];
            for (; to < people.length && people[to].time == people[from].time; to++) {
                Person person = people[to];
                double weight = person.copies * weights[person.pattern];
                if (person.event) {
                    events += person.copies;
                    tied += weight;
                    Forms.add(tiedSum, weight, person.x);
                } else {
                    atRisk += weight;
                    Forms.add(sum, weight, person.x);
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
        forEachStep(groups, weights, (from, to, share, atRisk, mean) -> {
            total.logLikelihood -= FastMath.log(atRisk);
            Forms.add(total.score, -1, mean);
            Contribution.addProduct(total.information, -1, mean, mean);
            rise[to - 1] += 1 / atRisk;
            spared[to - 1] += (1 - share) / atRisk;
        });
        double hazard = 0;
        double sparedNow = 0;
        for (int i = groups.length - 1; i >= 0; i--) {
            Person person = groups[i];
            hazard += rise[i];
            sparedNow = rise[i] > 0 ? spared[i] : sparedNow;
            Contribution.addProduct(
                    total.information,
                    person.copies * weights[person.pattern] * (person.event ? hazard - sparedNow : hazard),
                    person.x,
                    person.x);
            if (person.event) {
                total.logLikelihood += person.copies * predictors[person.pattern];
                Forms.add(total.score, person.copies, person.x);
            }
        }
        return total;
    }

    /** A cluster's score is the sum of its people's score residuals. Its information is their Σ w·(x − m)(x − m)′·dH. */
    Stream<Contribution> byCluster(double[] beta) {
        double[] weights = Arrays.stream(predictors(beta)).map(FastMath::exp).toArray();
        Map<Integer, EventTime> times = new HashMap<>();
        forEachStep(
                people,
                weights,
                (from, to, share, atRisk, mean) -> times.computeIfAbsent(to - 1, none -> new EventTime(columns.length))
                        .add(share, atRisk, mean));
        Contribution[] parts =
                Stream.generate(() -> new Contribution(columns)).limit(clusters).toArray(Contribution[]::new);
        Hazard passed = new Hazard(columns.length);
        EventTime now = new EventTime(columns.length);
        for (int i = people.length - 1; i >= 0; i--) {
            EventTime next = i + 1 < people.length && people[i + 1].time == people[i].time ? null : times.get(i);
            if (next != null) {
                now = next;
                passed.add(now.whole);
            }
            Person person = people[i];
            Contribution part = parts[person.cluster];
            passed.charge(part, weights[person.pattern], person.x);
            if (person.event) {
                now.spared.charge(part, -weights[person.pattern], person.x);
                Forms.add(part.score, 1, person.x);
                Forms.add(part.score, -1.0 / now.events, now.means);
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
            second = new double[size][size];
        }

        void add(double rise, double[] mean) {
            sum += rise;
            Forms.add(first, rise, mean);
            Contribution.addProduct(second, rise, mean, mean);
        }

        void add(Hazard more) {
            sum += more.sum;
            Forms.add(first, 1, more.first);
            IntStream.range(0, first.length).forEach(j -> Forms.add(second[j], 1, more.second[j]));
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
