/**
 * What is known about every trial, read from the result topics alone. So any instance can answer for any trial, and none
 * shows a number that a crash could take back. Depends on {@code kafka}.
 */
@NullMarked
package org.spillway.server.monitor;

import org.jspecify.annotations.NullMarked;
