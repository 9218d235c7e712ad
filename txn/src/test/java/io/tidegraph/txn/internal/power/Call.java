package io.tidegraph.txn.internal.power;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * One system call, as {@code watched-disk.c} records it.
 *
 * @param offset where a write starts, or the length that a truncation leaves
 * @param data what was written, unless it is all zeros, or the source of a rename or link
 */
public record Call(Kind kind, long thread, Path path, int offset, int length, byte[] data) {
    public enum Kind {
        CREATE('c'),
        MAKE_FOLDER('m'),
        RENAME('r'),
        LINK('l'),
        DELETE('u'),
        WRITE('w'),
        WRITE_ZEROS('z'),
        TRUNCATE('t'),
        START_SYNC('s'),
        END_SYNC('e'),
        /** The write just before went through a descriptor with O_DSYNC, which syncs nothing else. */
        SYNC_LAST_WRITE('d');

        public final char letter;

        Kind(char letter) {
            this.letter = letter;
        }

        static Kind of(long letter) {
            return Arrays.stream(values())
                    .filter(kind -> kind.letter == letter)
                    .findFirst()
                    .orElseThrow();
        }
    }

    public static List<Call> readAll(Path trace) throws IOException {
        ByteBuffer in = ByteBuffer.wrap(Files.readAllBytes(trace)).order(ByteOrder.nativeOrder());
        List<Call> calls = new ArrayList<>();
        while (in.hasRemaining()) {
            Kind kind = Kind.of(in.getLong());
            long thread = in.getLong();
            int offset = Math.toIntExact(in.getLong());
            int length = Math.toIntExact(in.getLong());
            byte[] path = new byte[(int) in.getLong()];
            byte[] data = new byte[(int) in.getLong()];
            in.get(path).get(data);
            calls.add(new Call(kind, thread, Path.of(new String(path, UTF_8)).normalize(), offset, length, data));
        }
        return calls;
    }

    public boolean endsSync() {
        return kind == Kind.END_SYNC || kind == Kind.SYNC_LAST_WRITE;
    }

    String name() {
        return path.getFileName().toString();
    }

    String text() {
        return new String(data, UTF_8);
    }

    Path source() {
        return Path.of(text()).normalize();
    }
}
