package org.spillway.trial.roster;

import java.util.List;

/**
 * The people of a trial, as one view may see them.
 *
 * @param flows one for each analysis, in the protocol's order
 */
public record Roster(List<ParticipantFlow> flows, BaselineAttributes indexes, BaselineAttributes members) {}
