package org.spillway.trial.model;

import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.spillway.stats.doi.Draws;
import org.spillway.stats.doi.Posterior;
import org.spillway.stats.numeric.Cores;
import org.spillway.trial.model.DoiEstimands.Allocation;
import org.spillway.trial.report.Json;
import org.spillway.trial.report.ModelFit.AssignmentEffect;
import org.spillway.trial.report.ModelFit.GroupEffects;
import org.spillway.trial.report.ModelFit.ModelEffect;
import org.spillway.trial.report.ModelFit.Sampling;

/** Every estimand of {@code doi} from the draws, and the worst of their diagnostics. */
final class DoiEffects {
    /** What the chains aim at, and what they must reach to have converged. */
    private static final double SETTLED_RHAT = 1.01;

    private static final int SETTLED_SIZE = 400;
    static final double MOST_RHAT = 1.05;
    static final int LEAST_SIZE = 100;

    final List<ModelEffect> effects = new ArrayList<>();
    final List<GroupEffects> groups = new ArrayList<>();
    final List<AssignmentEffect> assignments = new ArrayList<>();
    final Sampling sampling;

    private final Posterior posterior;
    private final List<String> levels;
    private final double alpha;
    private final Cores cores;
    private double rhat = 1;
    private double size;

    DoiEffects(Posterior posterior, DoiEstimands questions, DoiChainLength run, double alpha, Cores cores) {
        this.posterior = posterior;
        this.alpha = alpha;
        this.cores = cores;
        levels = questions.levels;
        size = posterior.size();
        for (int i = 0; i < questions.allocations.size(); i++) {
            Allocation at = questions.allocations.get(i);
            means(at);
            effects.addAll(direct(at, 0));
            if (at.policy() != 0) {
                contrasts(at, DoiEstimands.NONE);
            }
            // A versus is one number, so an allocation by stratum is compared only with none.
            questions.allocations.subList(0, at.strata() == null ? i : 0).stream()
                    .filter(versus -> versus.policy() != 0)
                    .forEach(versus -> contrasts(at, versus));
        }
        for (int g = 0; g < questions.groups.size(); g++) {
            List<ModelEffect> within = new ArrayList<>();
            for (Allocation at : questions.allocations) {
                within.addAll(direct(at, g + 1));
                if (at.policy() != 0) {
                    within.add(spillover(at, DoiEstimands.NONE, g + 1));
                }
            }
            DoiGrouping.Group group = questions.groups.get(g);
            groups.add(new GroupEffects(group.name(), group.units(), List.copyOf(within)));
        }
        questions.assignments.forEach(this::conditional);
        sampling = new Sampling(
                run.seed(),
                run.chains(),
                run.burnIn(),
                run.sweeps(),
                posterior.size(),
                Sampling.CREDIBLE,
                null,
                Json.finite(rhat),
                size);
    }

    boolean isSettled() {
        return rhat <= SETTLED_RHAT && size >= SETTLED_SIZE;
    }

    boolean converged() {
        return rhat <= MOST_RHAT && size >= LEAST_SIZE;
    }

    private void means(Allocation at) {
        effects.add(effect("mean", at, null, null, posterior.mean(at.policy(), 0)));
        effects.add(effect("mean_untreated", at, null, null, posterior.untreated(at.policy(), 0)));
        effects.addAll(byLevel("mean_treated", at, null, 0, draws -> draws));
    }

    private List<ModelEffect> direct(Allocation at, int group) {
        return byLevel("direct", at, null, group, draws -> draws.minus(posterior.untreated(at.policy(), group)));
    }

    private ModelEffect spillover(Allocation at, Allocation versus, int group) {
        return effect(
                "spillover_untreated",
                at,
                versus,
                null,
                posterior.untreated(at.policy(), group).minus(posterior.untreated(versus.policy(), group)));
    }

    private void contrasts(Allocation at, Allocation versus) {
        int high = at.policy();
        int low = versus.policy();
        effects.add(effect("overall", at, versus, null, posterior.mean(high, 0).minus(posterior.mean(low, 0))));
        effects.add(spillover(at, versus, 0));
        effects.add(effect(
                "spillover_treated",
                at,
                versus,
                null,
                posterior.treated(high, 0).minus(posterior.treated(low, 0))));
        if (low == 0) {
            effects.addAll(byLevel("total", at, versus, 0, draws -> draws.minus(posterior.untreated(low, 0))));
        } else {
            effects.add(
                    effect("total", at, versus, null, posterior.treated(high, 0).minus(posterior.untreated(low, 0))));
        }
    }

    /** For the treated as they come, and then for each level. */
    private List<ModelEffect> byLevel(
            String estimand, Allocation at, @Nullable Allocation versus, int group, UnaryOperator<Draws> contrast) {
        List<ModelEffect> each = new ArrayList<>();
        each.add(effect(estimand, at, versus, null, contrast.apply(posterior.treated(at.policy(), group))));
        for (int level = 0; level < levels.size(); level++) {
            each.add(effect(
                    estimand,
                    at,
                    versus,
                    levels.get(level),
                    contrast.apply(posterior.atLevel(at.policy(), group, level))));
        }
        return each;
    }

    private void conditional(DoiEstimands.Assignment assignment) {
        Allocation at = new Allocation(assignment.policy(), 0, null);
        Stream.concat(direct(at, 0).stream(), Stream.of(spillover(at, DoiEstimands.NONE, 0)))
                .forEach(e -> assignments.add(new AssignmentEffect(
                        e.estimand(),
                        assignment.name(),
                        e.estimate(),
                        e.se(),
                        e.lower(),
                        e.upper(),
                        e.monteCarloSe(),
                        e.rHat(),
                        e.effectiveSamples(),
                        e.level())));
    }

    private ModelEffect effect(
            String estimand, Allocation at, @Nullable Allocation versus, @Nullable String level, Draws draws) {
        cores.check();
        Draws.Summary summary = draws.summary(alpha);
        if (summary.sd() != 0) {
            rhat = Math.max(rhat, summary.rhat());
            size = Math.min(size, summary.effectiveSize());
        }
        return new ModelEffect(
                estimand,
                at.share(),
                versus == null ? null : versus.share(),
                Json.finite(summary.mean()),
                Json.finite(summary.sd()),
                Json.finite(summary.lower()),
                Json.finite(summary.upper()),
                Json.finite(summary.sd() / Math.sqrt(summary.effectiveSize())),
                Json.finite(summary.rhat()),
                Json.finite(summary.effectiveSize()),
                level,
                at.strata());
    }
}
