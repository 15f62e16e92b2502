package org.spillway.topology.wire;

import java.time.Instant;
import org.apache.commons.codec.digest.DigestUtils;
import org.spillway.avro.Receipt;
import org.spillway.trial.event.Event;
import org.spillway.trial.event.EventWriter;
import org.spillway.trial.event.Times;

/** The receipt by which a processor says that a statement lost to another. It names nobody, and shows no content. */
public final class OverruledReceipt {
    private static final String START = "overruled-";

    private OverruledReceipt() {}

    /** Its sender can work this out. Statements of one fact at one time share it. */
    public static String id(String trial, Event statement) {
        return START
                + DigestUtils.sha256Hex(trial + " " + EventWriter.line(statement.retraction(statement.recordedAt())))
                        .substring(0, 32);
    }

    /** The time is that of the statement that stands. */
    public static Receipt of(String trial, Event statement, long standing) {
        Instant time = Times.instant(standing);
        Receipt receipt = Receipts.of(trial, id(trial, statement), "a statement dated " + time + " stands");
        receipt.setOverruledBy(time);
        return receipt;
    }
}
