package org.spillway.stats.autog;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The conditionals of the outcome, or of all the covariates, with the units that they are fitted to (section 3.3). The
 * parameters are natural: a Gaussian conditional has its precision, and its coefficients times that. Two covariates then
 * share one parameter for their association, as they must if they are to have a joint law.
 */
final class AutoModel {
    /** Isolates get a logistic intercept of their own once this many have each value. */
    private static final int LEAST_ISOLATES = 5;

    final Network network;
    final int[] rows;
    final List<Part> parts = new ArrayList<>();
    private int size;

    /** One conditional. The slots say which parameter each term has, and after them comes a Gaussian's precision. */
    @SuppressWarnings("ArrayRecordComponent") // It is read, and never compared.
    record Part(int variable, boolean binary, List<Term> terms, int[] slots) {}

    private AutoModel(Network network, int[] rows) {
        this.network = network;
        this.rows = rows;
    }

    static AutoModel ofOutcome(Network network, int[] rows) {
        List<Term> terms = new ArrayList<>(List.of(Term.own(network.treatment), Term.around(network.treatment)));
        for (int covariate = 0; covariate < network.treatment; covariate++) {
            terms.addAll(List.of(Term.own(covariate), Term.around(covariate)));
        }
        AutoModel model = new AutoModel(network, rows);
        model.add(network.outcome, terms);
        return model;
    }

    /** A covariate depends on the unit's other covariates, and on the same covariate among its neighbours. */
    static AutoModel ofCovariates(Network network, int[] rows) {
        AutoModel model = new AutoModel(network, rows);
        IntStream.range(0, network.treatment)
                .forEach(covariate -> model.add(
                        covariate,
                        IntStream.range(0, network.treatment)
                                .filter(other -> other != covariate)
                                .mapToObj(Term::own)
                                .toList()));
        return model;
    }

    private void add(int variable, List<Term> others) {
        boolean binary = network.variable(variable).binary();
        List<Term> terms = new ArrayList<>(List.of(Term.INTERCEPT));
        terms.addAll(others);
        if (setsIsolatesApart(variable)) {
            terms.add(Term.ISOLATED);
        }
        terms.add(Term.around(variable));
        int[] slots = new int[terms.size() + (binary ? 0 : 1)];
        for (int j = 0; j < slots.length; j++) {
            if (j < terms.size()
                    && terms.get(j).kind() == Term.Kind.OWN
                    && terms.get(j).variable() < parts.size()) {
                Part earlier = parts.get(terms.get(j).variable());
                slots[j] = earlier.slots()[earlier.terms().indexOf(Term.own(variable))];
            } else {
                slots[j] = size++;
            }
        }
        parts.add(new Part(variable, binary, List.copyOf(terms), slots));
    }

    /** An empty sum is 0, but an empty mean is nothing in particular, and must not pass for a measured one. */
    private boolean setsIsolatesApart(int variable) {
        double[] values = network.variable(variable).values();
        int[] isolates =
                Arrays.stream(rows).filter(unit -> network.degree(unit) == 0).toArray();
        long ones = Arrays.stream(isolates).filter(unit -> values[unit] == 1).count();
        return network.averages
                && (network.variable(variable).binary()
                        ? Math.min(ones, isolates.length - ones) >= LEAST_ISOLATES
                        : isolates.length > 0);
    }

    int size() {
        return size;
    }

    /** The parameters under which all values are independent. */
    double[] start() {
        double[] parameters = new double[size];
        for (Part part : parts) {
            if (!part.binary()) {
                double precision = 1 / (network.sd(part.variable()) * network.sd(part.variable()));
                parameters[part.slots()[0]] = precision * network.mean(part.variable());
                parameters[part.slots()[part.terms().size()]] = precision;
            }
        }
        return parameters;
    }

    /** A precision that is not above 0 gives a law of NaN. */
    List<ConditionalLaw> laws(double[] parameters) {
        List<ConditionalLaw> laws = new ArrayList<>();
        for (Part part : parts) {
            double[] coefficients = new double[part.terms().size()];
            double drawn = part.binary() ? 1 : parameters[part.slots()[coefficients.length]];
            double precision = drawn > 0 ? drawn : Double.NaN;
            Arrays.setAll(coefficients, j -> parameters[part.slots()[j]] / precision);
            laws.add(new ConditionalLaw(
                    part.variable(),
                    part.terms(),
                    coefficients,
                    part.binary() ? Double.NaN : 1 / Math.sqrt(precision)));
        }
        return laws;
    }
}
