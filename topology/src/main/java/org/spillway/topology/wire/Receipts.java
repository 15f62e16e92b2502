package org.spillway.topology.wire;

import org.jspecify.annotations.Nullable;
import org.spillway.avro.Receipt;
import org.spillway.trial.interim.Look;
import org.spillway.trial.randomize.Randomization;

/** The answers to commands and decisions. */
public final class Receipts {
    private Receipts() {}

    /** With a null refusal, it was carried out. */
    public static Receipt of(String trial, String id, @Nullable String refusal) {
        Receipt receipt = new Receipt();
        receipt.setTrialId(trial);
        receipt.setCommandId(id);
        receipt.setRefusal(refusal);
        return receipt;
    }

    public static Receipt of(String id, Look look) {
        Receipt receipt = of(look.trial(), id, null);
        receipt.setLook(look.look());
        return receipt;
    }

    public static Receipt of(String id, Randomization made) {
        Receipt receipt = of(made.trialId(), id, null);
        receipt.setArm(made.arm());
        receipt.setStratum(made.stratum());
        receipt.setRandomizedAt(made.time());
        return receipt;
    }
}
