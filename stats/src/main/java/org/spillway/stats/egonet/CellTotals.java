package org.spillway.stats.egonet;

/**
 * One cell, ready for arithmetic. Means are measured from that of the first group, so that equal means leave residuals
 * of exactly 0, and everything is in the {@linkplain ScaledCells#unit() unit} of the fit.
 */
final class CellTotals {
    private final int[] size;
    private final double[] count;
    private final double[] mean;
    private final double[] between;

    CellTotals(Cell cell, double unit) {
        int groups = cell.groups().size();
        size = new int[groups];
        count = new double[groups];
        mean = new double[groups];
        between = new double[groups];
        for (int g = 0; g < groups; g++) {
            SizeGroup group = cell.groups().get(g);
            size[g] = group.size();
            count[g] = (double) group.egonetworks();
            mean[g] = (group.mean() - cell.groups().get(0).mean()) / unit;
            between[g] = group.between() / unit / unit;
        }
    }

    int groups() {
        return size.length;
    }

    int size(int g) {
        return size[g];
    }

    double count(int g) {
        return count[g];
    }

    /** Information in the mean of an egonetwork of group g, in units of one independent member. */
    double weight(int g, double icc) {
        return size[g] / (1 + (size[g] - 1) * icc);
    }

    /** W, the weight of all the cell's egonetworks. */
    double weight(double icc) {
        double sum = 0;
        for (int g = 0; g < size.length; g++) {
            sum += count[g] * weight(g, icc);
        }
        return sum;
    }

    /** μ, the generalised least squares mean. */
    double mean(double icc) {
        double sum = 0;
        double weights = 0;
        for (int g = 0; g < size.length; g++) {
            double weight = count[g] * weight(g, icc);
            sum += weight * mean[g];
            weights += weight;
        }
        return sum / weights;
    }

    /** D, the sum of squares about μ of the means of group g's egonetworks. */
    double squares(int g, double mu) {
        return between[g] + count[g] * (mean[g] - mu) * (mean[g] - mu);
    }

    /** The variance of μ. */
    double varianceOfMean(VarianceComponents fit, StandardError kind) {
        double weights = weight(fit.icc());
        if (kind == StandardError.MODEL) {
            return fit.variance() / weights;
        }
        double mu = mean(fit.icc());
        double sum = 0;
        for (int g = 0; g < size.length; g++) {
            double leverage = weight(g, fit.icc()) / weights;
            double correction = kind == StandardError.SANDWICH_KC ? 1 - leverage : 1;
            sum += leverage * leverage * squares(g, mu) / correction;
        }
        return sum;
    }
}
