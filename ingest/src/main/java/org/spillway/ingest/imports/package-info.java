/** Turns what field apps export into submissions, and edits into events. Depends on its subpackages, files and trial. */
@NullMarked
package org.spillway.ingest.imports;

import org.jspecify.annotations.NullMarked;
