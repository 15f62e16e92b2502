package org.spillway.trial.fold;

/** Hears whom each finding is about, as that changes. */
public interface FindingListener {
    FindingListener NONE = (finding, participant, count) -> {};

    /** A count of 0 means that the finding has gone. */
    void changed(Finding finding, String participant, int count);
}
