package io.tidegraph.tools.internal.finbench;

import io.tidegraph.bench.internal.drive.Mix;
import io.tidegraph.bench.internal.drive.Pace;
import io.tidegraph.bench.internal.finbench.Operation;
import io.tidegraph.bench.internal.finbench.ReadParameters;
import io.tidegraph.tools.internal.command.Converters;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The pace and the mix of {@code finbench drive}. */
final class DriveOptions {
    @Option(names = "--rate", paramLabel = "N", description = "Mean updates per second; 1000 by default.")
    double rate = 1000;

    @Option(
            names = "--threads",
            paramLabel = "N",
            description = "64 by default. An update holds its thread until it is durable.")
    int threads = 64;

    @Option(
            names = "--warm-up",
            paramLabel = "DURATION",
            converter = Converters.Span.class,
            description = "Time that is not measured; 5s by default, 2s with --find-max.")
    private @Nullable Duration warmUp;

    @Option(
            names = "--duration",
            paramLabel = "DURATION",
            converter = Converters.Span.class,
            description = "Time that is measured; 20s by default, 10s with --find-max.")
    private @Nullable Duration duration;

    @Option(
            names = "--parameters",
            paramLabel = "SET",
            description = "The read parameters: official (the default), wide, or a folder.")
    String parameters = "official";

    @Option(names = "--reads-per-write", paramLabel = "N", description = "Complex and simple together; 20 by default.")
    double readsPerWrite = Mix.READS_PER_WRITE;

    @Option(
            names = "--frequency",
            paramLabel = "READ=GAP",
            split = ",",
            description = "As in LDBC's driver, such as TCR1=26: a read with twice the gap runs half as often.")
    Map<Operation, Integer> gaps = new LinkedHashMap<>();

    @Option(
            names = "--disable",
            paramLabel = "OPERATION",
            split = ",",
            description = "Operations to leave out, such as TW17, or whole kinds: TCR, TSR, TW, TRW.")
    List<String> disabled = new ArrayList<>();

    @Option(
            names = "--burst-every",
            paramLabel = "DURATION",
            converter = Converters.Span.class,
            description = "Adds a burst this often.")
    private @Nullable Duration burstEvery;

    @Option(
            names = "--burst-length",
            paramLabel = "DURATION",
            converter = Converters.Span.class,
            description = "A tenth of --burst-every by default.")
    private @Nullable Duration burstLength;

    @Option(names = "--burst-factor", paramLabel = "N", description = "How much faster a burst is; 5 by default.")
    private @Nullable Double burstFactor;

    Mix mix(Path dataset) {
        Path official = dataset.resolve(ReadParameters.FOLDER);
        Path folder = switch (parameters) {
            case "official" -> official;
            case "wide" -> official.resolve(ReadParameters.WIDE);
            default -> Path.of(parameters);
        };
        Set<Operation> off = EnumSet.noneOf(Operation.class);
        disabled.forEach(name -> off.addAll(named(name.toUpperCase(Locale.ROOT))));
        return new Mix(folder, off, gaps, readsPerWrite);
    }

    Pace pace(boolean searching) {
        return new Pace(
                rate,
                threads,
                Objects.requireNonNullElse(warmUp, Duration.ofSeconds(searching ? 2 : 5)),
                Objects.requireNonNullElse(duration, Duration.ofSeconds(searching ? 10 : 20)),
                bursts());
    }

    private Pace.Bursts bursts() {
        if (burstEvery != null) {
            return new Pace.Bursts(
                    burstEvery,
                    Objects.requireNonNullElse(burstLength, burstEvery.dividedBy(10)),
                    Objects.requireNonNullElse(burstFactor, 5.0));
        } else if (burstLength != null || burstFactor != null) {
            throw new IllegalArgumentException("--burst-length and --burst-factor need --burst-every");
        }
        return Pace.Bursts.NONE;
    }

    private static List<Operation> named(String name) {
        List<Operation> ofKind = Stream.of(Operation.values())
                .filter(operation -> operation.name().replaceAll("\\d", "").equals(name))
                .toList();
        return ofKind.isEmpty() ? List.of(Operation.named(name)) : ofKind;
    }
}
