package org.spillway.trial.fold;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.spillway.trial.event.Arm;
import org.spillway.trial.input.Limits;
import org.spillway.trial.totals.MemberSums;

/** One ego's cluster: whom they named, where it belongs in each analysis, and its members' sums. */
public final class Egonetwork extends StoreEntry {
    /** Everyone whose nomination by this ego has been stated or retracted. */
    final List<String> named = new ArrayList<>(4);

    /** The nominations that stand, but for the ego's of themselves. */
    int nominations;

    boolean egoIsIndex;

    /** The date of the ego's assignment. */
    long assignedAt = Fact.NEVER;

    /** When that assignment was first stated, if it has a date. */
    long assignmentStatedAt = Fact.NEVER;

    /** Null while the ego is not an assigned index. */
    @Nullable
    Arm arm;

    /** One for each analysis. */
    Part[] parts = {};

    public Egonetwork(String id) {
        super(id);
    }

    /** Forgets what was derived under an earlier protocol. */
    void reset(int analyses) {
        arm = null;
        parts = new Part[analyses];
        Arrays.setAll(parts, analysis -> new Part());
    }

    boolean isTooLarge() {
        return nominations > Limits.MEMBERS_AN_INDEX;
    }

    @Override
    public void write(DataOutput out) throws IOException {
        super.write(out);
        out.writeInt(named.size());
        for (String alter : named) {
            out.writeUTF(alter);
        }
        out.writeInt(nominations);
        out.writeBoolean(egoIsIndex);
        out.writeLong(assignedAt);
        out.writeLong(assignmentStatedAt);
        out.writeByte(arm == null ? -1 : arm.ordinal());
        out.writeByte(parts.length);
        for (Part part : parts) {
            out.writeUTF(part.subgroup == null ? "" : part.subgroup);
            out.writeByte(part.covariates.length);
            for (double value : part.covariates) {
                out.writeDouble(value);
            }
            part.sole.write(out);
            part.shared.write(out);
        }
    }

    @Override
    public void read(DataInput in, int format) throws IOException {
        super.read(in, format);
        for (int left = in.readInt(); left > 0; left--) {
            named.add(in.readUTF());
        }
        nominations = in.readInt();
        egoIsIndex = in.readBoolean();
        assignedAt = format > 2 ? in.readLong() : Fact.NEVER;
        assignmentStatedAt = format > 2 ? in.readLong() : Fact.NEVER;
        int storedArm = in.readByte();
        reset(in.readByte());
        arm = storedArm < 0 ? null : Arm.values()[storedArm];
        for (Part part : parts) {
            String subgroup = in.readUTF();
            part.subgroup = subgroup.isEmpty() ? null : subgroup;
            part.covariates = new double[in.readByte()];
            for (int a = 0; a < part.covariates.length; a++) {
                part.covariates[a] = in.readDouble();
            }
            part.sole = MemberSums.read(in);
            part.shared = MemberSums.read(in);
        }
    }

    /** The egonetwork's part in one analysis. */
    static final class Part {
        /** Null while the index has none that the analysis plans. */
        @Nullable
        String subgroup;

        /** Those that the index supplies. */
        double[] covariates = Participant.NO_COVARIATES;

        /** Members whom no other index names. */
        MemberSums sole = MemberSums.NONE;

        /** Members whom other indexes named later. */
        MemberSums shared = MemberSums.NONE;
    }
}
