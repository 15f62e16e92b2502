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
import java.util.stream.Stream;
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
        @Nullable AlterScope alterScope,
        Timing timing) {

    /**
     * The columns that say when. In a wide file, the last four are the stems of a column a visit, as the outcomes' are.
     *
     * @param visit holds each row's visit in a long file
     * @param assigned the date of the index's assignment
     * @param time an outcome's exposure or time at risk
     */
    public record Timing(
            @Nullable String visit,
            @Nullable String assigned,
            @Nullable String time,
            @Nullable String date,
            @Nullable String egoTime,
            @Nullable String egoDate) {
        public static final Timing NONE = new Timing(null, null, null, null, null, null);
    }

    public FlatColumns {
        if (egoOutcome == null && (timing.egoTime != null || timing.egoDate != null)) {
            throw new InputException("--ego-time and --ego-date need --ego-outcome, the outcome that they are of");
        }
        if ((timing.date != null || timing.egoDate != null) && timing.assigned == null && timing.time == null) {
            throw new InputException(
                    "--date needs --assigned-on, the column of dates from which time at risk is counted");
        }
    }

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
        name(options, "--visit-column", timing.visit);
        name(options, "--assigned-on", timing.assigned);
        name(options, "--time", timing.time);
        name(options, "--date", timing.date);
        name(options, "--ego-time", timing.egoTime);
        name(options, "--ego-date", timing.egoDate);
        return options;
    }

    private static void name(Map<String, String> options, String option, @Nullable String column) {
        String other = column == null ? null : options.put(Limits.label(option, column), option);
        if (other != null) {
            throw new InputException(
                    other + " and " + option + " both name the column " + Spelling.quote(requireNonNull(column)));
        }
    }

    /** The analyses that take the outcome column, at any visit. There is at least one. */
    List<Analysis> analyses(Protocol protocol) {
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
        return own;
    }

    /** The protocol's name for the one visit of a file that has no other. */
    String visit(Protocol protocol) {
        List<Analysis> own = analyses(protocol);
        Set<String> visits = own.stream()
                .flatMap(analysis -> analysis.visits().stream())
                .collect(Collectors.toCollection(TreeSet::new));
        String at = NameMatching.spelling(visit, visits, NameMatching::key);
        if (own.stream().noneMatch(analysis -> analysis.reads(analysis.outcome(), at))) {
            throw unused(
                    protocol,
                    Spelling.quote(outcome)
                            + (visit.isEmpty() ? " without a visit" : " at visit " + Spelling.quote(visit))
                            + "; its visits are " + quoted(visits),
                    visits.size() > 1 ? "Set --visit or --visit-column" : "Set --visit");
        }
        return at;
    }

    /** The protocol's names for the subgroup columns, and then its other strata, whose columns have those names. An enrolment replaces every attribute, so none may be lacking. */
    List<String> attributes(Protocol protocol) {
        Set<String> needed = SubgroupCells.attributes(protocol);
        List<String> given = subgroups.stream()
                .map(column -> NameMatching.spelling(column, needed, NameMatching::columnKey))
                .toList();
        List<String> strata = needed.stream()
                .filter(name -> !given.contains(name)
                        && protocol.analyses().stream()
                                .noneMatch(analysis -> analysis.subgroupBy().contains(name)))
                .toList();
        List<String> all = Stream.concat(given.stream(), strata.stream()).toList();
        if (!needed.equals(new HashSet<>(all))) {
            throw unused(
                    protocol,
                    (given.isEmpty() ? "a file without --subgroup" : "the subgroup columns " + quoted(given))
                            + "; it divides the indexes by " + quoted(needed),
                    "Set --subgroup");
        }
        return all;
    }

    private static String quoted(Collection<String> names) {
        return names.isEmpty() ? "nothing" : names.stream().map(Spelling::quote).collect(Collectors.joining(", "));
    }

    private static InputException unused(Protocol protocol, String what, String remedy) {
        return new InputException("the protocol of trial " + protocol.trial() + " would not use " + what + ". " + remedy
                + ", or amend the protocol.");
    }
}
