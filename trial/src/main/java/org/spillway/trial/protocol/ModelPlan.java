package org.spillway.trial.protocol;

import com.fasterxml.jackson.databind.JsonNode;

/**
 * A cluster or network model that the protocol asks for.
 *
 * @param options the whole entry as written, for the method to interpret
 */
public record ModelPlan(String name, String method, JsonNode options) {}
