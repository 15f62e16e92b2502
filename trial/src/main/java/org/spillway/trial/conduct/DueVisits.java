package org.spillway.trial.conduct;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.spillway.trial.input.InputException;
import org.spillway.trial.input.Spelling;
import org.spillway.trial.protocol.Protocol;
import org.spillway.trial.protocol.ScheduledVisit;
import org.spillway.trial.rows.Rows;

/**
 * The visits that field staff have yet to make, as of a day. It shows no arm.
 *
 * @param items by site, and then with the window that closes first at the top
 */
public record DueVisits(String date, List<DueVisit> items) {
    public static final int USUAL_DAYS_AHEAD = 14;

    /** The state is overdue once the window has closed, due while it is open, and upcoming before. */
    public record DueVisit(
            String state,
            String site,
            String participantId,
            String role,
            String indexId,
            String visit,
            String opens,
            String target,
            String closes) {}

    /**
     * Whoever has a disposition is left out. So is a missed visit, once a later one has been made or has fallen due.
     *
     *
     * @param site or null for all
     * @param ahead in how many days a window must open to be listed
     */
    public static DueVisits of(Protocol protocol, Rows rows, LocalDate day, @Nullable String site, int ahead) {
        if (protocol.design().visits().isEmpty()) {
            throw new InputException("the protocol has no design.visits, so nobody is ever due");
        }
        Cohort cohort = Cohort.of(protocol, rows, day);
        if (cohort == null) {
            return new DueVisits(day.toString(), List.of());
        }
        List<String> sites =
                cohort.randomized().map(cohort::site).distinct().sorted().toList();
        if (site != null && !sites.contains(site)) {
            throw new InputException(
                    sites.isEmpty() ? "no site has a randomized index yet" : Spelling.unknown("site", site, sites));
        }
        return new DueVisits(
                day.toString(),
                cohort.randomized()
                        .filter(person ->
                                person.row().departure() == null && (site == null || site.equals(cohort.site(person))))
                        .flatMap(person -> of(cohort, person, ahead).stream())
                        .sorted(Comparator.comparing(DueVisit::site)
                                .thenComparing(DueVisit::closes)
                                .thenComparing(DueVisit::indexId)
                                .thenComparing(DueVisit::role)
                                .thenComparing(DueVisit::participantId))
                        .toList());
    }

    private static List<DueVisit> of(Cohort cohort, Cohort.Person person, int ahead) {
        List<DueVisit> visits = new ArrayList<>();
        int today = cohort.day - person.start();
        boolean overtaken = false;
        for (int v = cohort.schedule().size() - 1; v >= 0; v--) {
            ScheduledVisit plan = cohort.schedule().get(v);
            boolean done = cohort.state(person, v).isDone();
            boolean late = today > plan.closes();
            if (!done && plan.opens() <= today + ahead && !(late && overtaken)) {
                visits.add(new DueVisit(
                        late ? "overdue" : today >= plan.opens() ? "due" : "upcoming",
                        cohort.site(person),
                        person.row().id(),
                        Spelling.of(person.role()),
                        person.egonetwork(),
                        plan.name(),
                        Cohort.date(person.start() + plan.opens()),
                        Cohort.date(person.start() + plan.day()),
                        Cohort.date(person.start() + plan.closes())));
            }
            overtaken |= done || today >= plan.opens();
        }
        return visits;
    }
}
