package org.spillway.reporting.compose;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.spillway.trial.input.Spelling;
import org.spillway.trial.report.Report;

/** The commands that make a report again, quoted for a POSIX shell. None holds a token or a server's address. */
public final class ReproductionCommands {
    private static final Pattern PLAIN = Pattern.compile("[\\w@%+:,./-][\\w@%+=:,./-]*");
    private static final int LONGEST_ID = 64;

    private ReproductionCommands() {}

    /** For a report from a server. */
    public static String report(Report report) {
        List<String> words = new ArrayList<>(List.of(
                "spillway",
                "report",
                "--trial",
                report.trial(),
                "--view",
                report.view(),
                "--as-of",
                String.valueOf(report.asOf().offset())));
        Optional.ofNullable(report.cutoff()).ifPresent(cutoff -> words.addAll(List.of("--cutoff", cutoff.date())));
        words.addAll(List.of("--out", stem(report) + ".html"));
        return quoted(words);
    }

    /** For a report from files, given the arguments as typed. Where and how it was written are no part of a report. */
    public static String analyze(List<String> arguments, Report report) {
        List<String> words = new ArrayList<>(List.of("spillway"));
        int end = arguments.contains("--") ? arguments.indexOf("--") : arguments.size();
        int next = 0;
        while (next < end) {
            String word = arguments.get(next++);
            if (word.equals("--out") || word.equals("--format")) {
                next++;
            } else if (!word.startsWith("--out=") && !word.startsWith("--format=")) {
                words.add(word);
            }
        }
        words.addAll(List.of("--out", stem(report) + ".html"));
        words.addAll(arguments.subList(end, arguments.size()));
        return quoted(words);
    }

    /** The start of a file's name: the trial, the view and the cut, in characters that are safe in a header. */
    static String stem(Report report) {
        String id = report.trial().replaceAll("[^A-Za-z0-9._-]", "_");
        Long offset = report.asOf().offset();
        return id.substring(0, Math.min(id.length(), LONGEST_ID)) + "-" + report.view()
                + (offset == null ? "" : "-" + offset)
                + Optional.ofNullable(report.cutoff())
                        .map(cutoff -> "-to-" + cutoff.date())
                        .orElse("");
    }

    private static String quoted(List<String> words) {
        return words.stream().map(ReproductionCommands::quoted).collect(Collectors.joining(" "));
    }

    private static String quoted(String word) {
        if (!Spelling.printable(word).equals(word)) {
            return "$'" + Spelling.printable(word.replace("\\", "\\\\").replace("'", "\\'")) + "'";
        }
        return PLAIN.matcher(word).matches() ? word : "'" + word.replace("'", "'\\''") + "'";
    }
}
