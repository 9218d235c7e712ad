package io.tidegraph.bench.internal.arrays;

import io.tidegraph.Direction;
import io.tidegraph.IdCursor;
import io.tidegraph.ReadTransaction;
import io.tidegraph.VertexType;
import it.unimi.dsi.fastutil.longs.Long2IntMap;
import it.unimi.dsi.fastutil.longs.Long2IntOpenHashMap;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import org.jspecify.annotations.Nullable;

/** What the five reads need of a FinBench graph, copied into arrays that are indexed by a dense vertex number. */
public final class ArrayGraph {
    static final int ABSENT = -1;

    final Long2IntMap accounts = new Long2IntOpenHashMap();
    final Long2IntMap persons = new Long2IntOpenHashMap();
    final Long2IntMap loans = new Long2IntOpenHashMap();
    final long[] keys;
    final boolean[] blocked;
    final @Nullable String[] mediumTypes;
    final double[] loanAmounts;
    final double[] loanBalances;
    final Runs transfersOut;
    final Runs transfersIn;
    final Runs withdrawsOut;
    final Runs depositsOut;
    final Runs depositsIn;
    final Runs signInsIn;
    final Runs ownsOut;

    public ArrayGraph(ReadTransaction tx) {
        LongArrayList all = new LongArrayList();
        Long2IntMap indexOf = new Long2IntOpenHashMap();
        for (VertexType type : tx.schema().vertexTypes()) {
            IdCursor scan = tx.scan(type);
            while (scan.next()) {
                indexOf.put(scan.id(), all.size());
                all.add(scan.id());
            }
        }
        long[] vertices = all.toLongArray();
        keys = new long[vertices.length];
        blocked = new boolean[vertices.length];
        mediumTypes = new String[vertices.length];
        loanAmounts = new double[vertices.length];
        loanBalances = new double[vertices.length];
        for (int index = 0; index < vertices.length; index++) {
            long vertex = vertices[index];
            VertexType type = tx.typeOf(vertex);
            keys[index] = tx.longKey(vertex);
            switch (type.name()) {
                case "Account" -> accounts.put(keys[index], index);
                case "Person" -> persons.put(keys[index], index);
                case "Loan" -> {
                    loans.put(keys[index], index);
                    loanAmounts[index] = tx.getDouble(vertex, type.property("loanAmount"), 0);
                    loanBalances[index] = tx.getDouble(vertex, type.property("balance"), 0);
                }
                case "Medium" -> {
                    blocked[index] = tx.isTrue(vertex, type.property("isBlocked"));
                    mediumTypes[index] = (String) tx.get(vertex, "type");
                }
                default -> {}
            }
        }
        transfersOut = new Runs(tx, "transfer", Direction.OUT, vertices, indexOf);
        transfersIn = new Runs(tx, "transfer", Direction.IN, vertices, indexOf);
        withdrawsOut = new Runs(tx, "withdraw", Direction.OUT, vertices, indexOf);
        depositsOut = new Runs(tx, "deposit", Direction.OUT, vertices, indexOf);
        depositsIn = new Runs(tx, "deposit", Direction.IN, vertices, indexOf);
        signInsIn = new Runs(tx, "signIn", Direction.IN, vertices, indexOf);
        ownsOut = new Runs(tx, "own", Direction.OUT, vertices, indexOf);
    }
}
