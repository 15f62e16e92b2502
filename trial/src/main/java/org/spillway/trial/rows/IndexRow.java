package org.spillway.trial.rows;

import org.jspecify.annotations.Nullable;
import org.spillway.trial.event.Arm;

/**
 * An assigned index, as {@link MemberRow} is a member.
 *
 * @param subgroups null where they have none
 */
@SuppressWarnings("ArrayRecordComponent") // Rows are never compared.
public record IndexRow(String id, Arm arm, @Nullable String[] subgroups, double[][] covariates) {}
