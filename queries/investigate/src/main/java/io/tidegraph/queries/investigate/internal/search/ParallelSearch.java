package io.tidegraph.queries.investigate.internal.search;

import io.tidegraph.BudgetExceededException;
import io.tidegraph.Meter;
import io.tidegraph.queries.investigate.Option;
import io.tidegraph.queries.investigate.internal.scope.BlindSpot;
import io.tidegraph.queries.investigate.internal.scope.PassedOver;
import io.tidegraph.queries.investigate.internal.scope.Scope;
import io.tidegraph.queries.investigate.internal.scope.Settings;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
import java.util.Set;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** Runs jobs side by side and gives their matches in the jobs' order. A worker waits while its matches are unread. */
public final class ParallelSearch implements Search {
    private static final int MAX_THREADS = 1024;
    private static final int THREADS_PER_CORE = 4;
    private static final int JOBS_PER_THREAD = 4;
    private static final int UNREAD_MATCHES = 256;
    private static final long WAIT_MILLIS = 10;

    private static final Object END = new Object();

    private final Meter meter;
    private final PassedOver passedOver;

    /** The kinds of blind spot that have come out of the jobs. Later jobs need not look for them. */
    private final Set<Class<?>> known = ConcurrentHashMap.newKeySet();

    private final Jobs jobs;
    private final int threads;
    private final ExecutorService workers;
    private final Deque<Running> running = new ArrayDeque<>();
    private int ended;
    private volatile boolean stopped;

    public ParallelSearch(Scope scope, Settings settings, Jobs jobs) {
        this.meter = scope.meter;
        passedOver = scope.passedOver;
        this.jobs = jobs;
        int cores = Runtime.getRuntime().availableProcessors();
        threads = Math.min(THREADS_PER_CORE * cores, settings.count(Option.THREADS, 1, MAX_THREADS, cores));
        workers = Executors.newFixedThreadPool(threads, work -> {
            Thread thread = new Thread(work, "tidegraph-detect");
            thread.setDaemon(true);
            return thread;
        });
    }

    @Override
    public @Nullable Match next() {
        if (running.isEmpty()) {
            startJobs();
        }
        while (!running.isEmpty()) {
            Running first = running.element();
            Object item = await(first);
            if (item instanceof Match match) {
                first.latest = match;
                return match;
            } else if (item instanceof BlindSpot spot) {
                known.add(spot.getClass());
                passedOver.add(spot);
                continue;
            } else if (item instanceof RuntimeException failure) {
                throw failure;
            } else if (item instanceof Error failure) {
                throw failure;
            }
            running.remove().job.release();
            ended++;
            startJobs();
        }
        return null;
    }

    @Override
    public String uncovered() {
        Running first = running.peek();
        return first == null ? jobs.uncovered() : first.job.uncovered(first.latest);
    }

    @Override
    public void close() {
        stopped = true;
        workers.shutdownNow();
        running.forEach(each -> each.job.release());
        running.clear();
        jobs.close();
    }

    /** Reads further ahead as it goes, so that a small budget is not spent before the first finding. */
    private void startJobs() {
        while (running.size() < Math.min(JOBS_PER_THREAD * threads, threads + ended)) {
            Jobs.Job job = jobs.next(running.isEmpty(), threads);
            if (job == null) {
                return;
            }
            running.add(new Running(job));
            workers.execute(running.getLast());
        }
    }

    private Object await(Running job) {
        try {
            while (true) {
                Object item = job.items.poll(WAIT_MILLIS, TimeUnit.MILLISECONDS);
                meter.check();
                if (item != null) {
                    return item;
                }
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new BudgetExceededException(BudgetExceededException.Reason.CANCELLED, "The query was interrupted");
        }
    }

    private final class Running implements Runnable, Sink {
        final Jobs.Job job;

        /** The kinds of blind spot that this job has met. Only its worker uses this. */
        private final Set<Class<?>> met = new HashSet<>();

        /** Matches and blind spots, and then the end or a failure. */
        final BlockingQueue<Object> items = new ArrayBlockingQueue<>(UNREAD_MATCHES);

        @Nullable
        Match latest;

        Running(Jobs.Job job) {
            this.job = job;
        }

        @Override
        public void run() {
            Object outcome = END;
            try {
                job.run(this);
            } catch (RuntimeException | Error failure) {
                outcome = failure;
            }
            put(outcome);
        }

        @Override
        public void accept(Match match) {
            put(match);
            tick();
        }

        @Override
        public void passOver(BlindSpot spot) {
            if (met.add(spot.getClass())) {
                put(spot);
            }
        }

        @Override
        public boolean lacks(Class<? extends BlindSpot> kind) {
            return !met.contains(kind) && !known.contains(kind);
        }

        @Override
        public void tick() {
            if (stopped) {
                throw new CancellationException();
            }
        }

        private void put(Object item) {
            try {
                if (!stopped) {
                    items.put(item);
                }
            } catch (InterruptedException closed) {
                Thread.currentThread().interrupt();
            }
        }
    }
}
