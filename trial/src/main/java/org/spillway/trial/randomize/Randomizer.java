package org.spillway.trial.randomize;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.time.Instant;
import java.util.HexFormat;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.spillway.trial.event.Arm;
import org.spillway.trial.event.Disposition;
import org.spillway.trial.fold.Candidate;
import org.spillway.trial.format.NumberFormats;
import org.spillway.trial.input.InputException;
import org.spillway.trial.input.Spelling;
import org.spillway.trial.protocol.Analysis;
import org.spillway.trial.protocol.Protocol;
import org.spillway.trial.protocol.RandomizationPlan;
import org.spillway.trial.status.TrialStatus;

/** Decides one trial's randomizations. Its caller is the trial's single writer, and commits all that it stores at once. */
public record Randomizer(Store store, Consumer<byte[]> entropy) {
    /** What is kept of a trial's randomizations. */
    public interface Store {
        /** The latest. */
        @Nullable
        RandomizationList list();

        @Nullable
        Randomization of(String participant);

        /** Of the stratum with the same {@link Randomizer#key}, if it has any. */
        @Nullable
        Used used(int list, List<String> stratum);

        void save(RandomizationList list);

        void save(Randomization made);
    }

    /** How many places of a stratum have been given, and how it was spelt for the first. */
    public record Used(List<String> stratum, long places) {}

    /** Who asks, and whether they may see every arm. */
    public record Asker(String name, String id, boolean unblinded) {}

    /** "North" and "north" are one stratum, since a randomization cannot be taken back once the slip is seen. */
    public static List<String> key(List<String> stratum) {
        return stratum.stream().map(Spelling::key).toList();
    }

    /**
     * The person's place: the one that they have, or else the next in their stratum.
     *
     * @throws InputException with the reason for a refusal, before anything is stored
     */
    public Randomization randomize(
            String id, Candidate person, Protocol protocol, TrialStatus status, Asker asker, Instant now) {
        Randomization earlier = store.of(id);
        if (earlier != null) {
            return again(earlier, person, status, asker);
        }
        RandomizationPlan plan = protocol.design().randomization();
        if (plan == null) {
            throw new InputException("the protocol has no design.randomization");
        }
        require(!status.locked(), "the trial is locked");
        checkEligible(Spelling.quote(id), person, plan);
        List<String> stratum = plan.strata().stream()
                .map(name -> attribute(id, person, name, "by which the randomization is stratified"))
                .toList();
        checkSubgroups(id, person, protocol, status);

        RandomizationList list = list(protocol, plan, status);
        Used used = requireNonNullElse(store.used(list.list(), stratum), new Used(stratum, 0));
        Arm arm = list.places(used.stratum)
                .skip(used.places)
                .findFirst()
                .orElseThrow()
                .arm();
        Randomization made = new Randomization(
                protocol.trial(),
                id,
                list.list(),
                used.stratum,
                used.places + 1,
                Spelling.of(arm),
                now.toString(),
                asker.name(),
                asker.id());
        store.save(made);
        return made;
    }

    private static Randomization again(Randomization earlier, Candidate person, TrialStatus status, Asker asker) {
        String told = Spelling.quote(requireNonNull(earlier.participantId())) + " was randomized at " + earlier.time()
                + " by " + Spelling.quote(earlier.actor());
        require(
                asker.unblinded()
                        || asker.id().equals(earlier.actorId())
                        || asker.name().equals(earlier.actor()),
                told + ", who alone may ask for that arm again");
        Arm standing = person.arm();
        require(
                standing == null || Spelling.of(standing).equals(earlier.arm()),
                told + ", and an assignment that was sent since has overruled that. Ask the trial's statistician");
        require(standing != null || !status.locked(), "the trial is locked");
        return earlier;
    }

    private static void checkEligible(String who, Candidate person, RandomizationPlan plan) {
        require(person.isIndex(), who + " is not enrolled as an index");
        require(
                person.arm() == null,
                who + " has an assignment already, which was sent as an event. Retract it first if it is wrong");
        require(!person.namedByIndex(), who + " has been named as a member by another index");
        Disposition.Status left = person.status();
        require(left == null, who + " has left the trial (" + (left == null ? "" : left.meaning()) + ")");
        require(
                person.members() >= plan.minMembers(),
                who + " has named " + NumberFormats.count(person.members(), "member") + ", and min_members is "
                        + plan.minMembers());
    }

    private static void checkSubgroups(String id, Candidate person, Protocol protocol, TrialStatus status) {
        for (TrialStatus.Step closure : status.closures()) {
            for (Analysis analysis : protocol.analyses()) {
                if (analysis.name().equals(closure.analysis())) {
                    analysis.subgroupBy()
                            .forEach(name -> attribute(
                                    id, person, name, "which says whether their subgroup is open to enrolment"));
                    String subgroup = requireNonNull(analysis.subgroupOf(person.attributes()));
                    require(
                            !subgroup.equals(closure.subgroup()),
                            Spelling.quote(id) + " is in the subgroup " + Spelling.quote(subgroup)
                                    + ", which is closed to enrolment");
                }
            }
        }
    }

    private static String attribute(String id, Candidate person, String name, String why) {
        String value = person.attributes().apply(name);
        if (value == null) {
            throw new InputException(Spelling.quote(id) + " lacks the attribute " + Spelling.quote(name) + ", " + why);
        }
        return value;
    }

    private RandomizationList list(Protocol protocol, RandomizationPlan plan, TrialStatus status) {
        RandomizationList latest = store.list();
        if (latest != null && latest.serves(protocol.design(), status)) {
            return latest;
        }
        byte[] seed = new byte[RandomizationList.SEED_BYTES];
        entropy.accept(seed);
        RandomizationList next = new RandomizationList(
                protocol.trial(),
                latest == null ? 1 : latest.list() + 1,
                HexFormat.of().formatHex(seed),
                protocol.design().allocation(),
                plan.strata(),
                plan.blocks(),
                status.locks());
        store.save(next);
        return next;
    }

    private static void require(boolean holds, String otherwise) {
        if (!holds) {
            throw new InputException(otherwise);
        }
    }
}
