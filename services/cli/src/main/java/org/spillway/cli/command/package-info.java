/** The command line. It wires the other packages together, and none of them depends on it. */
@NullMarked
package org.spillway.cli.command;

import org.jspecify.annotations.NullMarked;
