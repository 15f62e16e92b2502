package org.spillway.reporting.document;

/**
 * What a trial has shown at a data cut, by the rule of its protocol.
 *
 * @param verdict blinded, waiting, continue, benefit, harm, futility or no_effect_shown. Where the protocol does not
 *     say which direction is better, rise and fall stand for benefit and harm
 * @param decision what is asked of the board
 */
public record Conclusion(String verdict, String headline, String decision) {}
