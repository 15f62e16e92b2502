package org.spillway.trial.conduct;

import java.util.ArrayList;
import java.util.List;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.spillway.trial.event.Arm;
import org.spillway.trial.event.Disposition;
import org.spillway.trial.rows.FollowUpRow;

/**
 * What has become of everyone who was assigned, at one visit or at the data cut. Each is counted once.
 *
 * @param visit null for the data cut
 * @param shares the first is of those who were seen, or who are still followed
 */
public record VisitAccount(@Nullable String visit, List<Share> shares) {
    private static final int STATUSES = Disposition.Status.values().length;

    public record Share(String meaning, long indexes, long members) {}

    /** One for each visit, and then one for the data cut, of the people in an arm or, with null, in both. */
    public static List<VisitAccount> of(Cohort cohort, @Nullable Arm arm) {
        List<Cohort.Person> people = cohort.randomized()
                .filter(person -> person.row().inFlow() && (arm == null || person.arm() == arm))
                .toList();
        List<VisitAccount> accounts = new ArrayList<>();
        for (int v = 0; v < cohort.schedule().size(); v++) {
            int visit = v;
            accounts.add(count(
                    cohort.schedule().get(v).name(), "seen", people, person -> switch (cohort.state(person, visit)) {
                        case ON_TIME, OFF_TIME -> 0;
                        case ENDED -> departure(person);
                        case MISSED -> STATUSES + 1;
                        case AWAITED -> STATUSES + 2;
                    }));
        }
        accounts.add(count(null, "in follow-up", people, VisitAccount::departure));
        return accounts;
    }

    private static int departure(Cohort.Person person) {
        FollowUpRow.Departure left = person.row().departure();
        return left == null ? 0 : 1 + left.status().ordinal();
    }

    private static VisitAccount count(
            @Nullable String visit, String present, List<Cohort.Person> people, ToIntFunction<Cohort.Person> share) {
        List<String> meanings = new ArrayList<>(List.of(present));
        Stream.of(Disposition.Status.values()).forEach(status -> meanings.add(status.meaning()));
        meanings.addAll(List.of("missed it", "not due yet"));
        long[] indexes = new long[meanings.size()];
        long[] members = new long[meanings.size()];
        people.forEach(person -> (person.row().isIndex() ? indexes : members)[share.applyAsInt(person)]++);
        return new VisitAccount(
                visit,
                IntStream.range(0, meanings.size())
                        .mapToObj(s -> new Share(meanings.get(s), indexes[s], members[s]))
                        .toList());
    }
}
