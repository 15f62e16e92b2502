package org.spillway.trial.model;

import java.util.List;
import java.util.Map;
import java.util.function.DoubleConsumer;
import org.spillway.trial.report.ModelFit;

/** What one method makes of a study, with its own options already read. */
interface Estimator {
    /** The columns that it reads beyond the {@link ColumnRoles}. */
    List<String> covariates();

    boolean needsTies();

    /** Whether it uses ties where there are some. */
    default boolean readsTies() {
        return needsTies();
    }

    default TreatmentType treatmentType() {
        return TreatmentType.BINARY;
    }

    /** One that may run long tells {@code progress} the share that is done, from any thread. */
    ModelFit fit(ModelRequest request, Study study, int threads, DoubleConsumer progress);

    /** Options as they were given or defaulted, for those whose default could one day change. */
    default Map<String, String> chosen() {
        return Map.of();
    }
}
