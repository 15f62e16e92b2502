package org.spillway.trial.totals;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import org.spillway.stats.egonet.Features;

/** A vector of exact sums. The empty one stands for zeros of any length. Immutable. */
public final class ExactSums {
    static final ExactSums NONE = new ExactSums(new ExactNumber[0]);

    private final ExactNumber[] values;

    /** Takes the array over. */
    ExactSums(ExactNumber[] values) {
        this.values = values;
    }

    boolean isEmpty() {
        return values.length == 0;
    }

    ExactNumber get(int position) {
        return values[position];
    }

    /** Adds the other's sums, or with a sign of -1 takes them out. */
    ExactSums plus(ExactSums other, int sign) {
        if (other.isEmpty()) {
            return this;
        }
        ExactNumber[] sum = new ExactNumber[other.values.length];
        for (int i = 0; i < sum.length; i++) {
            ExactNumber term = other.values[i].times(sign);
            sum[i] = isEmpty() ? term : values[i].plus(term);
        }
        return new ExactSums(sum);
    }

    /** The product of every two of the values, at the {@linkplain Features#pair position of the pair}. */
    ExactSums products() {
        ExactNumber[] products = new ExactNumber[Features.pairs(values.length)];
        for (int i = 0; i < values.length; i++) {
            for (int j = 0; j <= i; j++) {
                products[Features.pair(i, j)] = values[i].times(values[j]);
            }
        }
        return new ExactSums(products);
    }

    void write(DataOutput out) throws IOException {
        out.writeShort(values.length);
        for (ExactNumber value : values) {
            value.write(out);
        }
    }

    static ExactSums read(DataInput in) throws IOException {
        int length = in.readUnsignedShort();
        if (length == 0) {
            return NONE;
        }
        ExactNumber[] values = new ExactNumber[length];
        for (int i = 0; i < length; i++) {
            values[i] = ExactNumber.read(in);
        }
        return new ExactSums(values);
    }
}
