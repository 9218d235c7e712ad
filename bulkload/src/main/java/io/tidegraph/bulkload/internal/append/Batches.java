package io.tidegraph.bulkload.internal.append;

import io.tidegraph.ConstraintException;
import io.tidegraph.CorruptStoreException;
import io.tidegraph.Graph;
import io.tidegraph.OutcomeUnknownException;
import io.tidegraph.ReadTransaction;
import io.tidegraph.StorageException;
import io.tidegraph.TidegraphException;
import io.tidegraph.Transaction;
import io.tidegraph.VertexType;
import io.tidegraph.bulkload.ImportException;
import io.tidegraph.bulkload.internal.log.ImportLog;
import io.tidegraph.bulkload.internal.read.Feed;
import io.tidegraph.bulkload.internal.read.Job;
import io.tidegraph.bulkload.internal.read.Ledger;
import io.tidegraph.bulkload.internal.read.Phase;
import io.tidegraph.bulkload.internal.read.Row;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Commits the checked rows of one file in bounded transactions, each with the position that it reaches. */
final class Batches {
    private static final int MAX_ROWS = 8192;
    private static final int MAX_PIECES = 8;

    private final Graph graph;
    private final Target target;
    private final Feed feed;
    private final long file;
    private final List<Row> rows = new ArrayList<>();
    private int pieces;
    private long position;

    /** Takes the file's number in the store, and the position recorded for it. */
    Batches(Graph graph, Feed feed, long file, long position) {
        this.graph = graph;
        this.target = new Target(feed);
        this.feed = feed;
        this.file = file;
        this.position = position;
    }

    void commitAll(Job job, Phase phase, Ledger ledger) {
        feed.read(job, phase, row -> row, piece -> {
            for (Row row : piece.good()) {
                if (!ledger.isLeftOut(feed, row.line())) {
                    rows.add(row);
                }
                if (rows.size() == MAX_ROWS) {
                    commit();
                }
            }
            if (++pieces >= MAX_PIECES) {
                commit();
            }
        });
        commit();
    }

    private void commit() {
        if (!rows.isEmpty()) {
            long last = rows.get(rows.size() - 1).line();
            try {
                graph.update(tx -> commit(tx, last + 1));
            } catch (ImportException | StorageException | OutcomeUnknownException | CorruptStoreException e) {
                throw e;
            } catch (TidegraphException e) {
                throw new ImportException(
                        feed.name() + ", lines " + rows.get(0).line() + " to " + last
                                + ": the store refused these rows, and has those before them. " + e.getMessage(),
                        e);
            }
            position = last + 1;
        }
        rows.clear();
        pieces = 0;
    }

    private void commit(Transaction tx, long reached) {
        if (!ImportLog.position(tx.catalog(), file).equals(Optional.of(position))) {
            throw new ImportException("Another import is adding " + feed.name() + " to this store");
        }
        ImportLog.addRanges(tx.catalog(), file, write(tx));
        ImportLog.setPosition(tx.catalog(), file, reached);
    }

    private List<ImportLog.Range> write(Transaction tx) {
        List<ImportLog.Range> ranges = new ArrayList<>();
        for (Row row : rows) {
            try {
                if (feed.source().isEdges()) {
                    extend(ranges, addEdge(tx, row), row.line());
                } else {
                    upsertVertex(tx, row);
                }
            } catch (ConstraintException e) {
                // The check passed this row, so another writer has changed the store since.
                throw Ledger.stopAt(feed, row.line(), -1, "a row that the store still takes (" + e.getMessage() + ")");
            }
        }
        return ranges;
    }

    private void upsertVertex(Transaction tx, Row row) {
        long vertex = target.findVertex(tx, row, 0);
        if (vertex == ReadTransaction.NONE) {
            tx.addVertex(tx.schema().vertexType(feed.source().type()), target.properties(row));
        } else {
            Map<String, Object> changes = target.properties(row);
            feed.source().key().forEach(changes::remove);
            tx.updateVertex(vertex, changes);
        }
    }

    private long addEdge(Transaction tx, Row row) {
        return tx.addEdge(
                tx.schema().edgeType(feed.source().type()), end(tx, row, 0), end(tx, row, 1), target.properties(row));
    }

    private long end(Transaction tx, Row row, int end) {
        VertexType type = tx.schema().vertexType(target.vertexType(end));
        Object key = Target.key(row, end);
        // An end that the check found may be one that only another row implies.
        return tx.findOrAddVertex(type, key);
    }

    private static void extend(List<ImportLog.Range> ranges, long edge, long line) {
        ImportLog.Range last = ranges.isEmpty() ? null : ranges.get(ranges.size() - 1);
        if (last != null && edge == last.firstEdge() + last.count() && line == last.firstLine() + last.count()) {
            ranges.set(ranges.size() - 1, new ImportLog.Range(last.firstEdge(), last.firstLine(), last.count() + 1));
        } else {
            ranges.add(new ImportLog.Range(edge, line, 1));
        }
    }
}
