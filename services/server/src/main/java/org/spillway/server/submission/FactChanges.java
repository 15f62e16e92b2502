package org.spillway.server.submission;

import java.util.List;

/** The first facts that are added, changed and retracted, each as a phrase. A changed assignment is never among them. */
public record FactChanges(List<String> added, List<String> changed, List<String> retracted) {
    static final int MOST = 1000;
}
