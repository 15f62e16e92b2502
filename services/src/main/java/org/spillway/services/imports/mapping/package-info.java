/** The file that says what each question of a form means. Depends on files and trial. */
@NullMarked
package org.spillway.services.imports.mapping;

import org.jspecify.annotations.NullMarked;
