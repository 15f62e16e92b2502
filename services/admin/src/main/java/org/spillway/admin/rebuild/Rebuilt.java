package org.spillway.admin.rebuild;

/** What a rebuild read: the trials and entries of the ledger, and the looks and alerts that it left as they were. */
public record Rebuilt(int trials, long ledgerEntries, int looks, int alerts) {
    static final Rebuilt NOTHING = new Rebuilt(0, 0, 0, 0);

    Rebuilt plus(Rebuilt more) {
        return new Rebuilt(
                trials + more.trials, ledgerEntries + more.ledgerEntries, looks + more.looks, alerts + more.alerts);
    }
}
