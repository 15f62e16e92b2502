package org.spillway.ingest.imports.apps;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** One version of a session, record or filled form, with all its answers. Its reader fills it in. */
public final class Interview {
    public static final long UNDATED = Long.MIN_VALUE;

    private final String id;
    private final List<AnswerRow> own = new ArrayList<>();
    private final Map<String, List<AnswerRow>> repeats = new LinkedHashMap<>();
    private final Set<String> unread = new LinkedHashSet<>();
    private long editedAt = UNDATED;
    private long revision;
    private boolean withdrawn;

    Interview(String id, AnswerRow first) {
        this.id = id;
        own.add(first);
    }

    /** The app's id for it, which edits do not change. */
    public String id() {
        return id;
    }

    public AnswerRow first() {
        return own.get(0);
    }

    /** The rows with answers about its subject. REDCap has one an event, and EgoWeb one an alter. */
    public List<AnswerRow> own() {
        return own;
    }

    /** The rows of each repeat group, repeating instrument or node type. */
    public Map<String, List<AnswerRow>> repeats() {
        return repeats;
    }

    /** Repeats that have rows in the app, which the export left out. */
    public Set<String> unread() {
        return unread;
    }

    /** Microseconds since 1970, if the app has a time that every change moves. */
    public long editedAt() {
        return editedAt;
    }

    /** Greater in a later version, as far as the app tells. */
    public long revision() {
        return revision;
    }

    /** Whether it was rejected or deleted. */
    public boolean withdrawn() {
        return withdrawn;
    }

    void add(String repeat, AnswerRow row) {
        repeats.computeIfAbsent(repeat, unused -> new ArrayList<>()).add(row);
        unread.remove(repeat);
    }

    void editedAt(long time) {
        editedAt = time;
        revision = time;
    }

    void revision(long number) {
        revision = number;
    }

    void withdrawn(boolean is) {
        withdrawn = is;
    }
}
