package org.spillway.trial.randomize;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.spillway.trial.event.Arm;
import org.spillway.trial.event.Disposition;
import org.spillway.trial.fold.Candidate;
import org.spillway.trial.protocol.Protocol;
import org.spillway.trial.protocol.ProtocolReader;
import org.spillway.trial.report.Json;
import org.spillway.trial.status.Decision;
import org.spillway.trial.status.TrialStatus;

class RandomizerTest {
    private static final Randomizer.Asker NURSE = new Randomizer.Asker("nurse", "1", false);
    private static final TrialStatus OPEN = TrialStatus.none("t");
    private static final Protocol PROTOCOL = protocol("allocation: 0.5", "[4, 6]");

    private final List<RandomizationList> lists = new ArrayList<>();
    private final List<Randomization> made = new ArrayList<>();
    private final Randomizer randomizer = new Randomizer(
            new Randomizer.Store() {
                @Override
                public RandomizationList list() {
                    return lists.isEmpty() ? null : lists.get(lists.size() - 1);
                }

                @Override
                public Randomization of(String participant) {
                    return made.stream()
                            .filter(one -> participant.equals(one.participantId()))
                            .findFirst()
                            .orElse(null);
                }

                @Override
                public Randomizer.Used used(int list, List<String> stratum) {
                    return made.stream()
                            .filter(one -> one.list() == list
                                    && Randomizer.key(one.stratum()).equals(Randomizer.key(stratum)))
                            .map(one -> new Randomizer.Used(one.stratum(), one.place()))
                            .reduce((first, next) -> next)
                            .orElse(null);
                }

                @Override
                public void save(RandomizationList list) {
                    lists.add(list);
                }

                @Override
                public void save(Randomization one) {
                    made.add(one);
                }
            },
            new Random(1)::nextBytes);

    private static Protocol protocol(String allocation, String blocks) {
        return ProtocolReader.read(
                "design: {" + allocation + ", randomization: {strata: [site], blocks: " + blocks
                        + ", min_members: 1}}\nanalyses: [{name: p, outcome: y, subgroup_by: age}]",
                "t");
    }

    private static Candidate at(String site) {
        return new Candidate(true, false, 1, null, null, 0, Map.of("site", site, "age", "old")::get);
    }

    private Randomization randomize(String id, Candidate person, TrialStatus status) {
        return randomizer.randomize(id, person, PROTOCOL, status, NURSE, Instant.EPOCH);
    }

    private static TrialStatus after(TrialStatus status, String kind) {
        boolean ofSubgroup = kind.endsWith("subgroup");
        return status.after(
                new Decision(
                        "t", "1", kind, "why", ofSubgroup ? "p" : null, ofSubgroup ? "old" : null, "a", "a", "owner"),
                1,
                Instant.EPOCH);
    }

    @Test
    void aStratumThatIsCapitalizedDifferentlyIsTheSameOne() {
        randomize("A", at("north"), OPEN);
        Randomization second = randomize("B", at("North"), OPEN);
        assertThat(second.stratum()).containsExactly("north");
        assertThat(second.place()).isEqualTo(2);
    }

    @Test
    void everyBlockIsBalancedAndEveryOrderOfOneIsAsLikely() {
        RandomizationList list = new RandomizationList("t", 1, "ab".repeat(32), 0.5, List.of("site"), List.of(4, 6), 0);
        Map<String, Long> orders = list
                .places(List.of("north"))
                .takeWhile(place -> place.block() <= 12_000)
                .collect(Collectors.groupingBy(
                        RandomizationList.Place::block,
                        Collectors.mapping(place -> place.arm().name().substring(0, 1), Collectors.joining())))
                .values()
                .stream()
                .collect(Collectors.groupingBy(order -> order, Collectors.counting()));
        assertThat(orders).hasSize(6 + 20).allSatisfy((order, count) -> {
            double expected = order.length() == 4 ? 1000 : 300;
            assertThat(order.replace("C", "")).hasSize(order.length() / 2);
            assertThat((double) count).isCloseTo(expected, within(4 * Math.sqrt(expected)));
        });
        assertThat(list.toString()).doesNotContain(list.seed());
    }

