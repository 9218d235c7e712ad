package io.tidegraph.txn.internal;

import static org.assertj.core.api.Assertions.assertThat;

import io.tidegraph.Engine;
import io.tidegraph.GraphOptions;
import io.tidegraph.Window;
import io.tidegraph.kv.internal.layer.LayerSettings;
import io.tidegraph.kv.internal.store.Format;
import io.tidegraph.txn.internal.support.Tuning;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.LongAdder;
import java.util.concurrent.locks.LockSupport;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Mixed work on a store that purging keeps at one size, in a process whose heap is fixed and touched at the start. So
 * any growth of its anonymous resident memory is a native leak, and a heap leak ends it.
 */
@Tag(Scale.TAG)
@EnabledOnOs(OS.LINUX)
class SoakTest {
    private static final int SAMPLES = 30;
    private static final int ACCOUNTS = 20_000;
    private static final long KEPT_STEPS = 100_000;

    @ParameterizedTest
    @MethodSource(Stores.SPREAD)
    void residentMemoryStaysFlat(Engine engine, Format format, @TempDir Path directory) throws Exception {
        int seconds = Scale.of(6, 900);
        List<String> options = List.of("-Xms192m", "-Xmx192m", "-XX:+AlwaysPreTouch", "-XX:+ExitOnOutOfMemoryError");
        List<long[]> samples = ChildJvm.run(
                        ChildJvm.command(options, SoakTest.class, directory, engine, seconds, format))
                .lines()
                .filter(line -> line.startsWith("sample "))
                .map(line -> Arrays.stream(line.split(" "))
                        .skip(1)
                        .mapToLong(Long::parseLong)
                        .toArray())
                .toList();
        long[] settled = samples.get(SAMPLES / 3 - 1);
        long[] last = samples.get(SAMPLES - 1);
        Scale.report(
                engine + " " + format,
                "%d s soak, %,d commits, %,d reads; resident MB after a third and at the end: %d and %d anonymous, %d and %d in all",
                seconds,
                last[2],
                last[3],
                settled[0],
                last[0],
                settled[1],
                last[1]);
        assertThat(last[2]).isGreaterThan(settled[2]);
        // A short run is still loading classes and compiling.
        assertThat(last[0] - settled[0]).isLessThan(Scale.of(96, 24));
    }

    public static void main(String[] arguments) {
        GraphOptions options =
                GraphOptions.defaults().withEngine(Engine.valueOf(arguments[1])).withCacheBytes(16 << 20);
        long sampleNanos = TimeUnit.SECONDS.toNanos(Long.parseLong(arguments[2])) / SAMPLES;
        AtomicBoolean running = new AtomicBoolean(true);
        AtomicLong step = new AtomicLong();
        LongAdder reads = new LongAdder();
        Format format = Format.valueOf(arguments[3]);
        // With the usual sizes, format 2 would hardly reach a checkpoint.
        Tuning tuning = format == Format.V1 ? Tuning.DEFAULT : Tuning.DEFAULT.withSizes(LayerSettings.TINY);
        try (Bank bank = Bank.open(Path.of(arguments[0]), options, tuning.withFormat(format))) {
            Parallel.run(7, thread -> {
                for (int sample = 0; thread == 0 && sample < SAMPLES; sample++) {
                    long due = System.nanoTime() + sampleNanos;
                    Parallel.awaitTrue(() -> System.nanoTime() - due >= 0);
                    System.out.println("sample " + megabytes("RssAnon") + " " + megabytes("VmRSS") + " "
                            + bank.graph().metrics().commits() + " " + reads.sum());
                    bank.graph().purge(bank.pays(), Window.ofTicks(Long.MIN_VALUE, step.get() - KEPT_STEPS));
                    assertThat(bank.graph().metrics().cacheBytes()).isLessThan(17 << 20);
                    running.set(sample < SAMPLES - 1);
                }
                Random random = new Random(Scale.SEED + thread);
                while (running.get()) {
                    work(bank, random, step.incrementAndGet(), reads);
                    // Paced, so that the figure is about duration and not about the machine.
                    LockSupport.parkNanos(5_000_000);
                }
            });
            assertThat(bank.graph().check().problems()).isEmpty();
        }
    }

    private static void work(Bank bank, Random random, long step, LongAdder reads) {
        for (int i = 0; i < 10; i++) {
            bank.graph()
                    .read(tx -> bank.paidBy(tx, name(random), step - KEPT_STEPS / 2, step)
                            .countRemaining());
            reads.increment();
        }
        String from = name(random);
        String to = name(random);
        bank.graph().update(tx -> {
            long recent = bank.paidBy(tx, from, step - 1000, Long.MAX_VALUE).countRemaining();
            bank.pay(tx, from, to, step);
            tx.updateVertex(bank.account(tx, to), Map.of("balance", recent));
            if (step % 100 == 0 && !from.equals("a0")) {
                tx.deleteVertex(bank.account(tx, from));
            }
        });
    }

    private static String name(Random random) {
        return "a" + (random.nextInt(10) == 0 ? 0 : random.nextInt(ACCOUNTS));
    }

    private static long megabytes(String field) {
        try {
            Matcher line =
                    Pattern.compile(field + ":\\s+(\\d+) kB").matcher(Files.readString(Path.of("/proc/self/status")));
            assertThat(line.find()).isTrue();
            return Long.parseLong(line.group(1)) / 1024;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
