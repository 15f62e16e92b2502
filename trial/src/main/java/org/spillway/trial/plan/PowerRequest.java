package org.spillway.trial.plan;

import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.spillway.stats.power.DesignPower;
import org.spillway.trial.input.InputException;
import org.spillway.trial.plan.TextOptions.Rule;

/**
 * A question about power, made and checked by {@link #from}.
 *
 * @param egonetworks the size whose power is wanted, if any
 * @param power the power whose size is wanted, if any
 * @param curve the input to vary, if any
 * @param over its rising values. They may be empty for egonetworks, and are then chosen to suit the design
 */
public record PowerRequest(
        PowerAssumptions design,
        @Nullable Integer egonetworks,
        @Nullable Double power,
        @Nullable VariedInput curve,
        List<Double> over) {
    /** The names that {@link #from} reads. */
    public static final List<String> OPTIONS = List.of(
            "egonetworks",
            "power",
            "effects",
            "sd",
            "icc",
            "sizes",
            "shares",
            "allocation",
            "alpha",
            "better",
            "loss",
            "curve",
            "over");

    private static final int MOST_POINTS = 50;

    /**
     * Reads a request from its options: null for one that is not given, and commas between the values of a list.
     *
     * @throws InputException naming the option that is wrong
     */
    public static PowerRequest from(Function<String, @Nullable String> options) {
        return from(options, "");
    }

    /** The same, with a prefix such as {@code --} before each option's name in a refusal. */
    public static PowerRequest from(Function<String, @Nullable String> source, String prefix) {
        TextOptions options = new TextOptions(source, prefix);
        VariedInput curve = options.choice("curve", VariedInput.class);
        PowerAssumptions design = PowerAssumptions.read(options, curve);
        if (curve == null && options.has("over")) {
            options.require("curve", "the input that " + options.name("over") + " lists: egonetworks, icc or size");
        }
        if (!options.has("egonetworks") && !options.has("power") && curve != VariedInput.EGONETWORKS) {
            throw new InputException("give " + options.name("egonetworks") + " for the power of a trial, "
                    + options.name("power") + " for the egonetworks needed, or both");
        }
        List<Double> over = curve == null ? List.of() : over(options, curve, design);
        // Loss empties small egonetworks most often, so the first size of a curve needs the most of them.
        Double egonetworks = options.number("egonetworks", enough(design, over.isEmpty() ? 0 : over.get(0)));
        Double power = options.number(
                "power", new Rule(p -> p > design.alpha() && p <= 0.999, "a number above alpha and at most 0.999"));
        return new PowerRequest(design, egonetworks == null ? null : egonetworks.intValue(), power, curve, over);
    }

    /**
     * Answers the request.
     *
     * @throws InputException if it would take too much work
     */
    public PowerResult answer() {
        return new PowerCalculation(this).result();
    }

    private static List<Double> over(TextOptions options, VariedInput curve, PowerAssumptions design) {
        Rule rule = switch (curve) {
            case EGONETWORKS -> enough(design, 0);
            case ICC -> PowerAssumptions.ICC;
            case SIZE -> PowerAssumptions.SIZE;
        };
        if (options.has("over") || curve == VariedInput.EGONETWORKS) {
            return options.rising("over", rule, MOST_POINTS);
        }
        return curve == VariedInput.ICC
                ? IntStream.rangeClosed(0, 10).mapToObj(i -> i / 10.0).toList()
                : IntStream.rangeClosed(1, 10).mapToObj(i -> (double) i).toList();
    }

    private static Rule enough(PowerAssumptions design, double varied) {
        Rule whole = Rule.whole(design.design(varied).fewestEgonetworks(), DesignPower.MOST_EGONETWORKS);
        return new Rule(whole.allows(), whole.expected() + ", since fewer leave this design no degree of freedom");
    }
}
