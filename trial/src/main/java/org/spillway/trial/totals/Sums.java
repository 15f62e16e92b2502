package org.spillway.trial.totals;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import org.spillway.stats.egonet.Features;

/** A vector of exact sums. The empty one stands for zeros of any length. Immutable. */
public final class Sums {
    static final Sums NONE = new Sums(new Exact[0]);

    private final Exact[] values;

    /** Takes the array over. */
    Sums(Exact[] values) {
        this.values = values;
    }

    boolean isEmpty() {
        return values.length == 0;
    }

    Exact get(int position) {
        return values[position];
    }

    /** Adds the other's sums, or with a sign of -1 takes them out. */
    Sums plus(Sums other, int sign) {
        if (other.isEmpty()) {
            return this;
        }
        Exact[] sum = new Exact[other.values.length];
        for (int i = 0; i < sum.length; i++) {
            Exact term = other.values[i].times(sign);
            sum[i] = isEmpty() ? term : values[i].plus(term);
        }
        return new Sums(sum);
    }

    /** The product of every two of the values, at the {@linkplain Features#pair position of the pair}. */
    Sums products() {
        Exact[] products = new Exact[Features.pairs(values.length)];
        for (int i = 0; i < values.length; i++) {
            for (int j = 0; j <= i; j++) {
                products[Features.pair(i, j)] = values[i].times(values[j]);
            }
        }
        return new Sums(products);
    }

    void write(DataOutput out) throws IOException {
        out.writeShort(values.length);
        for (Exact value : values) {
            value.write(out);
        }
    }

    static Sums read(DataInput in) throws IOException {
        int length = in.readUnsignedShort();
        if (length == 0) {
            return NONE;
        }
        Exact[] values = new Exact[length];
        for (int i = 0; i < length; i++) {
            values[i] = Exact.read(in);
        }
        return new Sums(values);
    }
}
