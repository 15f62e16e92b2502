package org.spillway.stats.endpoint;

import java.util.Arrays;

/** The share of some people who are still free of an event, as R's survfit gives it. */
public final class KaplanMeier {
    private final double[] times;
    private final double[] eventTimes;
    private final double[] survival;

    /** Everyone's time at risk, and again those of the people who had the event. It takes both arrays over. */
    public KaplanMeier(double[] times, double[] events) {
        Arrays.sort(times);
        Arrays.sort(events);
        this.times = times;
        eventTimes = Arrays.stream(events).distinct().toArray();
        survival = new double[eventTimes.length];
        double left = 1;
        for (int i = 0; i < survival.length; i++) {
            int tied = under(events, Math.nextUp(eventTimes[i])) - under(events, eventTimes[i]);
            left *= 1 - (double) tied / atRisk(eventTimes[i]);
            survival[i] = left;
        }
    }

    /** Those followed to this time or beyond. */
    public int atRisk(double time) {
        return times.length - under(times, time);
    }

    /** After any events at this time. */
    public double survival(double time) {
        int steps = under(eventTimes, Math.nextUp(time));
        return steps == 0 ? 1 : survival[steps - 1];
    }

    /** Where the curve steps, rising. */
    public double[] eventTimes() {
        return eventTimes.clone();
    }

    /** 0 with no one. */
    public double longest() {
        return times.length == 0 ? 0 : times[times.length - 1];
    }

    private static int under(double[] sorted, double value) {
        int low = 0;
        int high = sorted.length;
        while (low < high) {
            int middle = (low + high) >>> 1;
            if (sorted[middle] < value) {
                low = middle + 1;
            } else {
                high = middle;
            }
        }
        return low;
    }
}
