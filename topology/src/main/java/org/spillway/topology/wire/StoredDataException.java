package org.spillway.topology.wire;

/** Something that Spillway stored cannot be read, and must not be passed over. The message is for the user. */
public class StoredDataException extends IllegalStateException {
    private static final long serialVersionUID = 1L;

    public StoredDataException(String message) {
        super(message);
    }

    /** The cause is left out, since it may quote an arm. */
    public static StoredDataException inLedger(int partition, long offset) {
        return new StoredDataException("The ledger's entry at offset " + offset + " of partition " + partition
                + " cannot be read. Check that the schema registry is this installation's, or else restore a backup.");
    }
}
