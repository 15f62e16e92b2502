package org.spillway.reporting.document;

import java.util.List;
import java.util.Objects;

/** The participant flow, in the manner of CONSORT: the stages that all share, and then those of each arm, if any. */
public record Flow(String title, List<Stage> shared, List<List<Stage>> arms) implements Block {
    /** A box, with any lines that account for the rest of its people, and those who go no further than it. */
    public record Stage(String name, String people, List<String> details, List<String> leftOut) {
        public Stage {
            details = Objects.requireNonNullElse(details, List.of());
        }
    }

    @Override
    public void accept(Visitor visitor) {
        visitor.flow(this);
    }
}
