package org.spillway.trial.rows;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.BiConsumer;

/** A trial's rows at one data cut. Any thread may read them. They come in the order of their ids, however they arrived. */
public final class Rows {
    public static final Rows NONE = new Rows(new IndexRow[0], new MemberRow[0], List.of());

    private final IndexRow[] indexes;
    private final MemberRow[] members;
    private final List<FollowUpRow> people;
    private boolean sorted;

    /** Takes the arrays over. They are sorted only when they are first read, by the thread that fits. */
    public Rows(IndexRow[] indexes, MemberRow[] members, List<FollowUpRow> people) {
        this.indexes = indexes;
        this.members = members;
        this.people = people;
    }

    /** In no order. There are none in a trial with no schedule, no disposition and no adverse event. */
    public List<FollowUpRow> people() {
        return people;
    }

    /** Gives each index, with their members. */
    public void forEachEgonetwork(BiConsumer<IndexRow, List<MemberRow>> visitor) {
        sort();
        List<MemberRow> all = Arrays.asList(members);
        int from = 0;
        for (IndexRow index : indexes) {
            while (from < members.length && members[from].index().compareTo(index.id()) < 0) {
                from++;
            }
            int to = from;
            while (to < members.length && members[to].index().equals(index.id())) {
                to++;
            }
            visitor.accept(index, all.subList(from, to));
            from = to;
        }
    }

    private synchronized void sort() {
        if (!sorted) {
            Arrays.sort(indexes, Comparator.comparing(IndexRow::id));
            Arrays.sort(members, Comparator.comparing(MemberRow::index).thenComparing(MemberRow::id));
            sorted = true;
        }
    }
}
