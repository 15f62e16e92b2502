package org.spillway.trial.totals;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.time.LocalDate;
import org.spillway.trial.event.Arm;

/**
 * The key of one entry in the totals.
 *
 * @param analysis its position in the protocol
 * @param size the members with an outcome in each of its egonetworks, which may be 0
 */
public record TotalsKey(int analysis, Scope scope, String subgroup, Arm arm, int size) {
    /** Counts the indexes enrolled on a day, which stands in place of the size. It belongs to no analysis or arm. */
    public static TotalsKey enrolledOn(LocalDate day) {
        return new TotalsKey(-1, Scope.ENROLLED, "", Arm.CONTROL, Math.toIntExact(day.toEpochDay()));
    }

    /** The subgroup holds the outcome's name and then the visit, and the size says where the name ends. */
    public static TotalsKey unusedOutcome(String outcome, String visit) {
        return new TotalsKey(-1, Scope.UNUSED_OUTCOME, outcome + visit, Arm.CONTROL, outcome.length());
    }

    public static TotalsKey textCovariate(String name) {
        return new TotalsKey(-1, Scope.TEXT_COVARIATE, name, Arm.CONTROL, 0);
    }

    /** Totals are kept under both overlap rules at once. Stored by position, so the order is fixed. */
    public enum Scope {
        /** Egonetworks that are the same under both rules, as most are. */
        EITHER_RULE,
        /** The others, without their shared members. */
        EXCLUDE_RULE,
        /** The others, with the shared members whom they named first. */
        FIRST_RULE,
        /** The indexes' own outcomes, each as an egonetwork of one. */
        INDEXES,
        /** Enrolments by day. */
        ENROLLED,
        /** Outcomes that nothing reads, by name and visit. */
        UNUSED_OUTCOME,
        /** People whose value of a covariate is text, by its name. */
        TEXT_COVARIATE
    }

    public void write(DataOutput out) throws IOException {
        out.writeByte(analysis);
        out.writeByte(scope.ordinal());
        out.writeUTF(subgroup);
        out.writeByte(arm.ordinal());
        out.writeInt(size);
    }

    public static TotalsKey read(DataInput in) throws IOException {
        return new TotalsKey(
                in.readByte(), Scope.values()[in.readByte()], in.readUTF(), Arm.values()[in.readByte()], in.readInt());
    }
}
