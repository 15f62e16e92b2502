package org.spillway.topology.state;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import org.spillway.topology.wire.LedgerMessage;
import org.spillway.trial.event.Times;
import org.spillway.trial.fold.Fold;
import org.spillway.trial.refit.RefitCache;
import org.spillway.trial.refit.Reports;
import org.spillway.trial.report.ComputedBy;
import org.spillway.trial.report.Report;
import org.spillway.trial.version.Versions;

/**
 * How far a trial has come in its ledger.
 *
 * @param offset of the last event or amendment folded, or -1
 * @param receivedAt that entry's time of receipt, in microseconds
 * @param methodVersion in use at that time
 * @param reported the offset of the last report published, or -1
 * @param reportedBy the {@linkplain Versions#all versions} that made that report
 */
public record LedgerPosition(long offset, long receivedAt, int methodVersion, long reported, String reportedBy) {
    public static final LedgerPosition START = new LedgerPosition(-1, 0, 0, -1, Versions.all());

    /** Format 1 had neither version. */
    static final int FORMAT = 2;

    public LedgerPosition after(LedgerMessage entry, long at) {
        return new LedgerPosition(at, entry.receivedAt(), entry.methodVersion(), reported, reportedBy);
    }

    public LedgerPosition reportedTo(long cut) {
        return new LedgerPosition(offset, receivedAt, methodVersion, cut, Versions.all());
    }

    public boolean isReported() {
        return reported == offset && !wasReportedByOtherCode();
    }

    public boolean wasReportedByOtherCode() {
        return !reportedBy.equals(START.reportedBy);
    }

    /** The data cut that ends here, for a fold that has come this far. */
    public Report.AsOf cut(Fold fold) {
        return new Report.AsOf(
                offset, Times.instant(receivedAt).toString(), fold.summary().protocolVersion());
    }

    public Reports reports(Fold fold, RefitCache cache) {
        return new Reports(fold.snapshot(), cut(fold), ComputedBy.onDataFrom(methodVersion), cache);
    }

    void write(DataOutput out) throws IOException {
        out.writeLong(offset);
        out.writeLong(receivedAt);
        out.writeInt(methodVersion);
        out.writeLong(reported);
        out.writeUTF(reportedBy);
    }

    static LedgerPosition read(DataInput in, int format) throws IOException {
        return format == 1
                ? new LedgerPosition(in.readLong(), in.readLong(), 1, in.readLong(), "")
                : new LedgerPosition(in.readLong(), in.readLong(), in.readInt(), in.readLong(), in.readUTF());
    }
}
