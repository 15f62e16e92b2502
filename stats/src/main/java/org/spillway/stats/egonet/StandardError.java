package org.spillway.stats.egonet;

/** How the variance of a cell's mean is estimated. */
public enum StandardError {
    /** From the fitted variance and correlation, which all cells share. */
    MODEL,
    /** From the spread of the cell's own egonetworks (CR0). Too small when they are few. */
    SANDWICH,
    /** The sandwich with Kauermann and Carroll's correction for leverage (CR2). */
    SANDWICH_KC
}
