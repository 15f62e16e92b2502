package org.spillway.trial.protocol;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayList;
import java.util.List;
import org.spillway.trial.format.NumberFormats;
import org.spillway.trial.input.DocumentNode;
import org.spillway.trial.input.Limits;

/**
 * Permuted blocks of random size, within strata.
 *
 * @param strata attributes of the index, crossed
 * @param blocks the sizes, each as likely as the others
 * @param minMembers how many an index must have named
 */
public record RandomizationPlan(List<String> strata, List<Integer> blocks, int minMembers) {
    private static final int MOST_STRATA = 6;
    private static final int MOST_SIZES = 10;
    private static final int LARGEST_BLOCK = 100;

    /** So that 0.67 and 0.667 both stand for two thirds. */
    private static final double ROUNDING = 0.004;

    static RandomizationPlan read(DocumentNode node, double allocation) {
        node.allow("strata", "blocks", "min_members");
        List<Integer> blocks = new ArrayList<>();
        for (DocumentNode item : node.get("blocks").list(MOST_SIZES)) {
            blocks.add((int) item.number(
                    size -> size >= 2 && size <= LARGEST_BLOCK && size == Math.rint(size),
                    "whole numbers from 2 to " + LARGEST_BLOCK));
        }
        List<Integer> sizes = blocks.isEmpty() ? List.of(4, 6) : List.copyOf(blocks);
        for (int size : sizes) {
            int treated = treated(size, allocation);
            node.get("blocks")
                    .require(
                            treated > 0 && treated < size && Math.abs((double) treated / size - allocation) <= ROUNDING,
                            "a block of " + size + " cannot give " + NumberFormats.chosenPercent(allocation)
                                    + " of its places to treatment. List blocks whose sizes can.");
        }
        return new RandomizationPlan(
                node.get("strata").labels(MOST_STRATA),
                sizes,
                node.get("min_members").or(0, least -> (int) least.number(
                        n -> n >= 0 && n <= Limits.MEMBERS_AN_INDEX && n == Math.rint(n),
                        "a whole number from 0 to " + Limits.MEMBERS_AN_INDEX)));
    }

    /** The places of a block that go to treatment. */
    public static int treated(int size, double allocation) {
        return (int) Math.round(size * allocation);
    }

    void write(ObjectNode node) {
        strata.forEach(node.putArray("strata")::add);
        blocks.forEach(node.putArray("blocks")::add);
        node.put("min_members", minMembers);
    }
}
