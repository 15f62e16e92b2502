package org.spillway.simulation.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.Instant;
import java.time.ZoneId;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.spillway.simulation.scenario.MessyTrial;
import org.spillway.trial.event.Event;
import org.spillway.trial.event.EventReader;
import org.spillway.trial.event.EventWriter;
import org.spillway.trial.event.Times;
import org.spillway.trial.input.InputException;
import org.spillway.trial.input.Problem;

class EventReaderTest {
    private static final String GOOD = "{\"type\":\"nomination\",\"ego_id\":\"007\",\"alter_id\":7}";

    private static List<Event> read(String text) {
        return EventReader.read(text, "t", ZoneId.of("Africa/Nairobi"), new AtomicLong()::incrementAndGet);
    }

    @Test
    void linesAndArraysReadAlikeAndLaterLinesAreStampedLater() {
        List<Event> expected =
                List.of(new Event.Nomination("007", "7", false, 1), new Event.Nomination("007", "7", false, 2));
        assertThat(read("\ufeff" + GOOD + "\r\n\r\n" + GOOD)).isEqualTo(expected);
        assertThat(read(" [" + GOOD + ",\n" + GOOD + "]\n")).isEqualTo(expected);
        assertThat(read(GOOD.replace("{", "{\n").repeat(2))).isEqualTo(expected);
    }

    @Test
    void everyEventReadsBackAsItWasWritten() {
        List<Event> events = new MessyTrial("t", 1, 50).events();
        assertThat(read(events.stream().map(EventWriter::line).collect(Collectors.joining("\n"))))
                .isEqualTo(events);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            {"type":"outcome","participant_id":"M","outcome":"y"} | value is missing
            {"type":"outcome","participant_id":"M","outcome":"y","value":"12d"} | value is "12d"; expected a number
            {"type":"outcome","participant_id":"M","outcome":"y","value":1e999} | expected a number between
            {"type":"outcome","participant_id":"M","outcome":"y","value":NaN} | not valid JSON
            {"type":"outcome","participant_id":"M","outcome":"y","value":1,"value":2} | Duplicate field
            {"type":"outcome","participant_id":"M","outcome":"y","value":1,"retraced":true} | did you mean "retracted"?
            {"type":"assignment","participant_id":"E","arm":"placebo"} | expected control or treatment
            {"type":"assignment","participant_id":" ","arm":"control"} | participant_id is empty
            {"type":"assignment","participant_id":"\\ud800","arm":"control"} | not valid Unicode
            {"type":"assignment","participant_id":"E","retracted":"yes"} | expected true or false
            {"type":"enrollment","participant_id":"E","role":"index","attributes":{"a":[1]}} | attribute "a" is a list
            {"type":"nomination","ego_id":"E","alter_id":"M","recorded_at":"03/04/2026"} | expected a time such as
            {"type":"nomination","ego_id":"E","alter_id":"M","trial_id":"other"} | the events are for "t"
            {"type":"visit"} | expected enrollment, nomination, assignment, outcome, disposition or adverse_event
            {"type":"nomination","ego_id": | not valid JSON
            42 | expected an event
            """)
    void eachBadLineIsNamedWithItsCause(String bad, String cause) {
        assertThatThrownBy(() -> read(String.join("\n", GOOD, bad, GOOD, bad)))
                .isInstanceOfSatisfying(InputException.class, refusal -> {
                    assertThat(refusal.problems()).extracting(Problem::line).containsExactly(2L, 4L);
                    assertThat(refusal.problems().get(0).cause())
                            .contains(cause)
                            .doesNotContain("Source", "Feature");
                });
    }

    @ParameterizedTest
    @ValueSource(strings = {"[", "[" + GOOD, "[" + GOOD + "] x", "[[[[[[[[[[[[[[", "[null]"})
    void aBrokenArrayIsRefused(String text) {
        assertThatThrownBy(() -> read(text)).isInstanceOf(InputException.class).hasMessageStartingWith("line 1: ");
    }

    @Test
    void anAccentIsTheSameWhetherComposedOrNot() {
        assertThat(read(GOOD.replace("007", "Jose\u0301"))).isEqualTo(read(GOOD.replace("007", "Jos\u00e9")));
    }

    @Test
    void anIdPastTheLimitIsRefused() {
        assertThat(read(GOOD.replace("007", "😀".repeat(256)))).hasSize(1);
        assertThatThrownBy(() -> read(GOOD.replace("007", "x".repeat(257)))).hasMessageContaining("257 characters");
    }

    @ParameterizedTest
    @CsvSource({
        "2026-03-01T10:00:00Z, 2026-03-01T10:00:00Z",
        "2026-03-01T10:00:00.1234567+0200, 2026-03-01T08:00:00.123456Z",
        "2026-03-01 10:00, 2026-03-01T07:00:00Z",
        "2026-03-01, 2026-02-28T21:00:00Z"
    })
    void aTimeWithoutAnOffsetIsInTheProtocolsZone(String written, Instant meant) {
        Event event =
                read(GOOD.replace("}", ",\"recorded_at\":\"" + written + "\"}")).get(0);
        assertThat(Times.instant(event.recordedAt())).isEqualTo(meant);
    }
}
