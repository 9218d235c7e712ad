package example.payments;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PaymentServiceTest {
    private final HttpClient client = HttpClient.newHttpClient();

    @TempDir
    Path store;

    @Test
    void theLimitHoldsForADayAndAcrossRestarts() throws IOException {
        try (PaymentService service = startAt("2024-03-01T09:00:00Z")) {
            assertEquals("201 booked", pay(service, "P1", "600").join());
        }
        try (PaymentService service = startAt("2024-03-02T08:00:00Z")) {
            assertEquals("403 refused", pay(service, "P2", "400.01").join());
            assertEquals("201 booked", pay(service, "P3", "400").join());
            assertEquals(
                    "200 daily_limit DE02 [{total=1000.01}]",
                    send(request(service, "/alerts")).join());
        }
        try (PaymentService service = startAt("2024-03-02T10:00:00Z")) {
            assertEquals("201 booked", pay(service, "P2", "400.01").join());
        }
    }

    @Test
    void aPaymentThatIsSentAgainIsBookedOnce() throws IOException {
        try (PaymentService service = startAt("2024-03-01T09:00:00Z")) {
            assertEquals("201 booked", pay(service, "P1", "600").join());
        }
        try (PaymentService service = startAt("2024-03-01T09:05:00Z")) {
            assertEquals("200 already booked", pay(service, "P1", "600").join());
            assertEquals(
                    "409 another payment has this reference",
                    pay(service, "P1", "7").join());
        }
    }

    @Test
    void paymentsAtTheSameTimeCannotPassTheLimitTogether() throws IOException {
        try (PaymentService service = startAt("2024-03-01T09:00:00Z")) {
            List<CompletableFuture<String>> replies = IntStream.range(0, 30)
                    .mapToObj(number -> pay(service, "P" + number, "100"))
                    .toList();

            assertEquals(
                    Map.of("201 booked", 10L, "403 refused", 20L),
                    replies.stream().collect(Collectors.groupingBy(CompletableFuture::join, Collectors.counting())));
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "-5", "ten", "0.001", "1e99"})
    void aBadAmountIsTurnedAway(String amount) throws IOException {
        try (PaymentService service = startAt("2024-03-01T09:00:00Z")) {
            assertEquals("400 amount", pay(service, "P1", amount).join().substring(0, 10));
        }
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "picocli.CommandLine",
                "io.netty.buffer.ByteBuf",
                "org.HdrHistogram.Histogram",
                "org.rocksdb.RocksDB"
            })
    void theLibraryBringsNothingThatOnlyTheToolsNeed(String className) {
        assertThrows(ClassNotFoundException.class, () -> Class.forName(className));
    }

    private PaymentService startAt(String time) throws IOException {
        return new PaymentService(store, 0, Clock.fixed(Instant.parse(time), ZoneOffset.UTC));
    }

    private CompletableFuture<String> pay(PaymentService service, String reference, String amount) {
        String form = "reference=" + reference + "&from=DE02&to=FR76&amount=" + amount;
        return send(request(service, "/payments").POST(HttpRequest.BodyPublishers.ofString(form)));
    }

    private static HttpRequest.Builder request(PaymentService service, String path) {
        return HttpRequest.newBuilder(URI.create("http://localhost:" + service.port() + path));
    }

    private CompletableFuture<String> send(HttpRequest.Builder request) {
        return client.sendAsync(request.build(), HttpResponse.BodyHandlers.ofString())
                .thenApply(reply -> reply.statusCode() + " " + reply.body().strip());
    }
}
