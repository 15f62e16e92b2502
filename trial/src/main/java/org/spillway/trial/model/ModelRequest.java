package org.spillway.trial.model;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleConsumer;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.spillway.stats.numeric.EstimationException;
import org.spillway.trial.input.InputException;
import org.spillway.trial.input.Spelling;
import org.spillway.trial.report.ModelFit;

/** A model to fit, made and checked by {@link #from}. It is immutable, and may fit any number of studies. */
public final class ModelRequest {
    private final Method method;
    private final ColumnRoles roles;
    private final List<Double> allocations;
    private final double alpha;
    private final Estimator estimator;

    private ModelRequest(Method method, ModelSettings settings) {
        this.method = method;
        roles = ColumnRoles.read(settings);
        allocations = settings.allocations(method.allowsAllOrNone());
        alpha = settings.number("alpha", 0.05, a -> a >= 1e-6 && a <= 0.5, "a number from 0.000001 to 0.5");
        estimator = method.estimator(settings, roles);
    }

    /**
     * Reads a request, or throws an {@link InputException}.
     *
     * @param options gives the text of each of {@link #options}, or null. Lists have commas between their items
     * @param prefix what stands before an option's name in a refusal, such as {@code --}
     */
    public static ModelRequest from(String method, Function<String, @Nullable String> options, String prefix) {
        return new ModelRequest(Method.named(method), new ModelSettings(options, prefix));
    }

    public static List<String> methods() {
        return Arrays.stream(Method.values()).map(Spelling::of).toList();
    }

    /** The names of a method's options, in snake case. */
    public static List<String> options(String method) {
        return Method.named(method).options();
    }

    public String method() {
        return Spelling.of(method);
    }

    /** The column that holds the treatment: "treatment", unless the options name another. */
    public String treatment() {
        return roles.treatment();
    }

    public TreatmentType treatmentType() {
        return estimator.treatmentType();
    }

    public String outcome() {
        return roles.outcome();
    }

    /** The column whose text names each unit's cluster, or null for the network's connected components. */
    public @Nullable String cluster() {
        return roles.cluster();
    }

    /** Every column that the fit reads, each once, with those of the treatment, outcome and cluster among them. */
    public List<String> columns() {
        return Stream.concat(roles.columns().stream(), estimator.covariates().stream())
                .distinct()
                .toList();
    }

    public boolean needsTies() {
        return estimator.needsTies();
    }

    /** Whether it uses ties where there are some, though it may not need them. */
    public boolean readsTies() {
        return estimator.readsTies();
    }

    /** Whether it gives effects under a {@link Study#GIVEN_ASSIGNMENT}. */
    public boolean readsAssignment() {
        return method == Method.DOI;
    }

    /**
     * Fits the model. No bit of the result depends on the number of threads.
     *
     * @throws InputException if these data cannot give a fit
     * @throws java.util.concurrent.CancellationException soon after the calling thread is interrupted. The thread stays
     *     marked as interrupted, and the fit's other threads have ended
     */
    public ModelFit fit(Study study, int threads) {
        return fit(study, threads, share -> {});
    }

    /**
     * The same, for a caller who shows how far a sampler has come.
     *
     * @param progress is told the share that is done, from 0 to 1. Several threads may call it at once, often, and not
     *     quite in order
     */
    public ModelFit fit(Study study, int threads, DoubleConsumer progress) {
        try {
            return estimator.fit(this, study, threads, progress);
        } catch (EstimationException e) {
            throw new InputException(Spelling.printable(String.valueOf(e.getMessage())));
        }
    }

    /** Options that a stored plan spells out, so that no later change of a default can alter it. */
    public Map<String, String> chosen() {
        return estimator.chosen();
    }

    List<Double> allocations() {
        return allocations;
    }

    double alpha() {
        return alpha;
    }
}
