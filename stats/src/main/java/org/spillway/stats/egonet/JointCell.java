package org.spillway.stats.egonet;

import java.util.Comparator;
import java.util.List;

/**
 * A {@link Cell} of several variables: the covariates, and then the outcome.
 *
 * @param origin any point near the cell's mean. A variable that is constant in the cell must have its value here
 * @param groups the totals for each size, kept in order of size whatever order they are given in
 */
@SuppressWarnings("ArrayRecordComponent") // As in JointGroup.
public record JointCell(double[] origin, List<JointGroup> groups) {
    public JointCell {
        groups = groups.stream()
                .sorted(Comparator.comparingInt(JointGroup::size))
                .toList();
    }

    /** The totals of the outcome alone. */
    Cell outcome() {
        return new Cell(
                origin[origin.length - 1],
                groups.stream().map(JointGroup::outcome).toList());
    }
}
