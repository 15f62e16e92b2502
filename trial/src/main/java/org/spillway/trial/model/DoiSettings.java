package org.spillway.trial.model;

import java.text.Normalizer;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.spillway.stats.doi.Family;
import org.spillway.stats.doi.Features;
import org.spillway.stats.doi.Priors;
import org.spillway.stats.numeric.EstimationException;
import org.spillway.trial.input.InputException;
import org.spillway.trial.input.Limits;
import org.spillway.trial.input.Spelling;

/** Reads the kinds of option that only {@code doi} has. */
final class DoiSettings {
    static final String OPTIONS = "covariates features family treatment_type control doses strata stratum_allocations "
            + "randomization groups prior_coefficient_sd prior_atom_sd prior_variance prior_concentration components "
            + "chains burn_in sweeps seed";

    private static final Pattern WORDS = Pattern.compile("(?=.*\\p{L})[\\p{L}\\p{M}\\p{N}._ ]+");

    private DoiSettings() {}

    static <E extends Enum<E>> @Nullable E choice(ModelSettings settings, String option, Class<E> type) {
        return settings.has(option)
                ? Spelling.choice(settings.name(option), settings.required(option, "a word"), type)
                : null;
    }

    /** None if the option is absent or blank. */
    static List<String> items(ModelSettings settings, String option, int most) {
        String text = settings.has(option)
                ? Normalizer.normalize(settings.required(option, "a list"), Normalizer.Form.NFC)
                : "";
        List<String> items = text.isBlank() ? List.of() : Features.items(text);
        if (items.size() > most) {
            throw new InputException(settings.name(option) + " has too many values; the limit is " + most);
        }
        return items.stream().map(String::strip).toList();
    }

    /** An item of plain words is a column's name, and needs no backticks. */
    static String term(String item) {
        return WORDS.matcher(item).matches() ? "`" + item + "`" : item;
    }

    static Features formula(ModelSettings settings, String option, String otherwise, ColumnRoles roles) {
        List<String> items = items(settings, option, Limits.ATTRIBUTES);
        return parse(settings, option, items.isEmpty() ? List.of(otherwise) : items, roles);
    }

    static Features parse(ModelSettings settings, String option, List<String> items, ColumnRoles roles) {
        try {
            // Where plain words need no backticks, they get none, so that a refusal counts the characters given.
            Features features = Features.parse(
                    items.stream()
                            .map(item -> item.matches("\\p{L}[\\w.]*") ? item : term(item))
                            .collect(Collectors.joining(",")),
                    roles.treatment());
            if (features.variables().contains(roles.outcome())) {
                throw new EstimationException("it reads the outcome, " + roles.outcome());
            }
            if (option.equals("covariates") && features.readsTreatment()) {
                throw new EstimationException("it reads the treatment, which belongs in " + settings.name("features"));
            }
            return features;
        } catch (EstimationException e) {
            throw new InputException(settings.name(option) + " has " + Spelling.quote(String.join(",", items)) + ": "
                    + Spelling.printable(String.valueOf(e.getMessage())));
        }
    }

    static Priors priors(ModelSettings settings, Family family) {
        Priors usual = Priors.usual(family);
        double[] variance = positive(
                settings, "prior_variance", "a shape and a scale", usual.varianceShape(), usual.varianceScale());
        double[] concentration = positive(
                settings,
                "prior_concentration",
                "a shape and a rate",
                usual.concentrationShape(),
                usual.concentrationRate());
        return new Priors(
                positive(settings, "prior_coefficient_sd", "a number", usual.coefficientSd())[0],
                positive(settings, "prior_atom_sd", "a number", usual.atomSd())[0],
                variance[0],
                variance[1],
                concentration[0],
                concentration[1],
                settings.whole("components", usual.components(), 1, 100));
    }

    private static double[] positive(ModelSettings settings, String option, String what, double... otherwise) {
        if (!settings.has(option)) {
            return otherwise;
        }
        String text = settings.required(option, what);
        double[] values = Stream.of(text.split(",", -1))
                .mapToDouble(item -> Limits.numberOrNaN(item.strip()))
                .toArray();
        if (values.length != otherwise.length || !Arrays.stream(values).allMatch(x -> x >= 1e-3 && x <= 1e3)) {
            throw new InputException(settings.name(option) + " is " + Spelling.quote(text) + "; expected " + what
                    + " from 0.001 to 1000");
        }
        return values;
    }
}
