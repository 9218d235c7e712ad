package io.tidegraph.kv.internal.engine.nativecode;

import io.tidegraph.kv.internal.engine.nativecode.NativeLibraries.NativeLibrary;
import java.io.IOException;
import java.nio.file.FileSystemException;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;

/** Says why a native library did not load, and what cures it. The bindings bury the reason under several causes. */
final class LoadFailure {
    static final String LMDB_FOLDER_PROPERTY = "lmdbjava.extract.dir";
    static final String NO_UNSAFE_PROPERTY = "jffi.unsafe.disabled";

    /** What Linux says of a library on a file system that is mounted {@code noexec}. */
    private static final String NOT_EXECUTABLE = "failed to map segment";

    private static final int MAX_CAUSES = 20;

    private LoadFailure() {}

    static String explain(NativeLibrary library, Throwable failure, Path temp) {
        List<Throwable> causes = Stream.iterate(failure, Objects::nonNull, Throwable::getCause)
                .limit(MAX_CAUSES)
                .toList();
        Throwable root = causes.get(causes.size() - 1);
        // JNR passes some causes on only as the text of their stack traces.
        String text = root.toString();
        String reason = text.lines().findFirst().orElse(text);
        if (text.contains(IllegalCallerException.class.getName())) {
            return "Java denies it native access; start Java with --enable-native-access=" + bindingModule(library);
        }
        if (root instanceof UnsupportedOperationException && isFromUnsafe(root)) {
            return "Java denies its binding the use of Unsafe; start Java with -D" + NO_UNSAFE_PROPERTY + "=true";
        }
        boolean inTemp = root instanceof FileSystemException && text.contains(temp.toString());
        boolean usersOwn = !inTemp && library == NativeLibrary.LMDB && System.getProperty(LMDB_FOLDER_PROPERTY) != null;
        String property = usersOwn ? LMDB_FOLDER_PROPERTY : "java.io.tmpdir";
        String folder = System.getProperty(property);
        if (root instanceof IOException || (text.contains(NOT_EXECUTABLE) && text.contains(folder))) {
            return "it cannot be unpacked and run in " + folder + " (" + reason + "); name another folder with -D"
                    + property;
        }
        return reason;
    }

    private static boolean isFromUnsafe(Throwable failure) {
        return Stream.of(failure.getStackTrace())
                .anyMatch(frame -> frame.getClassName().equals("sun.misc.Unsafe"));
    }

    private static String bindingModule(NativeLibrary library) {
        Module module = library != NativeLibrary.ROCKSDB
                ? com.kenai.jffi.MemoryIO.class.getModule()
                : org.rocksdb.RocksDB.class.getModule();
        return module.isNamed() ? module.getName() : "ALL-UNNAMED";
    }
}
