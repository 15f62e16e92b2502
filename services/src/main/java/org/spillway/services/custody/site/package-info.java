/** An installation's Kafka, as seen from outside the service. Depends on {@code archive}, {@code kafka} and {@code embedded}. */
@NullMarked
package org.spillway.services.custody.site;

import org.jspecify.annotations.NullMarked;
