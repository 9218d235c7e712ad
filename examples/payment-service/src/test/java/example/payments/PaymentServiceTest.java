package example.payments;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Path;
import java.time.Instant;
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
    void theLimitHoldsForLatePaymentsAndAcrossRestarts() throws IOException {
        try (PaymentService service = start()) {
            assertEquals("201 booked", pay(service, "P1", "A", "B", "600", "EUR", 30));
        }
        try (PaymentService service = start()) {
            assertEquals("403 refused", pay(service, "P2", "A", "B", "400.01", "EUR", 7));
            assertEquals("201 booked", pay(service, "P3", "A", "B", "400.01", "EUR", 6));
            assertEquals("201 booked", pay(service, "P4", "A", "B", "700", "JPY", 30));
            assertEquals(
                    "200 daily_limit A [{total=1000.01}]",
                    send(request(service, "/alerts")).join());
        }
    }

    @Test
    void aPaymentThatIsSentAgainKeepsItsAnswerAfterAReversal() throws IOException {
        try (PaymentService service = start()) {
            assertEquals("202 held", pay(service, "P1", "A", "B", "900", "EUR", 1));
            assertEquals("403 refused", pay(service, "P2", "A", "B", "200", "EUR", 2));
            assertEquals(
                    "200 reversed", post(service, "/reversals", "reference=P1").join());
            assertEquals("202 held", pay(service, "P1", "A", "B", "900", "EUR", 1));
            assertEquals("403 refused", pay(service, "P2", "A", "B", "200", "EUR", 2));
            assertEquals("201 booked", pay(service, "P3", "A", "B", "90", "EUR", 3));
            assertEquals("200 already booked", pay(service, "P3", "A", "B", "90", "EUR", 3));
            assertEquals("409 another payment has this reference", pay(service, "P3", "A", "B", "7", "EUR", 3));
            assertEquals(
                    "200 REFUSE by [daily_limit, new_payee, no_round_trip] at version 5",
                    send(request(service, "/decision?reference=P2")).join());
        }
    }

    @Test
    void aCycleIsRefusedEvenIfItsMiddleComesLast() throws IOException {
        try (PaymentService service = start()) {
            assertEquals("201 booked", pay(service, "P1", "A", "B", "10", "EUR", 1));
            assertEquals("201 booked", pay(service, "P3", "C", "A", "10", "EUR", 3));
            assertEquals("403 refused", pay(service, "P2", "B", "C", "10", "EUR", 2));
            assertEquals(
                    "200 no_round_trip B [{cycle=[P1, P2, P3]}]",
                    send(request(service, "/alerts")).join());
        }
    }

    @Test
    void paymentsAtTheSameTimeCannotPassTheLimitTogether() throws IOException {
        try (PaymentService service = start()) {
            List<CompletableFuture<String>> replies = IntStream.range(0, 30)
                    .mapToObj(number -> post(service, "/payments", form("P" + number, "A", "B", "100", "EUR", 1)))
                    .toList();

            assertEquals(
                    Map.of("201 booked", 10L, "403 refused", 20L),
                    replies.stream().collect(Collectors.groupingBy(CompletableFuture::join, Collectors.counting())));
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "-5", "ten", "0.001", "1e99"})
    void aBadAmountIsTurnedAway(String amount) throws IOException {
        try (PaymentService service = start()) {
            assertEquals(
                    "400 amount", pay(service, "P1", "A", "B", amount, "EUR", 1).substring(0, 10));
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

    private PaymentService start() throws IOException {
        return new PaymentService(store, 0);
    }

    private String pay(
            PaymentService service,
            String reference,
            String from,
            String to,
            String amount,
            String currency,
            int hour) {
        return post(service, "/payments", form(reference, from, to, amount, currency, hour))
                .join();
    }

    private static String form(String reference, String from, String to, String amount, String currency, int hour) {
        Instant time = Instant.parse("2024-03-01T00:00:00Z").plusSeconds(3600L * hour);
        return "reference=%s&from=%s&to=%s&amount=%s&currency=%s&time=%s"
                .formatted(reference, from, to, amount, currency, time);
    }

    private CompletableFuture<String> post(PaymentService service, String path, String form) {
        return send(request(service, path).POST(HttpRequest.BodyPublishers.ofString(form)));
    }

    private static HttpRequest.Builder request(PaymentService service, String path) {
        return HttpRequest.newBuilder(URI.create("http://localhost:" + service.port() + path));
    }

    private CompletableFuture<String> send(HttpRequest.Builder request) {
        return client.sendAsync(request.build(), HttpResponse.BodyHandlers.ofString())
                .thenApply(reply -> reply.statusCode() + " " + reply.body().strip());
    }
}
