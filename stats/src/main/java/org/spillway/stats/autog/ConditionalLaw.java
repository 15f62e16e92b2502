package org.spillway.stats.autog;

import java.util.List;

/**
 * One variable's conditional distribution, in log odds or in its mean. The last term is the variable's own value among
 * the neighbours.
 *
 * @param sd NaN for a binary variable
 */
@SuppressWarnings("ArrayRecordComponent") // It is read, and never compared.
record ConditionalLaw(int variable, List<Term> terms, double[] coefficients, double sd) {
    /** The paper's θ. */
    double dependence() {
        return coefficients[coefficients.length - 1];
    }

    double coefficient(Term term) {
        return coefficients[terms.indexOf(term)];
    }
}
