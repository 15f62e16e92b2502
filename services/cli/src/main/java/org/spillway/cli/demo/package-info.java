/** A simulated trial, streamed through a server of its own and shown as it accrues. Depends on server, client and text. */
@NullMarked
package org.spillway.cli.demo;

import org.jspecify.annotations.NullMarked;
