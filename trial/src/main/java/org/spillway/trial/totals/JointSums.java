package org.spillway.trial.totals;

import org.spillway.stats.egonet.Features;

/** What a member and an egonetwork add to the totals of an adjusted analysis. */
final class JointSums {
    /** A covariate nearer to 0 counts as 0. That bounds the digits in a sum of products, so a total fits a record. */
    private static final double TINY = 1e-30;

    private JointSums() {}

    /** The products of every two of a member's 1, covariates and outcome. */
    static ExactSums ofMember(double[] covariates, ExactNumber outcome) {
        ExactNumber[] values = new ExactNumber[covariates.length + 2];
        values[0] = ExactNumber.ONE;
        for (int a = 0; a < covariates.length; a++) {
            values[1 + a] = exact(covariates[a]);
        }
        values[covariates.length + 1] = outcome;
        return new ExactSums(values).products();
    }

    /**
     * An egonetwork's {@link Features}.
     *
     * @param ofIndex the index's covariates, with zeros for the members' own. The members' sums have the reverse
     */
    static ExactSums ofEgonetwork(MemberSums members, double[] ofIndex) {
        Features at = new Features(ofIndex.length + 1);
        ExactSums sums = members.joint();
        ExactNumber[] features = new ExactNumber[at.count()];
        features[0] = ExactNumber.ONE;
        for (int a = 0; a < at.variables(); a++) {
            ExactNumber own = sums.get(Features.pair(1 + a, 0));
            features[at.total(a)] =
                    a < ofIndex.length ? own.plus(exact(ofIndex[a]).times(members.size())) : own;
            for (int b = 0; b <= a; b++) {
                features[at.product(a, b)] = features[at.total(a)].times(features[at.total(b)]);
                features[at.within(a, b)] = sums.get(Features.pair(1 + a, 1 + b))
                        .times(members.size())
                        .minus(own.times(sums.get(Features.pair(1 + b, 0))));
            }
        }
        return new ExactSums(features);
    }

    private static ExactNumber exact(double covariate) {
        return Math.abs(covariate) < TINY ? ExactNumber.ZERO : ExactNumber.of(covariate);
    }
}
