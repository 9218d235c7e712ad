package io.tidegraph.queries.rules;

import java.util.List;
import java.util.Optional;

/**
 * A stored rule.
 *
 * @param edgeTypes those that it runs for; empty if it is invoked by name
 * @param owner with whose rights its actions run; empty if it was made without a user, and so acts without restriction
 * @param definition the statement that creates it
 */
public record Rule(String name, List<String> edgeTypes, boolean suspended, Optional<String> owner, String definition) {}
