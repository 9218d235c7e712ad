package io.tidegraph.txn.internal;

import static org.assertj.core.api.Assertions.assertThat;

import io.tidegraph.Direction;
import io.tidegraph.Engine;
import io.tidegraph.Pipeline;
import io.tidegraph.PipelineOptions;
import io.tidegraph.ReadTransaction;
import io.tidegraph.txn.internal.read.SnapshotTransaction;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

@Tag(Scale.TAG)
class HubDeletionTest {
    @ParameterizedTest
    @EnumSource(Engine.class)
    void aHubGoesAtOnceInASmallHeap(Engine engine, @TempDir Path directory) throws Exception {
        int edges = Scale.of(100_000, 1_000_000);
        int heapMegabytes = Scale.of(64, 256);
        ChildJvm.run(ChildJvm.command(
                List.of("-Xmx" + heapMegabytes + "m"), HubDeletionTest.class, directory, engine, edges));
        Scale.report(engine, "deleted a vertex with %,d edges in a heap of %d MB", edges, heapMegabytes);
    }

    public static void main(String[] arguments) {
        Path directory = Path.of(arguments[0]);
        Engine engine = Engine.valueOf(arguments[1]);
        long edges = Long.parseLong(arguments[2]);
        try (Bank bank = Bank.open(directory, engine)) {
            try (Pipeline pipeline = bank.graph().pipeline(PipelineOptions.defaults())) {
                LongStream.range(0, edges)
                        .forEach(step -> pipeline.submit(tx -> bank.pay(tx, "hub", "n" + step % 100, step)));
            }
            bank.pay("n1", "n2", 1);
            try (ReadTransaction before = bank.graph().beginRead()) {
                bank.graph().update(tx -> tx.deleteVertex(bank.account(tx, "hub")));
                assertThat(bank.payments()).isEqualTo(1);
                assertThat(bank.graph().<Long>read(tx -> received(bank, tx))).isEqualTo(1);
                assertThat(received(bank, before)).isEqualTo(edges / 100 + 1);
            }
        }
        // The sweep resumes after a reopen.
        try (Bank bank = Bank.open(directory, engine)) {
            Parallel.awaitTrue(() -> bank.graph()
                    .read(tx -> ((SnapshotTransaction) tx).reader.tombstones().isEmpty()));
            assertThat(bank.graph().check().problems()).isEmpty();
            assertThat(bank.graph().check().edges()).isEqualTo(1);
        }
    }

    private static long received(Bank bank, ReadTransaction tx) {
        return tx.cursor(bank.pays(), Direction.IN).degree(tx.findVertex(bank.account(), "n2"));
    }
}
