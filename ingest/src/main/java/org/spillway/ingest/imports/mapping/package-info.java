/** The file that says what each question of a form means. Depends on files and trial. */
@NullMarked
package org.spillway.ingest.imports.mapping;

import org.jspecify.annotations.NullMarked;
