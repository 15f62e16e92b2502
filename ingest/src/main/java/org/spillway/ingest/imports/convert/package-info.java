/** Applies a mapping to interviews. Depends on apps, mapping, files and trial. */
@NullMarked
package org.spillway.ingest.imports.convert;

import org.jspecify.annotations.NullMarked;
