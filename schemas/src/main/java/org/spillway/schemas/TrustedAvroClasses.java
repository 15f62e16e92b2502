package org.spillway.schemas;

import org.apache.avro.util.ClassSecurityValidator;

/** Avro instantiates only the classes that it has been told to trust. */
public final class TrustedAvroClasses {
    private static final String PACKAGE = "org.spillway.avro";

    static {
        ClassSecurityValidator.setGlobal(ClassSecurityValidator.composite(
                ClassSecurityValidator.getGlobal(), type -> type.getName().startsWith(PACKAGE + ".")));
    }

    private TrustedAvroClasses() {}

    /** Trusts Spillway's generated classes. {@link WireFormat} calls it; so must code that uses Avro's own readers. */
    public static void trust() {
        // Loading this class has done the work, exactly once.
    }
}
