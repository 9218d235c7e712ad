package io.tidegraph.kv.internal.runs;

import io.tidegraph.kv.internal.layout.Block;
import io.tidegraph.kv.internal.layout.RunReader;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/** Puts one run's pieces together. */
final class Pieces {
    private Pieces() {}

    static BlockSource walk(List<RunPiece> pieces, long from, long until, boolean forwards) {
        if (isOneStoredRun(pieces)) {
            return pieces.get(0).walk(from, until, forwards);
        }
        MergedWalk merged = new MergedWalk(from, until, forwards);
        for (RunPiece piece : pieces) {
            merged.add(piece.walk(from, until, forwards), piece.removes());
        }
        return merged;
    }

    private static boolean isOneStoredRun(List<RunPiece> pieces) {
        return pieces.size() == 1 && !pieces.get(0).removes() && pieces.get(0).olderBlocks() != null;
    }

    static Block newest(List<RunPiece> pieces, int rows) {
        long total = 0;
        for (RunPiece piece : pieces) {
            total += piece.growth();
        }
        if (total == 0) {
            return Block.EMPTY;
        }
        Block tail = pieces.get(0).tail();
        if (isOneStoredRun(pieces) && tail.count() >= Math.min(rows, total)) {
            return tail;
        }
        BlockSource backwards = walk(pieces, Long.MIN_VALUE, Long.MAX_VALUE, false);
        List<Block> blocks = new ArrayList<>();
        long count = 0;
        do {
            Block block = backwards.next();
            if (block == null || total < 0) {
                throw RunReader.missingBlocks(pieces.get(0).run());
            }
            count += block.count();
            // A copy, since the next block may overwrite this one.
            blocks.add(block.slice(0, block.count(), total - count));
        } while (count < Math.min(rows, total));
        Collections.reverse(blocks);
        return blocks.size() == 1 ? blocks.get(0) : Block.join(blocks, total - count);
    }
}
