package org.spillway.reporting.text;

import java.util.List;
import org.spillway.trial.input.Spelling;
import org.spillway.trial.interim.Alert;
import org.spillway.trial.interim.Look;

/** Looks and alerts, for people to read. */
public final class LooksAndAlertsText {
    private LooksAndAlertsText() {}

    public static String looks(String trial, List<Look> looks, TerminalStyle style) {
        TextPage page = new TextPage(style).title("Trial " + Spelling.printable(trial) + ": formal looks (unblinded)");
        if (looks.isEmpty()) {
            return page.paragraph("No look has been taken.").toString();
        }
        TextTable table = new TextTable()
                .numbers("Look", "Fraction", "Offset", "Spillover", "SE", "z", "Boundary", "Alpha spent")
                .words("Decision");
        for (Look look : looks) {
            EstimateFormat digits = EstimateFormat.of(look.se());
            table.row(
                    Integer.toString(look.look()),
                    NumberFormats.percent(look.fraction()),
                    String.valueOf(look.asOf().offset()),
                    digits.number(look.estimate()),
                    digits.number(look.se()),
                    NumberFormats.fixed(look.z(), 3),
                    NumberFormats.fixed(look.boundary(), 3),
                    NumberFormats.fixed(look.alphaSpent(), 5),
                    Spelling.printable(look.decision()).replace('_', ' '));
        }
        return page.table(table)
                .gap()
                .note("A look never changes. For the whole report behind one: spillway report --trial "
                        + Spelling.printable(trial) + " --view closed --as-of OFFSET")
                .toString();
    }

    public static String alerts(String trial, List<Alert> alerts, TerminalStyle style) {
        TextPage page = new TextPage(style).title("Trial " + Spelling.printable(trial) + ": alerts");
        if (alerts.isEmpty()) {
            return page.paragraph("There are none.").toString();
        }
        TextTable table = new TextTable()
                .drawing("Raised")
                .drawing("Kind")
                .drawing("State")
                .words("Message");
        alerts.forEach(alert -> table.row(
                Spelling.printable(alert.raisedAt()).replaceFirst("T(\\d\\d:\\d\\d).*", " $1"),
                Spelling.printable(alert.kind()),
                alert.resolved() ? "resolved" : "standing",
                Spelling.printable(alert.message())));
        return page.table(table).gap().note("Times are UTC.").toString();
    }
}
