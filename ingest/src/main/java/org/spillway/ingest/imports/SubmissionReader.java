package org.spillway.ingest.imports;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.spillway.ingest.files.ProblemList;
import org.spillway.ingest.files.SimilarIds;
import org.spillway.ingest.imports.apps.AppExport;
import org.spillway.ingest.imports.apps.Interview;
import org.spillway.ingest.imports.apps.KoboReader;
import org.spillway.ingest.imports.apps.OdkJsonReader;
import org.spillway.ingest.imports.apps.RedcapReader;
import org.spillway.ingest.imports.convert.InterviewConverter;
import org.spillway.ingest.imports.draft.MappingGenerator;
import org.spillway.ingest.imports.mapping.Mapping;
import org.spillway.trial.event.Event;
import org.spillway.trial.input.InputException;
import org.spillway.trial.input.Spelling;

/**
 * Reads submissions from an export, or from what an app's API gives. Bad input is an {@link InputException}. Neither
 * it nor a warning ever holds the answer to a question that the mapping does not name.
 */
public final class SubmissionReader {
    private SubmissionReader() {}

    /** The submissions in a file, folder or zip, each once and in its latest version. */
    public static List<Submission> read(ExportFormat format, Path path, Mapping mapping, Consumer<String> warnings) {
        AppExport export = format.read(path, warnings);
        InterviewConverter conversion = new InterviewConverter(export, mapping, warnings);
        boolean lacking = conversion.checkQuestions();
        List<Submission> submissions = convert(export, conversion, mapping, lacking, warnings);
        conversion.checkScope();
        SimilarIds ids = new SimilarIds();
        submissions.forEach(submission ->
                submission.facts().forEach(fact -> fact.participants().forEach(ids::add)));
        ids.warn(export.name(), warnings);
        return submissions;
    }

    /** The same for an earlier export, which may lack questions that were added or first answered since. */
    public static List<Submission> readPrevious(ExportFormat format, Path path, Mapping mapping) {
        Consumer<String> givenThen = warning -> {};
        AppExport export = format.read(path, givenThen);
        return convert(export, new InterviewConverter(export, mapping, givenThen), mapping, false, givenThen);
    }

    /** One submission, as Kobo's webhook posts it and as its API lists it under {@code results}. */
    public static Submission kobo(JsonNode submission, Mapping mapping, Consumer<String> warnings) {
        return one(ExportFormat.KOBO, KoboReader.interview(submission), mapping, warnings);
    }

    /** One entry of {@code value} in ODK Central's {@code Submissions?$expand=*}. */
    public static Submission odk(JsonNode submission, Mapping mapping, Consumer<String> warnings) {
        return one(ExportFormat.ODK, OdkJsonReader.interview(submission), mapping, warnings);
    }

    /** A submission a record, from REDCap's flat, raw JSON array. It must hold every row of each record. */
    public static List<Submission> redcap(JsonNode rows, Mapping mapping, Consumer<String> warnings) {
        AppExport export = new AppExport("REDCap", RedcapReader.HABITS, RedcapReader.interviews(rows));
        InterviewConverter conversion = new InterviewConverter(export, mapping, warnings);
        conversion.checkQuestions();
        return convert(export, conversion, mapping, false, warnings);
    }

    /** A mapping for the export, as commented YAML. It names questions, and never holds an answer. */
    public static String draft(ExportFormat format, Path path, Consumer<String> warnings) {
        return MappingGenerator.of(format.read(path, warnings), Spelling.of(format));
    }

    /** The {@link Submission#id} for REDCap's record id, Kobo's {@code _id} or ODK's {@code __id}. */
    public static String submissionId(String appId, Mapping mapping) {
        return mapping.ids().submission(appId);
    }

    private static Submission one(
            ExportFormat format, Interview interview, Mapping mapping, Consumer<String> warnings) {
        AppExport export = new AppExport(interview.first().source(), format.habits(), List.of(interview));
        return convert(export, new InterviewConverter(export, mapping, warnings), mapping, false, warnings)
                .get(0);
    }

    private static List<Submission> convert(
            AppExport export,
            InterviewConverter conversion,
            Mapping mapping,
            boolean lacking,
            Consumer<String> warnings) {
        Map<String, Long> latest = new HashMap<>();
        export.interviews().forEach(interview -> latest.merge(interview.id(), interview.revision(), Math::max));
        ProblemList problems = new ProblemList();
        Map<Interview, Submission> read = new LinkedHashMap<>();
        Map<String, Interview> firsts = new HashMap<>();
        for (Interview interview : export.interviews()) {
            if (!Long.valueOf(interview.revision()).equals(latest.get(interview.id()))) {
                continue;
            }
            long time = mapping.appTimes() ? interview.editedAt() : Submission.UNKNOWN;
            Submission submission = new Submission(
                    submissionId(interview.id(), mapping),
                    time,
                    conversion.facts(interview, time, problems),
                    lacking && !interview.withdrawn());
            Interview first = firsts.putIfAbsent(interview.id(), interview);
            if (first == null) {
                read.put(interview, submission);
            } else if (!submission.equals(read.get(first))) {
                problems.add(
                        interview
                                .first()
                                .refuse(
                                        "this submission is also at "
                                                + first.first().place()
                                                + " with other answers, and nothing says which is later. Import one export at a time."));
            }
        }
        conversion.finish(problems);
        problems.refuseIfAny();
        warnOfDisagreements(read, warnings);
        return new ArrayList<>(read.values());
    }

    private static void warnOfDisagreements(Map<Interview, Submission> read, Consumer<String> warnings) {
        Map<Event.Key, Map.Entry<Interview, Event>> stated = new HashMap<>();
        List<String> places = new ArrayList<>();
        List<String> twice = new ArrayList<>();
        read.forEach((interview, submission) -> {
            for (Event fact : submission.facts()) {
                Map.Entry<Interview, Event> other = stated.putIfAbsent(fact.key(), Map.entry(interview, fact));
                if (other != null
                        && SubmissionFacts.enrolsAnIndex(fact)
                        && SubmissionFacts.enrolsAnIndex(other.getValue())) {
                    twice.add(interview.first().place() + " and "
                            + other.getKey().first().place());
                }
                if (other != null
                        && !SubmissionFacts.agree(fact, other.getValue())
                        && SubmissionFacts.enrolsAnIndex(fact) == SubmissionFacts.enrolsAnIndex(other.getValue())) {
                    places.add(interview.first().place() + " and "
                            + other.getKey().first().place() + " disagree about one " + Spelling.of(fact.type()));
                }
            }
        });
        if (!twice.isEmpty()) {
            warnings.accept(twice.get(0) + " enrol one index, and were read as one person with the members of both ("
                    + twice.size() + " such in all). If they are two people, give each an id of their own in the app.");
        }
        if (!places.isEmpty()) {
            warnings.accept(places.get(0) + " (" + places.size() + " such in all). The later stands, or without times"
                    + " one is picked by content. Mend it in the app, or tell visits apart in the mapping.");
        }
    }
}
