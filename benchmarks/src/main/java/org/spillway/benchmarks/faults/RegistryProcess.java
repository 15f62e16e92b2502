package org.spillway.benchmarks.faults;

import java.nio.file.Path;
import org.spillway.runtime.embedded.EmbeddedRegistry;

/** The embedded registry as a process of its own, which can be killed. Its arguments are a folder and a port. */
public final class RegistryProcess {
    private RegistryProcess() {}

    public static void main(String[] args) {
        System.out.println(EmbeddedRegistry.start(Path.of(args[0]), Integer.parseInt(args[1]))
                .uri());
    }
}
