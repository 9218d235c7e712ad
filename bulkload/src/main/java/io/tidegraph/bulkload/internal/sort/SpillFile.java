package io.tidegraph.bulkload.internal.sort;

import static java.util.Objects.requireNonNull;

import com.esotericsoftware.kryo.Kryo;
import com.esotericsoftware.kryo.KryoException;
import com.esotericsoftware.kryo.Serializer;
import com.esotericsoftware.kryo.io.Input;
import com.esotericsoftware.kryo.io.Output;
import io.tidegraph.StorageException;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.zip.CRC32C;
import java.util.zip.CheckedInputStream;
import java.util.zip.CheckedOutputStream;
import org.jspecify.annotations.Nullable;

/** Entries on disk, written once. Kryo knows one class here, and a checksum catches a disk that changed the bytes. */
final class SpillFile {
    static final int BUFFER_BYTES = 1 << 16;

    /** Entries go through Kryo in bundles of about this size, since one call costs more than a small entry. */
    private static final int BUNDLE_BYTES = 1 << 12;

    private final Path path;
    private final CRC32C written = new CRC32C();
    private @Nullable Closeable stream;
    private @Nullable Output output;
    private @Nullable Kryo kryo;
    private Entry bundle = new Entry();
    private long bundles;

    SpillFile(Path path) {
        this.path = path;
    }

    void add(Entry entry) {
        if (bundle.putEntry(entry).length() >= BUNDLE_BYTES) {
            writeBundle();
        }
    }

    private void writeBundle() {
        try {
            if (output == null) {
                OutputStream out = Files.newOutputStream(path, StandardOpenOption.CREATE_NEW);
                stream = out;
                output = new Output(new CheckedOutputStream(out, written), BUFFER_BYTES);
                kryo = newKryo();
            }
            requireNonNull(kryo).writeObject(output, bundle);
            bundles++;
            bundle = bundle.bytes.length > BUFFER_BYTES ? new Entry() : bundle.clear();
        } catch (IOException | KryoException e) {
            throw failure(e);
        }
    }

    void addAll(Entries entries) {
        for (Entry entry = entries.next(); entry != null; entry = entries.next()) {
            add(entry);
        }
    }

    /** Makes these entries the whole file. */
    void write(Entries entries) {
        addAll(entries);
        finish();
    }

    /** Ends the writing, and frees its buffers. */
    void finish() {
        if (bundle.length() > 0) {
            writeBundle();
        }
        try {
            if (output != null) {
                output.flush();
            }
            release();
        } catch (IOException | KryoException e) {
            throw failure(e);
        }
    }

    /** Reads from the start. A reader ends the one before it. */
    Entries read() {
        finish();
        if (bundles == 0) {
            return Entries.NONE;
        }
        try {
            InputStream in = Files.newInputStream(path);
            stream = in;
            return new Reading(new CheckedInputStream(in, new CRC32C()));
        } catch (IOException e) {
            throw failure(e);
        }
    }

    void delete() {
        try {
            release();
            Files.deleteIfExists(path);
        } catch (IOException e) {
            throw failure(e);
        }
    }

    private void release() throws IOException {
        Closeable open = stream;
        stream = null;
        output = null;
        kryo = null;
        bundle = new Entry();
        if (open != null) {
            open.close();
        }
    }

    private StorageException failure(Exception e) {
        Throwable cause = e instanceof KryoException ? e.getCause() : e;
        return Scratch.failure(path, cause instanceof IOException io ? io : new IOException(e.getMessage(), e));
    }

    private static Kryo newKryo() {
        Kryo kryo = new Kryo();
        kryo.setRegistrationRequired(true);
        kryo.setAutoReset(false);
        kryo.register(Entry.class, new EntrySerializer());
        return kryo;
    }

    private final class Reading implements Entries {
        private final CheckedInputStream in;
        private final Input input;
        private final Kryo reader = newKryo();
        private final Entry view = new Entry();
        private Entry current = new Entry();
        private long left = bundles;

        Reading(CheckedInputStream in) {
            this.in = in;
            this.input = new Input(in, BUFFER_BYTES);
        }

        @Override
        public @Nullable Entry next() {
            if (current.hasMore()) {
                return current.getEntry(view);
            }
            if (left == 0) {
                if (in.getChecksum().getValue() != written.getValue()) {
                    throw failure(new IOException("it does not hold what was written"));
                }
                return null;
            }
            try {
                left--;
                current = reader.readObject(input, Entry.class);
                return current.getEntry(view);
            } catch (KryoException e) {
                throw failure(e);
            }
        }
    }

    private static final class EntrySerializer extends Serializer<Entry> {
        private final Entry reused = new Entry();

        @Override
        public void write(Kryo kryo, Output output, Entry entry) {
            output.writeVarInt(entry.length(), true);
            output.writeBytes(entry.bytes, entry.start, entry.length());
        }

        @Override
        public Entry read(Kryo kryo, Input input, Class<? extends Entry> type) {
            int length = input.readVarInt(true);
            // A merge has many files open, so none holds on to the room that one huge entry needed.
            boolean fits = length <= reused.bytes.length && reused.bytes.length <= BUFFER_BYTES;
            byte[] bytes = fits ? reused.bytes : new byte[length + length / 8];
            input.readBytes(bytes, 0, length);
            return reused.view(bytes, 0, 0, length);
        }
    }
}
