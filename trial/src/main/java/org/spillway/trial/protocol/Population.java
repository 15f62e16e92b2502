package org.spillway.trial.protocol;

import org.jspecify.annotations.Nullable;
import org.spillway.trial.input.Spelling;

/** Whose outcomes an analysis compares. */
public enum Population {
    MEMBERS("members", "their members", "spillover"),
    INDEXES("indexes", "that index", "direct effect"),
    NETWORK("indexes and members", "that index and their members", "network effect");

    private final String people;
    private final String ofAnIndex;
    private final String effect;

    Population(String people, String ofAnIndex, String effect) {
        this.people = people;
        this.ofAnIndex = ofAnIndex;
        this.effect = effect;
    }

    /** Null is what a result says that was stored when there were members alone. */
    public static Population of(@Nullable String code) {
        return code == null ? MEMBERS : Spelling.choice("population", code, Population.class);
    }

    public boolean has(boolean index) {
        return this != (index ? MEMBERS : INDEXES);
    }

    public String people() {
        return people;
    }

    /** Those of one egonetwork, in a sentence about its index. */
    public String ofAnIndex() {
        return ofAnIndex;
    }

    /** What the effect on them is called. */
    public String effect() {
        return effect;
    }

    /** What an estimate is called: a ratio by its measure, and a difference by whom it is on. */
    public String estimate(Measure measure) {
        return measure.isRatio() ? measure.words() : effect;
    }
}
