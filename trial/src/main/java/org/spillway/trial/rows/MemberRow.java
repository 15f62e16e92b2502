package org.spillway.trial.rows;

/**
 * A member, as the analyses that need rows see them. It never changes, and the arrays are by the analysis's position.
 *
 * @param index who named them first
 * @param shared whether other indexes name them too
 * @param outcomes NaN where there is none
 * @param covariates with NaN for any that is lacking, and 0 for those that the index supplies
 */
@SuppressWarnings("ArrayRecordComponent") // Rows are never compared.
public record MemberRow(String id, String index, boolean shared, double[] outcomes, double[][] covariates) {}
