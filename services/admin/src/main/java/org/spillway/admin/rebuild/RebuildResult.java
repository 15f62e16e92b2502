package org.spillway.admin.rebuild;

/** What a rebuild read: the trials and entries of the ledger, and the looks and alerts that it left as they were. */
public record RebuildResult(int trials, long ledgerEntries, int looks, int alerts) {
    static final RebuildResult NOTHING = new RebuildResult(0, 0, 0, 0);

    RebuildResult plus(RebuildResult more) {
        return new RebuildResult(
                trials + more.trials, ledgerEntries + more.ledgerEntries, looks + more.looks, alerts + more.alerts);
    }
}
