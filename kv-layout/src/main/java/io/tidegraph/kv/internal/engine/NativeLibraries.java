package io.tidegraph.kv.internal.engine;

import io.tidegraph.Engine;
import io.tidegraph.StorageException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Loads the engines' native libraries. Their own loaders leave a copy in the temp folder until a clean exit; here each
 * is unpacked into a folder named after the process, and removed as soon as it is mapped.
 */
final class NativeLibraries {
    private static final String FOLDER_PREFIX = "tidegraph-native-";
    private static final Pattern FOLDER = Pattern.compile(FOLDER_PREFIX + "(\\d{1,18})-.*");
    private static final Duration ABANDONED_AFTER = Duration.ofSeconds(30);
    private static final Set<Engine> LOADED = EnumSet.noneOf(Engine.class);
    private static final Map<Engine, Throwable> FAILURES = new EnumMap<>(Engine.class);

    private NativeLibraries() {}

    static void loadLmdb() {
        load(Engine.LMDB, folder -> {
            Map<String, String> settings = new HashMap<>();
            settings.put(LoadFailure.LMDB_FOLDER_PROPERTY, folder.toString());
            settings.put(LoadFailure.NO_UNSAFE_PROPERTY, String.valueOf(!mayUseUnsafe()));
            // The binding reads these once. A user's own stay as they are.
            settings.keySet().removeIf(name -> System.getProperty(name) != null);
            settings.forEach(System::setProperty);
            // lmdbjava finds its library through the context loader, which in a container may not see it.
            Thread thread = Thread.currentThread();
            ClassLoader context = thread.getContextClassLoader();
            thread.setContextClassLoader(org.lmdbjava.Meta.class.getClassLoader());
            try {
                org.lmdbjava.Meta.version();
            } finally {
                thread.setContextClassLoader(context);
                settings.keySet().forEach(System::clearProperty);
            }
        });
    }

    static void loadRocksDb() {
        try {
            Class.forName("org.rocksdb.RocksDB", false, NativeLibraries.class.getClassLoader());
        } catch (ClassNotFoundException e) {
            throw new StorageException("The RocksDB engine needs org.rocksdb:rocksdbjni on the class path", e);
        }
        load(Engine.ROCKSDB, folder -> {
            org.rocksdb.NativeLibraryLoader.getInstance().loadLibrary(folder.toString());
            org.rocksdb.RocksDB.loadLibrary();
        });
    }

    /** Unless told to allow it, a newer Java warns about {@code Unsafe} or denies it. JNI does its work then. */
    private static boolean mayUseUnsafe() {
        int java = Runtime.version().feature();
        String mode = System.getProperty("sun.misc.unsafe.memory.access");
        return java < 23 || (mode == null ? java == 23 : mode.equals("allow"));
    }

    private static synchronized void load(Engine engine, Loader loader) {
        if (LOADED.contains(engine)) {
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
            LOADED.add(engine);
            removeAbandoned(temp);
        } catch (IOException | LinkageError | RuntimeException e) {
            // After a class has failed to initialize, later tries say only that, and not why.
            Throwable cause = e instanceof NoClassDefFoundError ? FAILURES.getOrDefault(engine, e) : e;
            FAILURES.put(engine, cause);
            throw new StorageException(
                    "Cannot load the native library of " + engine + ": " + LoadFailure.explain(engine, cause, temp),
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
