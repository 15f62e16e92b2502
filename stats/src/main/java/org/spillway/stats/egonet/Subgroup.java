package org.spillway.stats.egonet;

/** The two arms of one subgroup of indexes. */
public record Subgroup(Cell control, Cell treated) {
    public long egonetworks() {
        return control.egonetworks() + treated.egonetworks();
    }
}
