package org.spillway.simulation.validate;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.spillway.simulation.study.StudyResult;
import org.spillway.simulation.study.StudyRunner;
import org.spillway.simulation.study.ValidationStudy;
import org.spillway.trial.format.NumberFormats;

/**
 * One run of the checks.
 *
 * @param only the patterns that choose the checks, or none to run them all
 */
public record Validation(ValidationChecks all, List<String> only, StudyRunner replication) {
    public ValidationChecks chosen() {
        return only.isEmpty() ? all : all.only(only);
    }

    public Qualification run(String version, CommandRunner commands, ValidationProgress progress) throws IOException {
        ValidationChecks chosen = chosen();
        List<ReferenceCase.Verdict> cases = chosen.cases().isEmpty()
                ? List.of()
                : progress.of(
                        NumberFormats.count(chosen.cases().size(), "reference case"),
                        chosen.cases().size(),
                        step -> run(chosen.cases(), commands, step),
                        verdicts -> verdicts.stream().allMatch(ReferenceCase.Verdict::passed));
        List<StudyResult> studies = new ArrayList<>();
        for (ValidationStudy study : chosen.studies()) {
            String label = (studies.size() + 1) + "/" + chosen.studies().size() + " " + study.name();
            studies.add(progress.of(
                    label, replication.trials(), step -> replication.run(study, step), StudyResult::passed));
        }

        List<String> failed = Stream.concat(
                        cases.stream().filter(one -> !one.passed()).map(ReferenceCase.Verdict::name),
                        studies.stream().filter(one -> !one.passed()).map(StudyResult::name))
                .toList();
        return new Qualification(
                version,
                System.getProperty("java.vendor") + " " + Runtime.version(),
                Stream.of("os.name", "os.version", "os.arch")
                        .map(System::getProperty)
                        .collect(Collectors.joining(" ")),
                replication.seed(),
                replication.trials(),
                command(),
                failed.isEmpty(),
                failed.isEmpty() && chosen.size() == all.size() && replication.trials() >= Qualification.TRIALS,
                Qualification.verdict(failed, chosen.size(), all.size(), replication.trials()),
                cases,
                studies);
    }

    private static List<ReferenceCase.Verdict> run(List<ReferenceCase> cases, CommandRunner commands, Runnable step)
            throws IOException {
        List<ReferenceCase.Verdict> verdicts = new ArrayList<>();
        for (ReferenceCase one : cases) {
            verdicts.add(one.run(commands));
            step.run();
        }
        return verdicts;
    }

    /** A pattern that matches a name holds no quote. The threads are left out, since they change nothing. */
    private String command() {
        return "spillway validate --seed " + replication.seed() + " --trials " + replication.trials()
                + only.stream().map(pattern -> " --only '" + pattern + "'").collect(Collectors.joining());
    }
}
