package org.spillway.reporting.text;

import java.util.Locale;
import org.spillway.trial.plan.BoundariesResult;

/** The boundaries of planned looks for people. */
public final class BoundariesText {
    private BoundariesText() {}

    public static String of(BoundariesResult result, TerminalStyle style) {
        TextTable table = new TextTable().numbers("Look", "Fraction", "Boundary", "Nominal p", "Alpha spent");
        for (BoundariesResult.Look look : result.looks()) {
            table.row(
                    NumberFormats.count(look.look()),
                    NumberFormats.exact(look.fraction()),
                    look.boundary() == null ? "inf" : NumberFormats.fixed(look.boundary(), 3),
                    chance(look.nominalP()),
                    chance(look.alphaSpent()));
        }
        TextPage page = new TextPage(style)
                .title("Boundaries: " + result.spending() + " spending, two-sided alpha "
                        + NumberFormats.exact(result.alpha()))
                .table(table)
                .gap()
                .note("A look crosses when |z| passes its boundary, which is when its two-sided p-value is under the "
                        + "nominal p. Alpha spent counts that look and all before it.");
        if (result.looks().get(result.looks().size() - 1).fraction() < 1) {
            page.gap()
                    .paragraph("The last look is before the end of the trial, so some alpha is left.", style::caution);
        }
        return page.toString();
    }

    private static String chance(double p) {
        return p > 0 && p < 0.0001 ? String.format(Locale.ROOT, "%.1e", p) : NumberFormats.fixed(p, 5);
    }
}
