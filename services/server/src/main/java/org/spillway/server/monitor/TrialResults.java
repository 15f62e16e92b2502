package org.spillway.server.monitor;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentSkipListMap;
import org.jspecify.annotations.Nullable;
import org.spillway.runtime.disk.DiskMap;
import org.spillway.trial.interim.Alert;
import org.spillway.trial.interim.Look;
import org.spillway.trial.protocol.Protocol;
import org.spillway.trial.report.View;
import org.spillway.trial.status.TrialStatus;

/** What the monitor holds for one trial. The follower writes it, and requests read it. */
final class TrialResults {
    /** Still encoded, because at a start all but the last are passed over. */
    final Map<View, byte[]> latest = new ConcurrentHashMap<>();

    final Map<Integer, Look> looks = new ConcurrentSkipListMap<>();
    final Map<String, RecordIndex.Place> lookReports = new ConcurrentHashMap<>();
    final Map<String, Alert> alerts = new ConcurrentHashMap<>();

    /** By version. */
    final Map<Integer, Protocol> protocols = new ConcurrentHashMap<>();

    final RecordIndex deadLetters;

    volatile @Nullable ProtocolInForce protocol;
    volatile @Nullable TrialStatus status;

    /** The data cut at which that protocol came into force. */
    volatile long amendedAt;

    private final ReportHistory open;
    private final ReportHistory closed;

    TrialResults(DiskMap disk) {
        deadLetters = new RecordIndex(disk.within("letters"));
        open = new ReportHistory(disk.within("open"));
        closed = new ReportHistory(disk.within("closed"));
    }

    ReportHistory past(View view) {
        return view == View.OPEN ? open : closed;
    }
}
