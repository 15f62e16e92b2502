/** Reads each field app's layout into interviews, and knows nothing of mappings. Depends on files and trial. */
@NullMarked
package org.spillway.ingest.imports.apps;

import org.jspecify.annotations.NullMarked;
