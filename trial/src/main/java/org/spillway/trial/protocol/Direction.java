package org.spillway.trial.protocol;

/** Which way is better, and the words for an effect. Where the protocol did not say, they judge nothing. */
public record Direction(boolean higherIsBetter, boolean assumed) {
    public boolean isGood(double effect) {
        return effect > 0 == higherIsBetter;
    }

    /** "benefit" or "harm", or else "a rise" or "a fall". */
    public String noun(double effect) {
        return assumed ? (effect > 0 ? "a rise" : "a fall") : isGood(effect) ? "benefit" : "harm";
    }

    /** What treating an index does. */
    public String clause(double effect, Population population) {
        return assumed
                ? (effect > 0 ? "raises " : "lowers ")
                        + (population == Population.MEMBERS
                                ? "their members' outcome"
                                : "the outcome of " + population.ofAnIndex())
                : (isGood(effect) ? "benefits " : "harms ") + population.ofAnIndex();
    }

    /** "lower is better". */
    public String statement() {
        return assumed
                ? "the protocol does not say which direction is better"
                : (higherIsBetter ? "higher" : "lower") + " is better";
    }
}
