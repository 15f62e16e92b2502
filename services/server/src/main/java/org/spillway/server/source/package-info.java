/**
 * Keeps trials in step with KoboToolbox, REDCap and ODK Central. Depends on the importers for what an answer means, and
 * on {@code submission} for what an edit changes. No message here quotes a secret, an answer or an app's response.
 */
@NullMarked
package org.spillway.server.source;

import org.jspecify.annotations.NullMarked;
