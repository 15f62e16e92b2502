package org.spillway.trial.event;

/** An index is randomized and names members, who are not treated. Stored by position, so the order is fixed. */
public enum Role {
    INDEX,
    MEMBER
}
