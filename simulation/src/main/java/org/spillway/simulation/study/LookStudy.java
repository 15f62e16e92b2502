package org.spillway.simulation.study;

import static java.util.Objects.requireNonNull;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.spillway.simulation.scenario.Simulation;
import org.spillway.stats.sequential.Spending;
import org.spillway.trial.fold.Snapshot;
import org.spillway.trial.input.Spelling;
import org.spillway.trial.interim.Look;
import org.spillway.trial.interim.NextLook;
import org.spillway.trial.protocol.InterimPlan;
import org.spillway.trial.protocol.Protocol;
import org.spillway.trial.refit.PrimaryEffect;
import org.spillway.trial.report.Report;
import org.spillway.trial.totals.TotalsKey;

/** How often formal looks, each taken as soon as it is due, cross a boundary in a trial with no effect. */
record LookStudy(String name, StudyTrial setup, Spending spending, List<Double> fractions) implements ValidationStudy {
    @Override
    public String design() {
        return setup.words() + "; " + Spelling.of(spending) + " looks at " + StudyTrial.list(fractions.stream()) + ".";
    }

    @Override
    public List<Quantity> measures() {
        return List.of(
                Quantity.share("A boundary is crossed", Criterion.near(StudyTrial.ALPHA)),
                Quantity.share("Some look has p under 0.05", Criterion.NONE));
    }

    @Override
    public double[] trial(long seed) {

        InterimPlan interim = new InterimPlan(spending, fractions, InterimPlan.Trigger.AUTOMATIC, null, Duration.ZERO);
        Protocol protocol = setup.protocol().with(interim);
        List<Look> taken = new ArrayList<>();
        InterimReadings.of(protocol, new Simulation(setup.scenario(), seed), snapshot -> {
            if (mayBeDue(snapshot, taken)) {
                NextLook looks = new NextLook(requireNonNull(PrimaryEffect.of(snapshot)), List.copyOf(taken));
                if (looks.schedule().due().isPresent() && looks.obstacle(false) == null) {
                    taken.add(looks.next(Report.AsOf.FILES, null, InterimPlan.Trigger.AUTOMATIC, false));
                }
            }
        });
        if (taken.isEmpty() || !taken.get(taken.size() - 1).last()) {
            throw new IllegalStateException("the trial ended without its last look");
        }
        return new double[] {
            Quantity.of(taken.stream().anyMatch(Look::crossed)),
            Quantity.of(taken.stream().anyMatch(look -> look.p() < StudyTrial.ALPHA))
        };
    }

    /** Saves a fit at the many readings that are short of the next planned fraction. */
    private boolean mayBeDue(Snapshot snapshot, List<Look> taken) {
        long egonetworks = snapshot.totals().entrySet().stream()
                .filter(total -> total.getKey().scope() == TotalsKey.Scope.EITHER_RULE
                        && total.getKey().size() > 0)
                .mapToLong(total -> total.getValue().egonetworks())
                .sum();
        double now = (double) egonetworks / setup.scenario().egonetworks();
        double before = taken.isEmpty() ? 0 : taken.get(taken.size() - 1).fraction();
        return fractions.stream().anyMatch(planned -> planned > before && planned <= now);
    }
}
