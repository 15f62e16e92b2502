package org.spillway.trial.protocol;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayList;
import java.util.List;
import org.spillway.trial.input.DocumentNode;
import org.spillway.trial.input.Spelling;

/**
 * A visit of the schedule.
 *
 * @param day its target, in days from the index's assignment
 * @param opens the first day of its window, counted likewise
 * @param closes the last
 */
public record ScheduledVisit(String name, int day, int opens, int closes) {
    private static final int MOST = 100;
    private static final int LAST_DAY = 36_500;

    static List<ScheduledVisit> read(DocumentNode list) {
        List<ScheduledVisit> visits = new ArrayList<>();
        for (DocumentNode node : list.list(MOST)) {
            node.allow("name", "day", "window");
            String name = node.get("name").label();
            int day = days(node.get("day"));
            List<DocumentNode> window = node.get("window").list(2);
            if (window.size() != 2) {
                throw node.get("window")
                        .refuse(
                                "visit " + Spelling.quote(name)
                                        + " needs a window: the days before and after its day that count as on time, as in [-14, 30]");
            }
            ScheduledVisit visit = new ScheduledVisit(name, day, day + days(window.get(0)), day + days(window.get(1)));
            node.get("window")
                    .require(
                            visit.opens <= day && day <= visit.closes,
                            "the window of visit " + Spelling.quote(name)
                                    + " is counted from its day, so it must hold 0, as in [-14, 30]");
            node.get("name")
                    .require(
                            visits.stream().noneMatch(other -> other.name.equals(name)),
                            "two visits are named " + Spelling.quote(name));
            node.get("day")
                    .require(
                            visits.stream().allMatch(other -> other.day < day),
                            "visit " + Spelling.quote(name) + " must have a later day than those listed before it");
            visits.add(visit);
        }
        return List.copyOf(visits);
    }

    private static int days(DocumentNode node) {
        return (int) node.number(
                days -> Math.abs(days) <= LAST_DAY && days == Math.rint(days),
                "a whole number of days, up to " + LAST_DAY);
    }

    void write(ObjectNode node) {
        node.put("name", name)
                .put("day", day)
                .putArray("window")
                .add(opens - day)
                .add(closes - day);
    }
}
