package org.spillway.stats.autog;

import java.util.stream.IntStream;

/** One column of a conditional model. */
record Term(Kind kind, int variable) {
    enum Kind {
        INTERCEPT,
        /** 1 for a unit with no neighbours. */
        ISOLATED,
        OWN,
        /** The sum or mean over the unit's neighbours. */
        AROUND
    }

    static final Term INTERCEPT = new Term(Kind.INTERCEPT, -1);
    static final Term ISOLATED = new Term(Kind.ISOLATED, -1);

    static Term own(int variable) {
        return new Term(Kind.OWN, variable);
    }

    static Term around(int variable) {
        return new Term(Kind.AROUND, variable);
    }

    String name(Network network) {
        return switch (kind) {
            case INTERCEPT -> "(Intercept)";
            case ISOLATED -> "(Isolated)";
            case OWN -> network.variable(variable).name();
            case AROUND ->
                (network.averages ? "mean(" : "sum(")
                        + network.variable(variable).name() + ")";
        };
    }

    double[] column(Network network, double[][] values) {
        return switch (kind) {
            case INTERCEPT, ISOLATED ->
                IntStream.range(0, network.units)
                        .mapToDouble(unit -> kind == Kind.INTERCEPT || network.degree(unit) == 0 ? 1 : 0)
                        .toArray();
            case OWN -> values[variable];
            case AROUND -> network.around(values[variable], network.vacant(variable));
        };
    }
}
