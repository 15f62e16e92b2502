package org.spillway.stats.mcb;

import org.jspecify.annotations.Nullable;

/** Chooses, for each subgroup, the cheapest accurate way to the tail of its largest rival. */
final class RivalTails {
    private final Estimates estimates;
    private @Nullable SobolErrors net;

    RivalTails(Estimates estimates) {
        this.estimates = estimates;
    }

    TailCurve of(int h) {
        if (estimates.isIndependent()) {
            return new TailCurve(new LargestRival(estimates, h)::tail);
        }
        Rivals rivals = new Rivals(estimates, h);
        LargestRival oneFactor = rivals.oneFactor(estimates.df());
        if (oneFactor != null) {
            return new TailCurve(oneFactor::tail);
        }
        if (net == null) {
            net = new SobolErrors(estimates);
        }
        return new TailCurve(new CorrelatedRivals(rivals, h, net)::tail);
    }
}
