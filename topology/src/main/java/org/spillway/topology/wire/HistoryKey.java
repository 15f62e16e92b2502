package org.spillway.topology.wire;

/** The key of a report on a history topic: its trial and its data cut. */
public record HistoryKey(String trial, long offset) {
    /** The most reports kept under one version of a protocol. It is even. */
    public static final int MOST = 256;

    public static HistoryKey parse(String text) {
        int slash = text.indexOf('/');
        return new HistoryKey(text.substring(0, slash), Long.parseLong(text.substring(slash + 1)));
    }

    public String text() {
        return trial + "/" + offset;
    }
}
