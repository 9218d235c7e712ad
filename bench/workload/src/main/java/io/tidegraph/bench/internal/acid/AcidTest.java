package io.tidegraph.bench.internal.acid;

import io.tidegraph.Graph;
import io.tidegraph.TidegraphException;
import java.nio.file.Path;
import java.time.Duration;

/** The tests of the suite. Each starts on an empty store. */
public enum AcidTest {
    ATOMICITY_C("a commit takes effect whole"),
    ATOMICITY_RB("a rollback leaves nothing"),
    G0("no dirty write"),
    G1A("no aborted read"),
    G1B("no intermediate read"),
    G1C("no circular information flow"),
    IMP("an item reads the same twice"),
    PMP("a predicate reads the same twice"),
    OTV("no observed transaction vanishes"),
    FR("no fractured read"),
    LU("no lost update"),
    WS("no write skew"),
    CONSISTENCY("balances match transfers, also after a kill"),
    DURABILITY("acknowledged commits survive a kill");

    /** How long LDBC's transactions pause. */
    public static final Duration PAUSE = Duration.ofMillis(250);

    private final String promise;

    AcidTest(String promise) {
        this.promise = promise;
    }

    /** Whether a test passed, and what it saw. */
    public record Result(boolean passed, String detail) {}

    public String promise() {
        return promise;
    }

    /** Runs this test in a folder that is empty or missing. An error of the store fails it, like an anomaly. */
    public Result run(Subject subject, Path folder, Duration pause) {
        try {
            return new Result(
                    true,
                    this == CONSISTENCY || this == DURABILITY
                            ? withKill(new Crashes(subject, folder, pause))
                            : inProcess(subject, folder, pause));
        } catch (Anomaly | TidegraphException failure) {
            return new Result(false, String.valueOf(failure.getMessage()));
        }
    }

    private String withKill(Crashes crashes) {
        return this == CONSISTENCY ? crashes.consistency() : crashes.durability();
    }

    private String inProcess(Subject subject, Path folder, Duration pause) {
        try (Graph graph = subject.opener().apply(folder)) {
            Bank bank = new Bank(graph, pause);
            switch (this) {
                case ATOMICITY_C -> Atomicity.commits(bank);
                case ATOMICITY_RB -> Atomicity.rollbacks(bank);
                case G0 -> WriteIsolation.dirtyWrite(bank);
                case G1A -> ReadIsolation.abortedRead(bank);
                case G1B -> ReadIsolation.intermediateRead(bank);
                case G1C -> WriteIsolation.circularFlow(bank);
                case IMP -> ReadIsolation.itemReread(bank);
                case PMP -> ReadIsolation.predicateReread(bank);
                case OTV -> ReadIsolation.vanishingTransaction(bank);
                case FR -> ReadIsolation.fracturedRead(bank);
                case LU -> WriteIsolation.lostUpdate(bank);
                case WS -> WriteIsolation.writeSkew(bank);
                default -> throw new IllegalStateException(this + " needs a second process");
            }
            return bank.summary();
        }
    }
}
