/** Drafts a mapping from an export. Depends on apps, files and trial. */
@NullMarked
package org.spillway.ingest.imports.draft;

import org.jspecify.annotations.NullMarked;
