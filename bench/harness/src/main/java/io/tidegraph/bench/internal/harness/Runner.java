package io.tidegraph.bench.internal.harness;

import io.tidegraph.bench.internal.systems.Entrant;
import io.tidegraph.bench.internal.systems.WorkerProcess;

/** An entrant with its process. */
record Runner(Entrant entrant, WorkerProcess process) {}
