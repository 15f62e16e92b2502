package org.spillway.trial.rows;

import org.jspecify.annotations.Nullable;

/**
 * A member, as the analyses that need rows see them. It never changes.
 *
 * @param index who named them first
 * @param shared whether other indexes name them too
 * @param subjects by the analysis's position, and null where they have no part in it
 */
@SuppressWarnings("ArrayRecordComponent") // Rows are never compared.
public record MemberRow(
        String id, String index, boolean shared, @Nullable Subject[] subjects) {}
