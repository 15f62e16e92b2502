package org.spillway.cli.fuzz;

import java.util.List;
import org.spillway.stats.formula.Variables;

/** The data of a fuzzed formula. A column whose name starts with f is text. */
final class FourUnits implements Variables {
    @Override
    public boolean isText(String name) {
        return name.startsWith("f");
    }

    @Override
    public double[] numbers(String name) {
        return new double[] {1, 2, 3, 4};
    }

    @Override
    public Factor factor(String name) {
        return new Factor(List.of("a", "b", "c"), unit -> unit % 3);
    }
}
