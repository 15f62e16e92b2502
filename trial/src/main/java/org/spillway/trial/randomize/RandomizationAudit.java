package org.spillway.trial.randomize;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.spillway.trial.event.Arm;
import org.spillway.trial.format.NumberFormats;
import org.spillway.trial.input.Spelling;
import org.spillway.trial.report.Json;
import org.spillway.trial.status.TrialStatus;

/**
 * A trial's randomizations, checked against their seeds and against the standing assignments.
 *
 * @param verified whether every place has the arm that its seed gives, and none was skipped or given twice
 * @param problems why not
 * @param departures indexes whose standing arm is not the one that they were given
 */
public record RandomizationAudit(
        boolean verified, List<String> problems, List<String> departures, List<Scheme> lists, List<Allocated> items) {
    /** The seed is null until the list has ended, by a lock or an amendment, since it tells what comes next. */
    public record Scheme(
            int list,
            double allocation,
            List<String> strata,
            List<Integer> blocks,
            String commitment,
            @Nullable String seed) {}

    /** The block is null for as long as the seed is. */
    public record Allocated(
            @Nullable String participantId,
            int list,
            List<String> stratum,
            long place,
            @Nullable Long block,
            String arm,
            String time,
            String by) {}

    /** The standing arms are those of all indexes who have one. */
    public static RandomizationAudit of(
            List<RandomizationList> lists, List<Randomization> made, TrialStatus status, Map<String, Arm> standing) {
        List<String> problems = new ArrayList<>();
        List<Scheme> schemes = new ArrayList<>();
        List<Allocated> items = new ArrayList<>();
        for (RandomizationList list : lists) {
            boolean ended =
                    list.locks() < status.locks() || lists.stream().anyMatch(other -> other.list() > list.list());
            schemes.add(new Scheme(
                    list.list(),
                    list.allocation(),
                    list.strata(),
                    list.blocks(),
                    list.commitment(),
                    ended ? list.seed() : null));
            made.stream()
                    .filter(one -> one.list() == list.list())
                    .sorted(Comparator.comparingLong(Randomization::place))
                    .collect(Collectors.groupingBy(
                            one -> Json.compact(one.stratum()), TreeMap::new, Collectors.toList()))
                    .values()
                    .forEach(stratum -> check(list, stratum, ended, items, problems));
        }
        if (items.size() < made.size()) {
            problems.add(
                    "The seed of " + NumberFormats.count(made.size() - items.size(), "randomization") + " is lost.");
        }
        return new RandomizationAudit(problems.isEmpty(), problems, departures(made, standing), schemes, items);
    }

    private static void check(
            RandomizationList list,
            List<Randomization> stratum,
            boolean ended,
            List<Allocated> items,
            List<String> problems) {
        List<RandomizationList.Place> places = list.places(stratum.get(0).stratum())
                .limit(stratum.get(stratum.size() - 1).place())
                .toList();
        long previous = 0;
        for (Randomization one : stratum) {
            RandomizationList.Place place = places.get((int) one.place() - 1);
            String where = "In list " + list.list() + ", place " + one.place() + " of the stratum "
                    + Spelling.printable(Json.compact(one.stratum()));
            if (one.place() != previous + 1) {
                problems.add(where + (one.place() == previous ? " was given twice." : " follows a gap."));
            }
            if (!Spelling.of(place.arm()).equals(one.arm())) {
                problems.add(where + " has another arm than its seed gives.");
            }
            previous = one.place();
            items.add(new Allocated(
                    one.participantId(),
                    one.list(),
                    one.stratum(),
                    one.place(),
                    ended ? Long.valueOf(place.block()) : null,
                    one.arm(),
                    one.time(),
                    one.actor()));
        }
    }

    private static List<String> departures(List<Randomization> made, Map<String, Arm> standing) {
        Map<String, String> given = new HashMap<>();
        made.stream()
                .filter(one -> one.participantId() != null)
                .forEach(one -> given.put(requireNonNull(one.participantId()), one.arm()));
        List<String> departures = new ArrayList<>();
        for (String id : new TreeSet<>(Stream.concat(given.keySet().stream(), standing.keySet().stream())
                .toList())) {
            Arm arm = standing.get(id);
            if (arm == null) {
                departures.add(Spelling.quote(id) + " was randomized, and is no longer an index with an assignment.");
            } else if (!given.containsKey(id)) {
                departures.add(Spelling.quote(id) + " has an assignment, and was not randomized by Spillway.");
            } else if (!Spelling.of(arm).equals(given.get(id))) {
                departures.add(Spelling.quote(id) + " was randomized to " + given.get(id) + ", and is now assigned to "
                        + Spelling.of(arm) + ".");
            }
        }
        return departures;
    }
}
