package org.spillway.stats.regression;

/** The coefficient of one of a model's columns. */
public record Coefficient(String term, Parameter parameter) {}
