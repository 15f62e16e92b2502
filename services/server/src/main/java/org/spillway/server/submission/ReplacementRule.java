package org.spillway.server.submission;

/** When an arrival replaces what is remembered of its submission. */
public enum ReplacementRule {
    /** Unless it was edited earlier: an export may be an old one. */
    UNLESS_OLDER,
    /** Always: it has just been read from the app. */
    ALWAYS,
    /** Always, and a fact that it states again takes the time that it has now: it is part of a table. */
    AS_DATED,

    /** Never: it is a first version, whose delivery may be repeated after an edit or a deletion. */
    ONLY_IF_NEW
}
