package org.spillway.stats.doi;

import java.util.Arrays;

/** How the others are treated while a unit's outcome is averaged. */
public final class Policy {
    final double[] values;
    final boolean isRandom;

    private Policy(double[] values, boolean isRandom) {
        this.values = values;
        this.isRandom = isRandom;
    }

    /** Each unit is treated with its chance, independently. Which arm or dose it then gets is as among the treated. */
    public static Policy chances(double[] chances) {
        return new Policy(chances, Arrays.stream(chances).anyMatch(chance -> chance > 0));
    }

    /** Each unit has this treatment, coded as in {@link Treatment}. */
    public static Policy assignment(double[] values) {
        return new Policy(values, false);
    }

    /** A unit's chance of treatment, or 0 under a fixed assignment. */
    double chance(int unit) {
        return isRandom ? values[unit] : 0;
    }
}
