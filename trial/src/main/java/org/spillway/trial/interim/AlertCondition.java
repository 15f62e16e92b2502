package org.spillway.trial.interim;

import java.time.Instant;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.spillway.trial.format.Hashes;
import org.spillway.trial.input.Spelling;
import org.spillway.trial.report.Json;
import org.spillway.trial.report.Report;

/**
 * Something that is true of a trial now, and deserves an alert.
 *
 * @param side tells apart two alerts that are otherwise about the same thing, such as benefit and harm
 */
record AlertCondition(
        AlertKind kind,
        @Nullable String analysis,
        @Nullable String subgroup,
        @Nullable Integer look,
        String side,
        String message) {
    static AlertCondition ofTrial(AlertKind kind, String message) {
        return new AlertCondition(kind, null, null, null, "", message);
    }

    static AlertCondition ofAnalysis(AlertKind kind, String analysis, @Nullable String subgroup, String message) {
        return new AlertCondition(kind, analysis, subgroup, null, "", message);
    }

    static AlertCondition ofLook(AlertKind kind, int look, String message) {
        return new AlertCondition(kind, null, null, look, "", message);
    }

    /** A digest, so that no user's text reaches a header or an address by way of an id. */
    String id(String trial) {
        return kind.word() + "-"
                + Hashes.sha256(Json.compact(Arrays.asList(trial, analysis, subgroup, look, side)))
                        .substring(0, 20);
    }

    Alert raise(String trial, int revision, Report.AsOf asOf, Instant now) {
        return new Alert(
                id(trial),
                revision,
                trial,
                kind.word(),
                Spelling.of(kind.view()),
                false,
                message,
                analysis,
                subgroup,
                look,
                asOf,
                now.toString(),
                null);
    }
}
