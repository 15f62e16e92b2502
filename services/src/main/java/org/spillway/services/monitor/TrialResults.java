package org.spillway.services.monitor;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentSkipListMap;
import org.jspecify.annotations.Nullable;
import org.spillway.trial.interim.Alert;
import org.spillway.trial.interim.Look;
import org.spillway.trial.report.View;

/** What the monitor holds for one trial. The follower writes it, and requests read it. */
final class TrialResults {
    /** Still encoded, because at a start all but the last are passed over. */
    final Map<View, byte[]> latest = new ConcurrentHashMap<>();

    final Map<Integer, Look> looks = new ConcurrentSkipListMap<>();
    final Map<String, Alert> alerts = new ConcurrentHashMap<>();
    final Trail deadLetters = new Trail();

    /** By kind, a slash, and the participant. */
    final ConcurrentSkipListMap<String, Monitor.Concerned> findings = new ConcurrentSkipListMap<>();

    volatile @Nullable Amended protocol;

    private final Trail open = new Trail();
    private final Trail closed = new Trail();
    private final Course openCourse = new Course();
    private final Course closedCourse = new Course();

    Course course(View view) {
        return view == View.OPEN ? openCourse : closedCourse;
    }

    Trail history(View view) {
        return view == View.OPEN ? open : closed;
    }
}
