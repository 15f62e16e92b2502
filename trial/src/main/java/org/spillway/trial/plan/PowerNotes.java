package org.spillway.trial.plan;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.spillway.stats.power.Needed;
import org.spillway.stats.power.PowerKind;
import org.spillway.stats.power.TrialDesign;
import org.spillway.trial.input.Spelling;

/** Gathers what a reader of a power calculation must be told, once each however many points it has. */
final class PowerNotes {
    /** With fewer egonetworks expected in a cell, its actual count varies too much to be taken as fixed. */
    private static final int SMALL_CELL = 5;

    private final PowerAssumptions assumptions;
    private final Map<PowerKind, Double> ceilings = new EnumMap<>(PowerKind.class);
    private double target;
    private int largestSparse;

    PowerNotes(PowerAssumptions assumptions) {
        this.assumptions = assumptions;
    }

    void size(TrialDesign design, int egonetworks) {
        double arm = Math.min(design.allocation(), 1 - design.allocation());
        if (egonetworks * design.sizes().analysed() * Collections.min(design.shares()) * arm < SMALL_CELL) {
            largestSparse = Math.max(largestSparse, egonetworks);
        }
    }

    void needed(TrialDesign design, ByPowerKind<Needed> needed, double power) {
        target = power;
        for (PowerKind kind : PowerKind.values()) {
            if (needed.get(kind) instanceof Needed.Unreachable never) {
                ceilings.merge(kind, never.ceiling(), Math::max);
            } else if (needed.get(kind) instanceof Needed.Egonetworks enough
                    && (kind == PowerKind.OVERALL || assumptions.hasInferior())) {
                size(design, enough.count());
            }
        }
    }

    List<String> sentences() {
        List<String> sentences = new ArrayList<>();
        if (assumptions.effects().size() > 1 && !assumptions.hasInferior()) {
            sentences.add("All the effects are equal, so there is no subgroup to exclude and no difference to find. "
                    + "Only overall can size this trial.");
        }
        ceilings.forEach((kind, ceiling) -> sentences.add(String.format(
                Locale.ROOT,
                "A power of %s cannot be reached for %s: with up to a billion egonetworks its ceiling is %.3f.%s",
                BigDecimal.valueOf(target).toPlainString(),
                Spelling.of(kind),
                ceiling,
                reason(kind))));
        if (largestSparse > 0) {
            sentences.add(String.format(
                    Locale.ROOT,
                    "With %,d egonetworks, some subgroup expects fewer than %d in an arm, so the power there is likely "
                            + "to be lower than shown. A subgroup is not analysed until it has 2 in each arm.",
                    largestSparse,
                    SMALL_CELL));
        }
        return List.copyOf(sentences);
    }

    private String reason(PowerKind kind) {
        List<Double> effects = assumptions.effects();
        double best = assumptions.better().equals("higher") ? Collections.max(effects) : Collections.min(effects);
        boolean tied = Collections.frequency(effects, best) > 1;
        return switch (kind) {
            case OVERALL -> " The effects, weighted by their shares, come to 0 or nearly so.";
            case SELECT -> tied ? " At any size, chance can drop one of the subgroups that tie for best." : "";
            case NARROW -> " It needs the intervals to cover, and they do so only at their own level.";
            case HETEROGENEITY, EXCLUDE -> "";
        };
    }
}
