package org.spillway.reporting.document;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** The few numbers that are asked for first. */
public record KeyFigures(List<Figure> items) implements Block {
    /** The fraction is of a plan, if there is one. */
    public record Figure(
            String name,
            String value,
            String detail,
            @Nullable Double fraction) {}

    @Override
    public void accept(Visitor visitor) {
        visitor.figures(this);
    }
}
