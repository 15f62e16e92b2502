package org.spillway.ingest.imports.convert;

import java.time.Instant;
import java.time.ZoneId;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.spillway.ingest.files.NameMatching;
import org.spillway.ingest.imports.apps.AnswerRow;
import org.spillway.ingest.imports.apps.Interview;
import org.spillway.ingest.imports.mapping.FollowUpMapping;
import org.spillway.ingest.imports.mapping.MappedField;
import org.spillway.trial.event.Event;
import org.spillway.trial.event.EventFields;
import org.spillway.trial.event.EventValidator;
import org.spillway.trial.event.Times;
import org.spillway.trial.input.InputException;
import org.spillway.trial.input.Limits;
import org.spillway.trial.input.Spelling;

/** Reads dispositions and adverse events from the rows of an interview. */
record FollowUpAnswers(MappedAnswers cells, ZoneId zone) {
    /** The rows that a mapping reads, given the person's own. */
    static List<AnswerRow> rows(FollowUpMapping mapping, List<AnswerRow> own, Interview interview, String source) {
        String from = mapping.from();
        return from == null
                ? own
                : MemberFinder.repeat(from, interview, cause -> new InputException(source, mapping.line(), cause));
    }

    void read(String person, FollowUpMapping mapping, List<AnswerRow> rows, Interview interview, InterviewFacts facts) {
        for (AnswerRow row : rows) {
            Fields fields = new Fields(person, mapping, row, interview);
            if (cells.hold(mapping.when(), List.of(row)) && fields.statesSomething()) {
                Event event;
                try {
                    event = EventValidator.from(mapping.type(), fields);
                } catch (InputException e) {
                    throw row.refuse(e.problems().get(0).cause());
                }
                facts.add(event.at(facts.time()), row);
            }
        }
    }

    private final class Fields implements EventFields {
        private final String person;
        private final FollowUpMapping mapping;
        private final AnswerRow row;
        private final Interview interview;

        Fields(String person, FollowUpMapping mapping, AnswerRow row, Interview interview) {
            this.person = person;
            this.mapping = mapping;
            this.row = row;
            this.interview = interview;
        }

        /** A harm that has a grade or is serious must not go unseen for want of its term, so it is read, and refused. */
        boolean statesSomething() {
            return answer(mapping.mainField()) != null
                    || answer("grade") != null
                    || Boolean.TRUE.equals(NameMatching.truth(Objects.toString(answer("serious"), "")));
        }

        private @Nullable String answer(String field) {
            MappedField question = mapping.fields().get(field);
            return question == null ? null : cells.read(question, row);
        }

        @Override
        public @Nullable String text(String field) {
            if (field.equals("id")) {
                MappedField question = mapping.fields().get(field);
                return question == null ? interview.id() : cells.id(question, List.of(row));
            }
            return field.equals("participant_id") ? person : answer(field);
        }

        @Override
        public @Nullable Double number(String field) {
            String answer = answer(field);
            return answer == null ? null : Double.valueOf(Limits.number(field, answer));
        }

        @Override
        public @Nullable Boolean flag(String field) {
            String answer = answer(field);
            Boolean truth = answer == null ? null : NameMatching.truth(answer);
            if (answer != null && truth == null) {
                throw new InputException(
                        field + " is " + Spelling.quote(answer) + "; expected yes or no. Recode it in the mapping.");
            }
            return truth;
        }

        @Override
        public @Nullable Instant occurredAt() {
            MappedField question = mapping.fields().get("occurred_at");
            String answer = question == null ? null : cells.read(question, row);
            return question == null || answer == null
                    ? null
                    : Times.occurred(Spelling.printable(question.question()), answer, zone);
        }

        /** The interview's time is given afterwards, since it may have none. */
        @Override
        public long recordedAt() {
            return 0;
        }

        @Override
        public Map<String, String> attributes() {
            return Map.of();
        }
    }
}
