package io.tidegraph.kv.internal.engine.lmdb;

import java.lang.ref.Reference;
import java.lang.ref.ReferenceQueue;
import java.lang.reflect.Field;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import jnr.ffi.util.ref.FinalizableReference;
import jnr.ffi.util.ref.FinalizableReferenceQueue;

/**
 * Frees the native memory that LMDB's binding has finished with. JNR does that on a thread of its own, but a moment
 * without heap ends that thread for good, and every commit would leak from then on. JNR has no public way to its queues.
 */
final class JnrGarbage {
    private final List<ReferenceQueue<?>> queues = findQueues();

    void free() {
        for (ReferenceQueue<?> queue : queues) {
            for (Reference<?> unused = queue.poll(); unused != null; unused = queue.poll()) {
                unused.clear();
                ((FinalizableReference) unused).finalizeReferent();
            }
        }
    }

    boolean hasFoundQueues() {
        return !queues.isEmpty();
    }

    private static List<ReferenceQueue<?>> findQueues() {
        try {
            Field all = FinalizableReferenceQueue.class.getDeclaredField("finalizerQueues");
            Field queue = FinalizableReferenceQueue.class.getDeclaredField("queue");
            all.setAccessible(true);
            queue.setAccessible(true);
            List<ReferenceQueue<?>> found = new ArrayList<>();
            for (Object owner : ((Map<?, ?>) all.get(null)).keySet().toArray()) {
                found.add((ReferenceQueue<?>) queue.get(owner));
            }
            return found;
        } catch (ReflectiveOperationException e) {
            // An application has pinned another JNR, whose own thread is then all that there is.
            return List.of();
        }
    }
}
