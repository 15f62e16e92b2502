package org.spillway.trial.plan;

import java.util.Collections;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.spillway.stats.numeric.Better;
import org.spillway.stats.power.Sizes;
import org.spillway.stats.power.TrialDesign;
import org.spillway.trial.input.InputException;
import org.spillway.trial.input.Limits;
import org.spillway.trial.input.Spelling;
import org.spillway.trial.plan.TextOptions.Rule;

/**
 * What a power calculation takes the trial to be.
 *
 * @param shares each subgroup's share of the indexes, adding up to 1
 * @param icc null when a curve varies it
 * @param sizes equally likely numbers of members at enrolment, or null when a curve varies the size
 * @param better {@code higher} or {@code lower}
 * @param loss each member's chance of having no outcome
 */
public record PowerAssumptions(
        List<Double> effects,
        List<Double> shares,
        double sd,
        @Nullable Double icc,
        @Nullable List<Integer> sizes,
        double allocation,
        double alpha,
        String better,
        double loss) {
    static final Rule ICC = new Rule(x -> x >= 0 && x <= 1, "a number from 0 to 1");
    static final Rule SIZE = Rule.whole(1, Limits.MEMBERS_AN_INDEX);

    private static final Rule POSITIVE = new Rule(x -> x >= 1e-15, "a number from 1e-15 up");
    private static final Rule ALLOCATION = new Rule(x -> x >= 0.001 && x <= 0.999, "a number from 0.001 to 0.999");
    private static final Rule LOSS = new Rule(x -> x >= 0 && x <= 0.99, "a number from 0 to 0.99");
    private static final int MOST_SIZES = 1000;

    static PowerAssumptions read(TextOptions options, @Nullable VariedInput varied) {
        options.require("effects", "the spillover in each subgroup, such as 0,0,0.5");
        List<Double> effects = options.numbers("effects", new Rule(x -> true, "a number"), Limits.SUBGROUPS);
        if (varied != VariedInput.SIZE) {
            options.require("sizes", "the members that an index names, such as 5 or 1,2,2,5");
        }
        List<Integer> sizes = options.numbers("sizes", SIZE, MOST_SIZES).stream()
                .map(Double::intValue)
                .toList();
        if (varied != VariedInput.ICC && (varied == VariedInput.SIZE || Collections.max(sizes) > 1)) {
            options.require("icc", "the correlation of outcomes within an egonetwork, from 0 to 1");
        }
        double icc = options.number("icc", ICC, 0);
        return new PowerAssumptions(
                effects,
                shares(options, effects.size()),
                options.number("sd", POSITIVE, 1),
                varied == VariedInput.ICC ? null : icc,
                varied == VariedInput.SIZE ? null : sizes,
                options.number("allocation", ALLOCATION, 0.5),
                options.alpha(),
                Spelling.of(Objects.requireNonNullElse(options.choice("better", Better.class), Better.HIGHER)),
                options.number("loss", LOSS, 0));
    }

    private static List<Double> shares(TextOptions options, int subgroups) {
        List<Double> given = options.has("shares")
                ? options.numbers("shares", POSITIVE, Limits.SUBGROUPS)
                : Collections.nCopies(subgroups, 1.0);
        if (given.size() != subgroups) {
            throw new InputException(options.name("shares") + " and " + options.name("effects") + " have "
                    + given.size() + " and " + subgroups + " values; give one of each for every subgroup");
        }
        double total = given.stream().mapToDouble(share -> share).sum();
        if (Collections.min(given) < 1e-6 * total) {
            throw new InputException(options.name("shares") + " has a share under a millionth of the whole");
        }
        return given.stream().map(share -> share / total).toList();
    }

    /** Whether some subgroup is worse than another. */
    public boolean hasInferior() {
        return effects.stream().distinct().count() > 1;
    }

    /** The design, with this value for the ICC or the size if a curve varies one. */
    TrialDesign design(double varied) {
        Sizes enrolled = sizes == null
                ? Sizes.of((int) varied)
                : Sizes.of(sizes.stream().mapToInt(size -> size).toArray());
        return new TrialDesign(
                effects,
                shares,
                sd,
                icc == null ? varied : icc,
                enrolled.afterLoss(loss),
                allocation,
                alpha,
                Spelling.choice("better", better, Better.class));
    }
}