    @Test
    void unequalAllocationHoldsInEachStratum() {
        Protocol twoToOne = protocol("allocation: 0.667", "[3]");
        for (int i = 0; i < 60; i++) {
            randomizer.randomize("E" + i, at("s" + i % 2), twoToOne, OPEN, NURSE, Instant.EPOCH);
        }
        assertThat(made.stream()
                        .filter(one -> one.arm().equals("treatment"))
                        .collect(Collectors.groupingBy(Randomization::stratum, Collectors.counting()))
                        .values())
                .containsExactly(20L, 20L);
    }

    @Test
    void aRefusalSaysWhyAndUsesUpNothing() {
        Function<String, String> old = at("north").attributes();
        Map.of(
                        "not enrolled as an index", new Candidate(false, false, 1, null, null, 0, old),
                        "named as a member", new Candidate(true, true, 1, null, null, 0, old),
                        "min_members is 1", new Candidate(true, false, 0, null, null, 0, old),
                        "has left the trial",
                                new Candidate(true, false, 1, Disposition.Status.INELIGIBLE, null, 0, old),
                        "has an assignment already", new Candidate(true, false, 1, null, Arm.CONTROL, 0, old),
                        "lacks the attribute \"site\"", new Candidate(true, false, 1, null, null, 0, name -> null))
                .forEach((cause, person) ->
                        assertThatThrownBy(() -> randomize("E", person, OPEN)).hasMessageContaining(cause));
        assertThatThrownBy(() -> randomize("E", at("north"), after(OPEN, "lock")))
                .hasMessageContaining("locked");
        TrialStatus closed = after(OPEN, "close_subgroup");
        assertThatThrownBy(() -> randomize("E", at("north"), closed)).hasMessageContaining("closed to enrolment");
        assertThat(lists).isEmpty();
        assertThat(randomize("E", at("north"), after(closed, "reopen_subgroup")).place())
                .isEqualTo(1);
    }

    @Test
    void askingAgainGivesTheSamePlaceWhateverTheStratumNowIsButOnlyToWhoeverAsked() {
        Randomization first = randomize("E", at("north"), OPEN);
        assertThat(randomize("E", at("south"), OPEN)).isEqualTo(first);
        assertThatThrownBy(() -> randomizer.randomize(
                        "E", at("north"), PROTOCOL, OPEN, new Randomizer.Asker("other", "2", false), Instant.EPOCH))
                .hasMessageContaining("alone may ask")
                .hasMessageNotContaining(first.arm());
        assertThat(made).hasSize(1);
    }

    @Test
    void theSeedIsShownOnlyOnceItsListHasEndedAndAnAlteredListDoesNotVerify() {
        IntStream.range(0, 8).forEach(i -> randomize("E" + i, at("north"), OPEN));
        Map<String, Arm> arms = made.stream()
                .collect(Collectors.toMap(
                        Randomization::participantId, one -> one.assignment(0).arm()));
        RandomizationAudit running = RandomizationAudit.of(lists, made, OPEN, arms);
        assertThat(running.verified()).isTrue();
        assertThat(running.departures()).isEmpty();
        assertThat(Json.compact(running)).doesNotContain(lists.get(0).seed(), "\"block\":1");

        TrialStatus reopened = after(after(OPEN, "lock"), "unlock");
        assertThat(randomize("later", at("north"), reopened).list()).isEqualTo(2);
        RandomizationAudit audit = RandomizationAudit.of(lists, made, reopened, arms);
        assertThat(audit.lists())
                .extracting(RandomizationAudit.Scheme::seed)
                .containsExactly(lists.get(0).seed(), null);
        assertThat(audit.departures()).singleElement().asString().contains("later");

        Randomization second = made.remove(1);
        assertThat(RandomizationAudit.of(lists, made, OPEN, arms).problems())
                .singleElement()
                .asString()
                .contains("follows a gap");
        made.add(new Randomization(
                "t",
                "E1",
                1,
                second.stratum(),
                2,
                second.arm().equals("control") ? "treatment" : "control",
                second.time(),
                "a",
                "a"));
        assertThat(RandomizationAudit.of(lists, made, OPEN, arms).problems())
                .singleElement()
                .asString()
                .contains("another arm");
    }
}
