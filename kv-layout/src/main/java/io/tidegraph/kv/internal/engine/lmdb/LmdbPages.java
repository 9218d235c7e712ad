package io.tidegraph.kv.internal.engine.lmdb;

import io.tidegraph.CorruptStoreException;
import java.io.File;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.HashSet;
import java.util.Set;

/**
 * Finds out, without mapping it, whether an LMDB file has all the pages that its last commit uses. The commit's page
 * count alone does not tell, because LMDB never writes pages that it freed within the commit, and they may be the last.
 * So every page that the file lacks must be on the list of free pages. These are the parts of LMDB's layout read here:
 *
 * <pre>
 * page  := number(8) unused(2) flags(2) endOfOffsets(2) unused(2) nodeOffset(2)* ... node*
 * root  := pageHeader(16) magic(4) ...(20) pageSize(4) ...(36) freeListRoot(8) ...(48) lastPage(8) commitId(8)
 * node  := in a branch: childPage(6) ...
 *          in a leaf:   size(4) flags(2) keySize(2) key (pages | numberOfThePageThatHoldsThem(8))
 * pages := count(8) pageNumber(8)*
 * </pre>
 */
final class LmdbPages {
    private static final int HEADER_BYTES = 16;
    private static final int PAGE_FLAGS = 10;
    private static final int END_OF_OFFSETS = 12;
    private static final int BRANCH = 1;
    private static final int MAGIC = 0xBEEFC0DE;
    private static final int PAGE_SIZE = 40;
    private static final int FREE_LIST_ROOT = 80;
    private static final int LAST_PAGE = 136;
    private static final int COMMIT_ID = 144;
    private static final int ROOT_BYTES = 152;
    private static final int NODE_HEADER_BYTES = 8;
    private static final int NODE_WITH_OWN_PAGES = 1;
    private static final long NO_PAGE = -1;

    private final RandomAccessFile file;
    private final int pageBytes;
    private final long pagesPresent;
    private final Set<Long> visited = new HashSet<>();
    private final Set<Long> freeAndAbsent = new HashSet<>();

    private LmdbPages(RandomAccessFile file, int pageBytes) throws IOException {
        this.file = file;
        this.pageBytes = pageBytes;
        pagesPresent = file.length() / pageBytes;
    }

    /** The file's own length if it is whole, and otherwise the greater length that it should have. */
    static long bytesInUse(File data) throws IOException {
        try (RandomAccessFile file = new RandomAccessFile(data, "r")) {
            ByteBuffer first = read(file, 0, ROOT_BYTES);
            int pageBytes = first.getInt(PAGE_SIZE);
            if (first.getInt(HEADER_BYTES) != MAGIC || pageBytes < ROOT_BYTES || Integer.bitCount(pageBytes) != 1) {
                throw new CorruptStoreException("The store is damaged: " + data + " does not begin as LMDB's files do");
            }
            if (file.length() < 2L * pageBytes) {
                return 2L * pageBytes;
            }
            ByteBuffer second = read(file, pageBytes, ROOT_BYTES);
            ByteBuffer newest = second.getLong(COMMIT_ID) > first.getLong(COMMIT_ID) ? second : first;
            long pages = newest.getLong(LAST_PAGE) + 1;
            return new LmdbPages(file, pageBytes).lacksOnlyFreePages(pages, newest.getLong(FREE_LIST_ROOT))
                    ? file.length()
                    : Math.max(file.length() + 1, pages * pageBytes);
        }
    }

    private boolean lacksOnlyFreePages(long pages, long freeListRoot) throws IOException {
        return pagesPresent >= pages
                || (freeListRoot != NO_PAGE && visit(freeListRoot) && freeAndAbsent.size() == pages - pagesPresent);
    }

    /** Notes the free pages listed under one page of the list. Returns false if the list itself is cut or damaged. */
    private boolean visit(long number) throws IOException {
        if (!isPresent(number) || !visited.add(number)) {
            return false;
        }
        ByteBuffer page = read(file, number * pageBytes, pageBytes);
        boolean branch = (page.getChar(PAGE_FLAGS) & BRANCH) != 0;
        try {
            for (int offset = HEADER_BYTES; offset < page.getChar(END_OF_OFFSETS); offset += Character.BYTES) {
                int node = page.getChar(offset);
                if (!(branch ? visit(page.getLong(node) & 0xFFFF_FFFF_FFFFL) : noteFreePages(page, node))) {
                    return false;
                }
            }
            return true;
        } catch (IndexOutOfBoundsException e) {
            return false;
        }
    }

    private boolean noteFreePages(ByteBuffer leaf, int node) throws IOException {
        ByteBuffer list = leaf;
        int start = node + NODE_HEADER_BYTES + leaf.getChar(node + 6);
        if ((leaf.getChar(node + 4) & NODE_WITH_OWN_PAGES) != 0) {
            long firstPage = leaf.getLong(start);
            int bytes = leaf.getInt(node);
            if (!isPresent(firstPage)
                    || bytes <= 0
                    || !isPresent(firstPage + (HEADER_BYTES - 1L + bytes) / pageBytes)) {
                return false;
            }
            list = read(file, firstPage * pageBytes + HEADER_BYTES, bytes);
            start = 0;
        }
        for (int i = 1; i <= list.getLong(start); i++) {
            long free = list.getLong(start + i * Long.BYTES);
            if (free >= pagesPresent) {
                freeAndAbsent.add(free);
            }
        }
        return true;
    }

    private boolean isPresent(long page) {
        return page >= 0 && page < pagesPresent;
    }

    private static ByteBuffer read(RandomAccessFile file, long position, int length) throws IOException {
        byte[] bytes = new byte[length];
        file.seek(position);
        file.readFully(bytes);
        return ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
    }
}
