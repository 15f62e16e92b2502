package org.spillway.ingest.files;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** A cell that is merged down several rows holds for each of them, as it looks. */
final class MergedCells {
    private final Deque<Merge> waiting;
    private final Map<Integer, Filled> open = new HashMap<>();

    /** Rows count from 1, and columns from 0. */
    record Merge(int column, int top, int bottom) {}

    private record Filled(String text, int bottom) {}

    MergedCells(List<Merge> merges) {
        waiting = new ArrayDeque<>(
                merges.stream().sorted(Comparator.comparingInt(Merge::top)).toList());
    }

    /** Takes the rows in order. */
    String[] fill(int line, String[] cells) {
        if (waiting.isEmpty() && open.isEmpty()) {
            return cells;
        }
        open.values().removeIf(filled -> filled.bottom < line);
        // A merge alone must not make a row of one that is empty.
        boolean holdsData = Arrays.stream(cells).anyMatch(cell -> !cell.isEmpty());
        int width = open.keySet().stream().mapToInt(column -> column + 1).max().orElse(0);
        String[] all = holdsData ? TableRow.padded(cells, Math.max(width, cells.length)) : cells;
        if (holdsData) {
            open.forEach((column, filled) -> all[column] = filled.text);
        }
        while (!waiting.isEmpty() && waiting.getFirst().top <= line) {
            Merge merge = waiting.removeFirst();
            if (merge.top == line && merge.column < cells.length) {
                open.put(merge.column, new Filled(cells[merge.column], merge.bottom));
            }
        }
        return all;
    }
}
