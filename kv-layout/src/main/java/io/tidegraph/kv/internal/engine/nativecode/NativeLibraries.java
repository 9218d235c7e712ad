package io.tidegraph.kv.internal.engine.nativecode;

import io.tidegraph.StorageException;
import io.tidegraph.kv.internal.engine.Disk;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Loads the engines' native libraries. Their own loaders leave a copy in the temp folder until a clean exit; here each
 * is unpacked into a folder named after the process, and removed as soon as it is mapped.
 */
public final class NativeLibraries {
    private static final String FOLDER_PREFIX = "tidegraph-native-";
    private static final Pattern FOLDER = Pattern.compile(FOLDER_PREFIX + "(\\d{1,18})-.*");
    private static final Duration ABANDONED_AFTER = Duration.ofSeconds(30);
    // The class's monitor guards these two.
    private static final Set<NativeLibrary> LOADED = EnumSet.noneOf(NativeLibrary.class);
    private static final Map<NativeLibrary, Throwable> FAILURES = new EnumMap<>(NativeLibrary.class);

    enum NativeLibrary {
        JFFI,
        LMDB,
        ROCKSDB
    }

    private NativeLibraries() {}

    /** Loads jffi, through which LMDB's binding and {@link OpenFolder} call C. */
    static void loadForeignCalls() {
        load(
                NativeLibrary.JFFI,
                folder -> withSetting(LoadFailure.NO_UNSAFE_PROPERTY, !mayUseUnsafe(), () -> {
                    com.kenai.jffi.MemoryIO.getInstance();
                    com.kenai.jffi.Invoker.getInstance();
                }));
    }

    public static void loadLmdb() {
        loadForeignCalls();
        load(NativeLibrary.LMDB, folder -> {
            // lmdbjava finds its library through the context loader, which in a container may not see it.
            Thread thread = Thread.currentThread();
            ClassLoader context = thread.getContextClassLoader();
            thread.setContextClassLoader(org.lmdbjava.Meta.class.getClassLoader());
            try {
                withSetting(LoadFailure.LMDB_FOLDER_PROPERTY, folder, org.lmdbjava.Meta::version);
            } finally {
                thread.setContextClassLoader(context);
            }
        });
    }

    public static void loadRocksDb() {
        try {
            Class.forName("org.rocksdb.RocksDB", false, NativeLibraries.class.getClassLoader());
        } catch (ClassNotFoundException e) {
            throw new StorageException("The RocksDB engine needs org.rocksdb:rocksdbjni on the class path", e);
        }
        load(NativeLibrary.ROCKSDB, folder -> {
            org.rocksdb.NativeLibraryLoader.getInstance().loadLibrary(folder.toString());
            org.rocksdb.RocksDB.loadLibrary();
        });
    }

    /** A binding reads its setting once, as it loads. A user's own stays as it is. */
    private static void withSetting(String name, Object value, Runnable loading) {
        boolean ours = System.getProperties().putIfAbsent(name, value.toString()) == null;
        try {
            loading.run();
        } finally {
            if (ours) {
                System.clearProperty(name);
            }
        }
    }

    /** Unless told to allow it, a newer Java warns about {@code Unsafe} or denies it. JNI does its work then. */
    private static boolean mayUseUnsafe() {
        int java = Runtime.version().feature();
        String mode = System.getProperty("sun.misc.unsafe.memory.access");
        return java < 23 || (mode == null ? java == 23 : mode.equals("allow"));
    }

    private static synchronized void load(NativeLibrary library, Loader loader) {
        if (LOADED.contains(library)) {
            return;
        }
        // A pending interrupt would close the channel that copies the library, and fail the class for good.
        boolean interrupted = Thread.interrupted();
        Path temp = Path.of(System.getProperty("java.io.tmpdir"));
        try {
            Path folder = Files.createTempDirectory(
                    temp, FOLDER_PREFIX + ProcessHandle.current().pid() + "-");
            try {
                loader.load(folder);
            } finally {
                Disk.tryDeleteTree(folder);
            }
            LOADED.add(library);
            removeAbandoned(temp);
        } catch (IOException | LinkageError | RuntimeException e) {
            // After a class has failed to initialize, later tries say only that, and not why.
            Throwable cause = e instanceof NoClassDefFoundError ? FAILURES.getOrDefault(library, e) : e;
            FAILURES.put(library, cause);
            throw new StorageException(
                    "Cannot load the native library of " + library + ": " + LoadFailure.explain(library, cause, temp),
                    cause);
        } finally {
            if (interrupted) {
                Thread.currentThread().interrupt();
            }
        }
    }

    /** Clears up after a process that was killed while loading, and on Windows, which keeps a mapped file. */
    private static void removeAbandoned(Path temp) {
        String[] names = temp.toFile().list();
        for (String name : names == null ? new String[0] : names) {
            Matcher matcher = FOLDER.matcher(name);
            if (matcher.matches()
                    && ProcessHandle.of(Long.parseLong(matcher.group(1))).isEmpty()) {
                // The age protects a live process of another container that shares this temp folder.
                long age =
                        System.currentTimeMillis() - temp.resolve(name).toFile().lastModified();
                if (age > ABANDONED_AFTER.toMillis()) {
                    Disk.tryDeleteTree(temp.resolve(name));
                }
            }
        }
    }

    private interface Loader {
        void load(Path folder) throws IOException;
    }
}
