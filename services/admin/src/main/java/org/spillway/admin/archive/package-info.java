/** The backup file: its format, and the records and schemas in it. Depends on the runtime. */
@NullMarked
package org.spillway.admin.archive;

import org.jspecify.annotations.NullMarked;
