/** Describes the API as OpenAPI 3.1, from its routes and the records they answer with. Depends on {@code trial}. */
@NullMarked
package org.spillway.server.openapi;

import org.jspecify.annotations.NullMarked;
