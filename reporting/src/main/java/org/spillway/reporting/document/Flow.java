package org.spillway.reporting.document;

import java.util.List;

/** The participant flow, in the manner of CONSORT: the stages that all share, and then those of each arm, if any. */
public record Flow(String title, List<Stage> shared, List<List<Stage>> arms) implements Block {
    /** A box, and those who go no further than it. */
    public record Stage(String name, String people, List<String> leftOut) {}

    @Override
    public void accept(Visitor visitor) {
        visitor.flow(this);
    }
}
