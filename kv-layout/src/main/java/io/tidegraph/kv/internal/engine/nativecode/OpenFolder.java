package io.tidegraph.kv.internal.engine.nativecode;

import com.kenai.jffi.ArrayFlags;
import com.kenai.jffi.Function;
import com.kenai.jffi.HeapInvocationBuffer;
import com.kenai.jffi.Invoker;
import com.kenai.jffi.LastError;
import com.kenai.jffi.Library;
import com.kenai.jffi.Type;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Path;

/** A folder that the C library holds open, for two things that Java cannot do with one. Windows has neither. */
public final class OpenFolder implements AutoCloseable {
    private static final int LOCK_SHARED = 1;
    private static final int LOCK_EXCLUSIVE = 2;
    private static final int WITHOUT_WAITING = 4;
    private static final int UNLOCK = 8;
    private static final int WOULD_BLOCK_ON_LINUX = 11;
    private static final int WOULD_BLOCK_ON_BSD = 35;

    private final long stream;
    private final int descriptor;

    private OpenFolder(long stream) {
        this.stream = stream;
        descriptor = callWithStream(C.DIRFD);
    }

    public static OpenFolder open(Path folder) throws IOException {
        NativeLibraries.loadForeignCalls();
        Charset ofFileNames = Charset.forName(System.getProperty("sun.jnu.encoding"));
        byte[] name = (folder.toAbsolutePath() + "\0").getBytes(ofFileNames);
        HeapInvocationBuffer arguments = new HeapInvocationBuffer(C.OPENDIR);
        arguments.putArray(name, 0, name.length, ArrayFlags.IN);
        long stream = Invoker.getInstance().invokeAddress(C.OPENDIR, arguments);
        if (stream == 0) {
            throw new IOException("error " + LastError.getInstance().get() + " in opening " + folder);
        }
        return new OpenFolder(stream);
    }

    /**
     * Locks the folder, and returns false if someone else holds it. Unlike Java's file locks, this one belongs to this
     * object and not to the process, so nothing else that the process opens or closes can drop it. A file system that
     * has no such locks counts as having granted it.
     */
    public boolean tryLock(boolean shared) {
        if (flock((shared ? LOCK_SHARED : LOCK_EXCLUSIVE) | WITHOUT_WAITING) == 0) {
            return true;
        }
        int error = LastError.getInstance().get();
        return error != WOULD_BLOCK_ON_LINUX && error != WOULD_BLOCK_ON_BSD;
    }

    /** On Linux, another path to the folder, which has only ASCII characters and holds until {@link #close}. */
    Path asciiPath() {
        return Path.of("/proc/self/fd/" + descriptor);
    }

    @Override
    public void close() {
        // A child process that is just starting shares the descriptor, so closing alone might not unlock at once.
        flock(UNLOCK);
        callWithStream(C.CLOSEDIR);
    }

    private int flock(int operation) {
        HeapInvocationBuffer arguments = new HeapInvocationBuffer(C.FLOCK);
        arguments.putInt(descriptor);
        arguments.putInt(operation);
        return Invoker.getInstance().invokeInt(C.FLOCK, arguments);
    }

    private int callWithStream(Function function) {
        HeapInvocationBuffer arguments = new HeapInvocationBuffer(function);
        arguments.putAddress(stream);
        return Invoker.getInstance().invokeInt(function, arguments);
    }

    /** The functions are in a class of their own so that they are looked up only after jffi is loaded. */
    private static final class C {
        static final Function OPENDIR = find("opendir", Type.POINTER, Type.POINTER);
        static final Function DIRFD = find("dirfd", Type.SINT32, Type.POINTER);
        static final Function CLOSEDIR = find("closedir", Type.SINT32, Type.POINTER);
        static final Function FLOCK = find("flock", Type.SINT32, Type.SINT32, Type.SINT32);

        private static Function find(String name, Type result, Type... parameters) {
            long address = Library.getDefault().getSymbolAddress(name);
            if (address == 0) {
                throw new UnsatisfiedLinkError("The C library has no " + name);
            }
            return new Function(address, result, parameters);
        }
    }
}
