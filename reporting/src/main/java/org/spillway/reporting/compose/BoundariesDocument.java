package org.spillway.reporting.compose;

import java.util.List;
import java.util.Locale;
import org.spillway.reporting.document.Cell;
import org.spillway.reporting.document.Document;
import org.spillway.reporting.document.Section;
import org.spillway.reporting.document.SectionBuilder;
import org.spillway.reporting.document.TableBuilder;
import org.spillway.trial.format.NumberFormats;
import org.spillway.trial.plan.BoundariesResult;

/** The boundaries of planned looks for people. */
public final class BoundariesDocument {
    private BoundariesDocument() {}

    public static Document of(BoundariesResult result) {
        TableBuilder table =
                new TableBuilder("boundaries", "").numbers("Look", "Fraction", "Boundary", "Nominal p", "Alpha spent");
        for (BoundariesResult.Look look : result.looks()) {
            table.row(
                    Cell.count((long) look.look()),
                    new Cell(NumberFormats.exact(look.fraction()), look.fraction()),
                    look.boundary() == null ? new Cell("inf", null) : Cell.fixed(look.boundary(), 3),
                    chance(look.nominalP()),
                    chance(look.alphaSpent()));
        }
        SectionBuilder section = new SectionBuilder("boundaries", "", Section.Part.BODY)
                .add(table)
                .note(
                        "A look crosses when |z| passes its boundary, which is when its two-sided p-value is under the nominal p. Alpha spent counts that look and all before it.");
        if (result.looks().get(result.looks().size() - 1).fraction() < 1) {
            section.caution("The last look is before the end of the trial, so some alpha is left.");
        }
        return Document.of(
                "Boundaries: " + result.spending() + " spending, two-sided alpha "
                        + NumberFormats.exact(result.alpha()),
                List.of(section));
    }

    private static Cell chance(double p) {
        return new Cell(p > 0 && p < 0.0001 ? String.format(Locale.ROOT, "%.1e", p) : NumberFormats.fixed(p, 5), p);
    }
}
