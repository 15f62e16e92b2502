package org.spillway.stats.cluster;

import org.spillway.stats.graph.Clusters;

/** The treatments and outcomes of units in clusters. */
public final class Observations {
    private final Clusters clusters;
    private final Clusters measured;
    private final boolean[] treated;
    private final double[] outcomes;

    /** A unit whose outcome is NaN still counts towards the treatment of others. */
    public Observations(Clusters clusters, boolean[] treated, double[] outcomes) {
        this.clusters = clusters;
        this.treated = treated;
        this.outcomes = outcomes;
        measured = clusters.only(unit -> !Double.isNaN(outcomes[unit]));
    }

    public Clusters clusters() {
        return clusters;
    }

    /** The clusters with only their units that have an outcome. */
    public Clusters measured() {
        return measured;
    }

    public boolean[] treated() {
        return treated;
    }

    public int arm(int unit) {
        return treated[unit] ? 1 : 0;
    }

    public double[] outcomes() {
        return outcomes;
    }

    public int numberTreated(int cluster) {
        int count = 0;
        for (int unit : clusters.members(cluster)) {
            count += arm(unit);
        }
        return count;
    }

    /** The mean of Y · 1(A = arm) over a cluster's units that have an outcome, or 0 if none has. */
    double armPart(int cluster, int arm) {
        int[] units = measured.members(cluster);
        double sum = 0;
        for (int unit : units) {
            sum += arm(unit) == arm ? outcomes[unit] : 0;
        }
        return sum / Math.max(1, units.length);
    }
}
