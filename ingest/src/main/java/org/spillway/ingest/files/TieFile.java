package org.spillway.ingest.files;

import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.spillway.trial.input.InputException;

/**
 * A table of who is tied to whom: an edge list, a list of all pairs with a column that says which are ties, a wide list
 * with a row a person, or a matrix.
 *
 * @param ends the column of one end and then those of the others, or empty to tell them from the file
 * @param value the column in which 0 means no tie, or null to tell it from the file
 */
public record TieFile(
        Path path, List<String> ends, @Nullable String value) {
    public TieFile {
        if (ends.size() == 1) {
            throw new InputException("--tie-columns names one column; expected two or more, as in ego,alter");
        }
    }
}
