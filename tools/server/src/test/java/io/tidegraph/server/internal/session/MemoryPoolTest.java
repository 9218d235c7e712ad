package io.tidegraph.server.internal.session;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.tidegraph.server.internal.session.MemoryPool.Account;
import io.tidegraph.server.internal.session.MemoryPool.Role;
import io.tidegraph.tools.internal.status.Failure;
import io.tidegraph.tools.internal.status.Status;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

@Timeout(60)
class MemoryPoolTest {
    private static final long MB = 1 << 20;
    private static final long FOREVER = TimeUnit.HOURS.toNanos(1);

    private final MemoryPool pool = new MemoryPool(64 * MB);
    private final AtomicBoolean cancelled = new AtomicBoolean();
    private final ExecutorService threads = Executors.newCachedThreadPool();

    @AfterEach
    void stop() {
        threads.shutdownNow();
    }

    @Test
    void readersLeaveRoomForWritersAndForSmallReads() {
        int readers = 0;
        try {
            for (; readers < 100; readers++) {
                open(Role.READER, 0).reserve(readers == 0 ? 16 * MB : MB);
            }
        } catch (Failure refusal) {
            assertThat(refusal.status().invitesRetry()).isTrue();
        }
        assertThat(readers).isEqualTo(17);
        open(Role.READER, 0).reserve(MB / 8);
        open(Role.WRITER, 0).reserve(24 * MB);
        assertThat(pool.figures().refusals()).isEqualTo(1);
    }

    @Test
    void aWaiterGoesOnWhenMemoryIsFreeOrEndsWhenCancelled() {
        Account holder = open(Role.READER, 0);
        holder.reserve(30 * MB);
        CompletableFuture<?> first = waiter(open(Role.READER, FOREVER), 20 * MB);
        holder.close();
        first.join();
        CompletableFuture<?> second = waiter(open(Role.READER, FOREVER), 19 * MB);
        cancelled.set(true);
        assertThatThrownBy(second::join).hasMessageContaining("cancelled");
        assertThat(pool.figures()).isEqualTo(new MemoryPool.Figures(64 * MB, 20 * MB, 0, 0));
    }

    @Test
    void ofStatementsThatBlockEachOtherTheReaderIsRefused() {
        Account reader = open(Role.READER, FOREVER);
        Account writer = open(Role.WRITER, FOREVER);
        reader.reserve(20 * MB);
        writer.reserve(20 * MB);
        CompletableFuture<?> writing = waiter(writer, 30 * MB);
        assertThatThrownBy(() -> reader.reserve(19 * MB)).hasMessageContaining("try again");
        reader.close();
        writing.join();
    }

    @Test
    void whatCouldNeverFitIsNotWorthARetry() {
        assertThatThrownBy(() -> open(Role.READER, FOREVER).reserve(41 * MB))
                .isInstanceOfSatisfying(
                        Failure.class, failure -> assertThat(failure.status()).isEqualTo(Status.OUT_OF_MEMORY));
    }

    @Test
    void aLargeRequestCannotBringAReaderIntoTheWritersRoom() {
        open(Role.READER, 0).reserve(30 * MB);
        Account request = pool.open(cancelled::get);
        request.reserve(15 * MB);
        assertThatThrownBy(() -> request.serve(Role.READER)).hasMessageContaining("try again");
    }

    @Test
    void statementsOfUpToAQuarterAllFinishWithinThePool() {
        List<CompletableFuture<?>> runs = new ArrayList<>();
        for (int seed = 0; seed < 24; seed++) {
            Random random = new Random(seed);
            runs.add(CompletableFuture.runAsync(
                    () -> {
                        for (int round = 0; round < 20; round++) {
                            try (Account account = open(random.nextInt(3) == 0 ? Role.WRITER : Role.READER, FOREVER)) {
                                for (int step = random.nextInt(17); step > 0; step--) {
                                    account.reserve(MB);
                                    assertThat(pool.figures().takenBytes()).isLessThanOrEqualTo(64 * MB);
                                    Thread.yield();
                                }
                            }
                        }
                    },
                    threads));
        }
        runs.forEach(CompletableFuture::join);
        assertThat(pool.figures()).isEqualTo(new MemoryPool.Figures(64 * MB, 0, 0, 0));
    }

    private Account open(Role role, long patienceNanos) {
        Account account = pool.open(cancelled::get);
        account.serve(role);
        account.waitUpTo(patienceNanos);
        return account;
    }

    private CompletableFuture<?> waiter(Account account, long bytes) {
        CompletableFuture<?> granted = CompletableFuture.runAsync(() -> account.reserve(bytes), threads);
        while (pool.figures().waiting() == 0) {
            assertThat(granted).isNotDone();
            Thread.yield();
        }
        return granted;
    }
}
