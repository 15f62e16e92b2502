/** An installation's Kafka, as seen from outside the service. Depends on {@code archive} and the runtime. */
@NullMarked
package org.spillway.admin.installation;

import org.jspecify.annotations.NullMarked;
