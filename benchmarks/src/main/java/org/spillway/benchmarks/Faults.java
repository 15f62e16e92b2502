package org.spillway.benchmarks;

import java.util.Arrays;
import org.spillway.benchmarks.faults.Suite;
import picocli.CommandLine;

/** Starts the fault suite. It keeps its logs in a folder of its own, because the scratch folder goes at the end. */
public final class Faults {
    private Faults() {}

    public static void main(String[] args) {
        System.exit(new CommandLine(new Suite())
                .setCaseInsensitiveEnumValuesAllowed(true)
                .execute(Arrays.copyOfRange(args, 1, args.length)));
    }
}
