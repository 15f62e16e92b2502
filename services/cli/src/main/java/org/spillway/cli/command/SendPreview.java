package org.spillway.cli.command;

import java.util.Map;

/**
 * What {@code send} would do, as far as the files alone show.
 *
 * @param protocol whether the input states one
 */
record SendPreview(String trial, boolean dryRun, boolean protocol, long wouldSend, Map<String, Long> events) {
    static SendPreview of(String trial, boolean protocol, Map<String, Long> counts) {
        return new SendPreview(
                trial,
                true,
                protocol,
                counts.values().stream().mapToLong(Long::longValue).sum(),
                counts);
    }

    String text() {
        return "Trial " + trial + ": the input is valid"
                + (protocol ? ", and its protocol would create the trial if that is new.\n" : ".\n")
                + (wouldSend == 0 ? "No events to send." : "Would send " + SendResult.listed(wouldSend, events) + ".")
                + "\nNothing was sent.";
    }
}
