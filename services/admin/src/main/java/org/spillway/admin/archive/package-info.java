/** The backup file: its format, and the records and schemas in it. Depends on {@code topology} and {@code embedded}. */
@NullMarked
package org.spillway.admin.archive;

import org.jspecify.annotations.NullMarked;
