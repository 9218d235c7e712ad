package io.tidegraph.txn.internal.power;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.function.IntUnaryOperator;

/**
 * A file. A cut leaves each sector as it was at some moment since the last sync, and the length as it was at another, or
 * part of the way through a write. What lies within the length and was never written is zeros.
 */
final class FileNode extends Node<FileNode.Change> {
    static final int SECTOR_BYTES = 512;

    /** The zeros at the end are left out, which makes the reserve and LMDB's lock file cost nothing. */
    private byte[] durable;

    private int durableLength;
    private int length;

    /** New contents for a range, where no data stands for zeros, and the length that the file then has. */
    record Change(int from, int until, byte[] data, int length, boolean isSynced) {
        byte[] applyTo(byte[] contents, int start, int end) {
            if (data.length == 0) {
                Arrays.fill(contents, Math.min(start, contents.length), Math.min(end, contents.length), (byte) 0);
                return contents;
            }
            byte[] grown = contents.length < end ? Arrays.copyOf(contents, until) : contents;
            System.arraycopy(data, start - from, grown, start, end - start);
            return grown;
        }
    }

    FileNode(byte[] start, int length) {
        this.length = length;
        durable = start.clone();
        durableLength = length;
    }

    void write(int offset, int bytes, byte[] data) {
        length = Math.max(length, offset + bytes);
        unsynced.add(new Change(offset, offset + bytes, data, length, false));
    }

    void truncate(int newLength) {
        unsynced.add(new Change(newLength, Math.max(length, newLength), new byte[0], newLength, false));
        length = newLength;
    }

    void syncLastWrite() {
        Change last = unsynced.remove(unsynced.size() - 1);
        unsynced.add(new Change(last.from, last.until, last.data, last.length, true));
    }

    @Override
    void makeDurable(Change change) {
        durable = change.applyTo(durable, change.from, change.until);
        durableLength = change.length;
    }

    @Override
    void cut(String path, Luck luck, Image image) {
        IntUnaryOperator chosen = luck.moments(unsynced.size());
        Map<Integer, Integer> moments = new HashMap<>();
        byte[] contents = durable.clone();
        int leftLength = lengthAfterCut(luck);
        for (int i = 0; i < unsynced.size(); i++) {
            Change change = unsynced.get(i);
            int until = change.data.length == 0 ? Math.min(change.until, contents.length) : change.until;
            for (int start = change.from; start < until; ) {
                int sector = start / SECTOR_BYTES;
                int end = Math.min(until, (sector + 1) * SECTOR_BYTES);
                if (change.isSynced || i < moments.computeIfAbsent(sector, chosen::applyAsInt)) {
                    contents = change.applyTo(contents, start, end);
                }
                start = end;
            }
            leftLength = change.isSynced ? Math.max(leftLength, change.until) : leftLength;
        }
        image.addFile(path, contents, leftLength);
    }

    private int lengthAfterCut(Luck luck) {
        int moment = luck.moments(unsynced.size()).applyAsInt(0);
        int reached = moment == 0 ? durableLength : unsynced.get(moment - 1).length;
        int next = moment == unsynced.size() ? reached : unsynced.get(moment).length;
        int sectorsBetween = Math.max(0, next / SECTOR_BYTES - reached / SECTOR_BYTES);
        int further = luck.moments(sectorsBetween).applyAsInt(0);
        return further == 0 ? reached : (reached / SECTOR_BYTES + further) * SECTOR_BYTES;
    }
}
