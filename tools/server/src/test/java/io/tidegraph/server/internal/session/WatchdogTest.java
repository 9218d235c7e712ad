package io.tidegraph.server.internal.session;

import static org.assertj.core.api.Assertions.assertThat;

import io.tidegraph.Meter;
import java.lang.reflect.Proxy;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Test;

class WatchdogTest {
    @Test
    void itGoesOnAfterAnError() throws InterruptedException {
        CountDownLatch rounds = new CountDownLatch(2);
        Meter meter = (Meter) Proxy.newProxyInstance(
                getClass().getClassLoader(), new Class<?>[] {Meter.class}, (proxy, method, arguments) -> {
                    if (method.getName().equals("hashCode")) {
                        return 0;
                    }
                    rounds.countDown();
                    if (rounds.getCount() > 0) {
                        throw new OutOfMemoryError("for a moment");
                    }
                    return null;
                });
        try (Watchdog watchdog = new Watchdog()) {
            watchdog.start();
            watchdog.watch(meter);
            assertThat(rounds.await(20, TimeUnit.SECONDS)).isTrue();
        }
    }
}
