package org.spillway.reporting.document;

import java.math.BigDecimal;
import java.math.MathContext;
import java.text.NumberFormat;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.spillway.trial.format.NumberFormats;

/** A labelled scale that runs from its first tick to its last. */
public record Axis(String label, List<Double> ticks, List<String> tickLabels, boolean logarithmic) {
    private static final int MOST_STEPS = 8;
    private static final int MOST_RATIO_STEPS = 5;
    private static final List<Integer> ROUND = List.of(1, 2, 5);

    /** An even scale that covers a range with round numbers. */
    public static Axis linear(String label, double least, double most) {
        double top = most > least ? most : least + Math.max(1, Math.abs(least));
        int rung = 3 * (int) Math.floor(StrictMath.log10((top - least) / MOST_STEPS));
        while (round(rung).doubleValue() * MOST_STEPS < top - least) {
            rung++;
        }
        double step = round(rung).doubleValue();
        List<Double> ticks = new ArrayList<>();
        long first = (long) Math.floor(least / step + 1e-9);
        long last = Math.max(first + 1, (long) Math.ceil(top / step - 1e-9));
        for (long i = first; i <= last; i++) {
            ticks.add(round(rung).multiply(BigDecimal.valueOf(i)).doubleValue());
        }
        return new Axis(label, List.copyOf(ticks), List.of(), false).labelled(Axis::text);
    }

    /** A logarithmic scale that covers a range above 0. */
    public static Axis logarithmic(String label, double least, double most) {
        int stride = most > 1000 * least ? 3 : 1;
        int rung = 3 * (int) Math.floor(StrictMath.log10(least));
        while (round(rung + stride).doubleValue() <= least) {
            rung += stride;
        }
        List<Double> ticks = new ArrayList<>();
        for (; ticks.size() < 2 || ticks.get(ticks.size() - 1) < most; rung += stride) {
            ticks.add(round(rung).doubleValue());
        }
        return new Axis(label, List.copyOf(ticks), List.of(), true).labelled(Axis::text);
    }

    /** An even scale of logarithms that holds 0, whose ticks are labelled as ratios. */
    public static Axis ofRatios(String label, double least, double most) {
        double low = Math.min(0, least);
        double high = Math.max(0, most);
        double step = DoubleStream.concat(
                        DoubleStream.of(1.01, 1.05, 1.1, 1.25, 1.5, 2, 4).map(StrictMath::log),
                        DoubleStream.iterate(StrictMath.log(10), log -> 2 * log))
                .filter(log -> Math.ceil(high / log) - Math.floor(low / log) <= MOST_RATIO_STEPS)
                .findFirst()
                .orElseThrow();
        int first = (int) Math.floor(low / step);
        List<Double> ticks = IntStream.rangeClosed(first, Math.max(first + 1, (int) Math.ceil(high / step)))
                .mapToObj(k -> k * step)
                .toList();
        return new Axis(label, ticks, List.of(), false)
                .labelled(log -> text(Double.parseDouble(
                        String.format(Locale.ROOT, log < 0 && step > 0.04 ? "%.1e" : "%.2e", StrictMath.exp(log)))));
    }

    public Axis labelled(Function<Double, String> text) {
        return new Axis(label, ticks, ticks.stream().map(text).toList(), logarithmic);
    }

    /** The ladder of round numbers: rung 0 is 1, then come 2, 5, 10 and so on. */
    private static BigDecimal round(int rung) {
        return BigDecimal.valueOf(ROUND.get(Math.floorMod(rung, 3))).scaleByPowerOfTen(Math.floorDiv(rung, 3));
    }

    /** Where a value lies, from 0 at the first tick to 1 at the last. */
    public double position(double value) {
        double first = ticks.get(0);
        double last = ticks.get(ticks.size() - 1);
        return logarithmic
                ? StrictMath.log(value / first) / StrictMath.log(last / first)
                : (value - first) / (last - first);
    }

    public static String text(double tick) {
        if (tick != 0 && (Math.abs(tick) < 1e-5 || Math.abs(tick) >= 1e10)) {
            return NumberFormats.rounded(tick);
        }
        NumberFormat format = NumberFormat.getInstance(Locale.ROOT);
        format.setMaximumFractionDigits(12);
        return format.format(new BigDecimal(tick, MathContext.DECIMAL64));
    }
}
