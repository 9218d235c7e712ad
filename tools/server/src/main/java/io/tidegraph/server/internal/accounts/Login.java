package io.tidegraph.server.internal.accounts;

/** A user who has shown a password. It lapses when {@code storedPassword} is no longer that user's. */
public record Login(String user, String storedPassword) {}
