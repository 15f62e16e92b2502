package org.spillway.simulation.validate;

import java.io.PrintWriter;

/** Runs a command of Spillway in this process. */
@FunctionalInterface
public interface CommandRunner {
    /** Returns the exit status. */
    int run(String[] args, PrintWriter out, PrintWriter err);
}
