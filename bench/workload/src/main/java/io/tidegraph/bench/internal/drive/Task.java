package io.tidegraph.bench.internal.drive;

import io.tidegraph.bench.internal.finbench.ReadCall;
import io.tidegraph.bench.internal.finbench.Request;
import io.tidegraph.bench.internal.finbench.UpdateStream;

/** One scheduled operation. */
sealed interface Task {
    /** An update, with its number in the stream. It must wait for all updates up to {@code dependencyTime}. */
    record Update(long position, long dependencyTime, UpdateStream.Update row) implements Task {}

    /** A complex read, and the rounds of simple reads that follow it, whose ids are drawn with {@code seed}. */
    record Read(Request request, ReadCall call, int rounds, long seed) implements Task {}
}
