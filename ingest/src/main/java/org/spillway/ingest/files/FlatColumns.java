package org.spillway.ingest.files;

import static java.util.Objects.requireNonNull;

import java.util.Collection;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.spillway.trial.input.InputException;
import org.spillway.trial.input.Limits;
import org.spillway.trial.input.Spelling;
import org.spillway.trial.protocol.Analysis;
import org.spillway.trial.protocol.Protocol;

/**
 * What the columns of a flat file hold.
 *
 * @param alter null if every row is another member
 * @param visit the visit at which the outcomes were measured, or empty
 * @param alterScope null if the user has not said
 */
public record FlatColumns(
        String ego,
        @Nullable String alter,
        String arm,
        String outcome,
        List<String> subgroups,
        @Nullable String egoOutcome,
        String visit,
        @Nullable AlterScope alterScope) {
    /** Within what a member's id names one person. */
    public enum AlterScope {
        EGO,
        TRIAL
    }

    /** Each column, with the option that named it. */
    Map<String, String> options() {
        Map<String, String> options = new LinkedHashMap<>();
        name(options, "--ego", ego);
        name(options, "--alter", alter);
        name(options, "--arm", arm);
        name(options, "--outcome", outcome);
        subgroups.forEach(subgroup -> name(options, "--subgroup", subgroup));
        name(options, "--ego-outcome", egoOutcome);
        return options;
    }

    private static void name(Map<String, String> options, String option, @Nullable String column) {
        String other = column == null ? null : options.put(Limits.label(option, column), option);
        if (other != null) {
            throw new InputException(
                    other + " and " + option + " both name the column " + Spelling.quote(requireNonNull(column)));
        }
    }

    /** The first analysis that takes the outcome column. */
    Analysis analysis(Protocol protocol) {
        Set<String> outcomes =
                protocol.analyses().stream().map(Analysis::outcome).collect(Collectors.toCollection(TreeSet::new));
        String name = NameMatching.spelling(outcome, outcomes, NameMatching::columnKey);
        List<Analysis> own = protocol.analyses().stream()
                .filter(analysis -> analysis.outcome().equals(name))
                .toList();
        if (own.isEmpty()) {
            throw unused(
                    protocol,
                    "the outcome " + Spelling.quote(outcome) + "; it analyses " + quoted(outcomes),
                    "Rename the column");
        }
        Set<String> visits = own.stream().map(Analysis::visit).collect(Collectors.toCollection(TreeSet::new));
        String at = NameMatching.spelling(visit, visits, NameMatching::key);
        return own.stream()
                .filter(analysis -> analysis.visit().equals(at))
                .findFirst()
                .orElseThrow(() -> unused(
                        protocol,
                        Spelling.quote(outcome)
                                + (visit.isEmpty() ? " without a visit" : " at visit " + Spelling.quote(visit))
                                + "; its visits are " + quoted(visits),
                        "Set --visit"));
    }

    /** The protocol's names for the subgroup columns. An enrolment replaces every attribute, so none may be lacking. */
    List<String> attributes(Protocol protocol) {
        Set<String> needed = SubgroupCells.attributes(protocol);
        List<String> given = subgroups.stream()
                .map(column -> NameMatching.spelling(column, needed, NameMatching::columnKey))
                .toList();
        if (!needed.equals(new HashSet<>(given))) {
            throw unused(
                    protocol,
                    (given.isEmpty() ? "a file without --subgroup" : "the subgroup columns " + quoted(given))
                            + "; it divides the indexes by " + quoted(needed),
                    "Set --subgroup");
        }
        return given;
    }

    private static String quoted(Collection<String> names) {
        return names.isEmpty() ? "nothing" : names.stream().map(Spelling::quote).collect(Collectors.joining(", "));
    }

    private static InputException unused(Protocol protocol, String what, String remedy) {
        return new InputException("the protocol of trial " + protocol.trial() + " would not use " + what + ". " + remedy
                + ", or amend the protocol.");
    }
}
