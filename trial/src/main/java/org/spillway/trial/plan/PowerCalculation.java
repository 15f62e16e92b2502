package org.spillway.trial.plan;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.spillway.stats.power.DesignPower;
import org.spillway.stats.power.Needed;
import org.spillway.stats.power.PowerKind;
import org.spillway.stats.power.TrialDesign;
import org.spillway.trial.input.InputException;
import org.spillway.trial.input.Spelling;
import org.spillway.trial.plan.PowerResult.Curve;
import org.spillway.trial.plan.PowerResult.Point;
import org.spillway.trial.report.Json;

/** Works out one {@link PowerRequest}. */
final class PowerCalculation {
    /** The arithmetic steps that a request may take. Counting them, and not seconds, refuses the same on any machine. */
    private static final double MOST_WORK = 1.5e10;

    private static final int CHOSEN_POINTS = 20;

    private final PowerRequest request;
    private final PowerNotes notes;
    private double work;

    PowerCalculation(PowerRequest request) {
        this.request = request;
        notes = new PowerNotes(request.design());
    }

    PowerResult result() {
        Integer egonetworks = request.egonetworks();
        Double target = request.power();
        VariedInput varied = request.curve();
        if (varied != null) {
            Curve curve = new Curve(Spelling.of(varied), points(varied));
            Integer fixed = varied == VariedInput.EGONETWORKS ? null : egonetworks;
            return new PowerResult(request.design(), fixed, target, null, null, null, null, curve, notes.sentences());
        }
        TrialDesign design = request.design().design(0);
        DesignPower power = new DesignPower(design, this::spend);
        Point point = point(0, design, power, egonetworks, target);
        ByPowerKind<Double> detectable = egonetworks == null || target == null
                ? null
                : ByPowerKind.of(
                        kind -> design.has(kind) ? Json.finite(power.detectable(kind, egonetworks, target)) : null);
        return new PowerResult(
                request.design(),
                egonetworks,
                target,
                point.power(),
                point.egonetworksNeeded(),
                point.ceiling(),
                detectable,
                null,
                notes.sentences());
    }

    private void spend(long steps) {
        work += (double) steps;
        if (work > MOST_WORK) {
            throw new InputException("this is too much work for one request, with so many subgroups of unequal shares. "
                    + "Ask for less at a time, or give similar subgroups the same share");
        }
    }

    private List<Point> points(VariedInput varied) {
        List<Double> values = request.over().isEmpty() ? sizesToShow() : request.over();
        List<Point> points = new ArrayList<>();
        for (double value : values) {
            if (!points.isEmpty() && work * values.size() > MOST_WORK * points.size()) {
                throw new InputException("a curve of " + values.size()
                        + " points is too much work for this design; list "
                        + Math.max(1, (int) (MOST_WORK * points.size() / work)) + " or fewer with the option over");
            }
            TrialDesign design = request.design().design(value);
            DesignPower power = new DesignPower(design, this::spend);
            points.add(
                    varied == VariedInput.EGONETWORKS
                            ? point(value, design, power, (int) value, null)
                            : point(value, design, power, request.egonetworks(), request.power()));
        }
        return List.copyOf(points);
    }

    /** Round numbers of egonetworks, up to about twice the trial's size or else somewhat past the size that it needs. */
    private List<Double> sizesToShow() {
        TrialDesign design = request.design().design(0);
        Integer given = request.egonetworks();
        double reach = given != null ? 2.0 * given : 1.25 * sizeNeeded(design);
        double span = Math.min(DesignPower.MOST_EGONETWORKS, Math.max(reach, 4.0 * design.fewestEgonetworks()));
        long round = 1;
        for (int i = 0; round * CHOSEN_POINTS < span; i++) {
            round = i % 3 == 1 ? round * 5 / 2 : round * 2;
        }
        double step = (double) round;
        return IntStream.rangeClosed(1, (int) Math.ceil(span / step))
                .mapToObj(i -> i * step)
                .filter(size -> size >= design.fewestEgonetworks())
                .toList();
    }

    private int sizeNeeded(TrialDesign design) {
        PowerKind kind = request.design().hasInferior() ? PowerKind.EXCLUDE : PowerKind.OVERALL;
        Needed needed =
                new DesignPower(design, this::spend).needed(kind, Objects.requireNonNullElse(request.power(), 0.9));
        return needed instanceof Needed.Egonetworks enough ? enough.count() : 1000;
    }

    private Point point(
            double value,
            TrialDesign design,
            DesignPower power,
            @Nullable Integer egonetworks,
            @Nullable Double target) {
        ByPowerKind<Double> powers = null;
        if (egonetworks != null) {
            powers = ByPowerKind.of(kind -> design.has(kind) ? power.power(kind, egonetworks) : null);
            notes.size(design, egonetworks);
        }
        if (target == null) {
            return new Point(value, powers, null, null);
        }
        ByPowerKind<Needed> needed = ByPowerKind.of(kind -> design.has(kind) ? power.needed(kind, target) : null);
        notes.needed(design, needed, target);
        return new Point(
                value,
                powers,
                ByPowerKind.of(kind -> needed.get(kind) instanceof Needed.Egonetworks enough ? enough.count() : null),
                ByPowerKind.of(kind -> needed.get(kind) instanceof Needed.Unreachable never ? never.ceiling() : null));
    }
}
