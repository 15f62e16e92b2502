package org.spillway.stats.autog;

/** At one allocation, the network's mean outcome when each unit in turn is untreated, and when it is treated. */
record ArmMeans(double allocation, double untreated, double treated) {
    double mean() {
        return untreated + allocation * (treated - untreated);
    }
}
