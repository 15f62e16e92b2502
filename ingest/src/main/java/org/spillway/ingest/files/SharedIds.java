package org.spillway.ingest.files;

import java.util.BitSet;
import java.util.Collection;

/**
 * Tells which egonetworks of a flat file have people in common with others. It keeps two bits for an id's hash and not
 * the id, so it may take a lone egonetwork for a linked one, but never the reverse.
 */
final class SharedIds {
    private static final int BITS_AN_ID = 128;

    private final int mask;
    private final BitSet seen;
    private final BitSet repeated;

    SharedIds(Collection<IndexRows> indexes) {
        long ids = indexes.stream().mapToLong(index -> 1 + index.members.size()).sum();
        mask = Integer.highestOneBit((int) Math.min(1 << 30, (ids + 1) * BITS_AN_ID)) - 1;
        seen = new BitSet(mask + 1);
        repeated = new BitSet(mask + 1);
        for (IndexRows index : indexes) {
            add(index.id);
            index.members.forEach(member -> add(member.id()));
        }
    }

    private void add(String id) {
        (seen.get(slot(id)) ? repeated : seen).set(slot(id));
    }

    boolean mayBeLinked(IndexRows index) {
        for (IndexRows.Member member : index.members) {
            if (repeated.get(slot(member.id()))) {
                return true;
            }
        }
        return repeated.get(slot(index.id));
    }

    private int slot(String id) {
        return id.hashCode() & mask;
    }
}
