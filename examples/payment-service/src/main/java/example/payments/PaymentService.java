package example.payments;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import io.tidegraph.Graph;
import io.tidegraph.TidegraphException;
import java.io.IOException;
import java.math.BigDecimal;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.URLDecoder;
import java.nio.file.Path;
import java.time.Instant;
import java.time.format.DateTimeParseException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.Function;

/** A {@link Ledger} over HTTP: payments and reversals are posted as forms, and alerts and decisions can be asked for. */
public final class PaymentService implements AutoCloseable {
    private static final int MAX_FORM_BYTES = 4096;

    private static final Reply UNKNOWN = new Reply(404, "no payment has this reference");

    private final Graph graph;
    private final Ledger ledger;
    private final HttpServer server;
    // Payments that wait at the same time share one sync to disk.
    private final ExecutorService workers = Executors.newFixedThreadPool(16);

    private record Reply(int status, String text) {}

    PaymentService(Path store, int port) throws IOException {
        graph = Graph.open(store);
        ledger = new Ledger(graph);
        server = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), port), 0);
        server.createContext("/", this::handle);
        server.setExecutor(workers);
        server.start();
    }

    public static void main(String[] arguments) throws IOException {
        PaymentService service = new PaymentService(Path.of("payments.db"), 8080);
        Runtime.getRuntime().addShutdownHook(new Thread(service::close));
        System.out.println("Listening at http://localhost:" + service.port());
    }

    int port() {
        return server.getAddress().getPort();
    }

    @Override
    public void close() {
        server.stop(0);
        workers.shutdown();
        graph.close();
    }

    private void handle(HttpExchange exchange) throws IOException {
        try (exchange) {
            Reply reply = replyTo(exchange);
            byte[] body = (reply.text() + "\n").getBytes(UTF_8);
            exchange.getResponseHeaders().set("Content-Type", "text/plain; charset=utf-8");
            exchange.sendResponseHeaders(reply.status(), body.length);
            exchange.getResponseBody().write(body);
        }
    }

    private Reply replyTo(HttpExchange exchange) throws IOException {
        try {
            return switch (exchange.getRequestMethod() + " "
                    + exchange.getRequestURI().getPath()) {
                case "POST /payments" -> withForm(exchange, this::pay);
                case "POST /reversals" ->
                    withForm(
                            exchange,
                            form -> ledger.reverse(field(form, "reference")) ? new Reply(200, "reversed") : UNKNOWN);
                case "GET /decision" ->
                    ledger.decision(field(
                                    String.valueOf(exchange.getRequestURI().getRawQuery()), "reference"))
                            .map(text -> new Reply(200, text))
                            .orElse(UNKNOWN);
                case "GET /alerts" -> new Reply(200, String.join("\n", ledger.alerts()));
                default -> new Reply(404, "use POST /payments, POST /reversals, GET /alerts or GET /decision");
            };
        } catch (IllegalArgumentException malformed) {
            return new Reply(400, malformed.getMessage());
        } catch (TidegraphException failure) {
            return new Reply(500, failure.getMessage());
        }
    }

    private static Reply withForm(HttpExchange exchange, Function<String, Reply> action) throws IOException {
        byte[] body = exchange.getRequestBody().readNBytes(MAX_FORM_BYTES + 1);
        return body.length > MAX_FORM_BYTES
                ? new Reply(413, "the form is too long")
                : action.apply(new String(body, UTF_8));
    }

    private Reply pay(String form) {
        Payment payment = new Payment(
                field(form, "reference"),
                field(form, "from"),
                field(form, "to"),
                amount(form),
                field(form, "currency"),
                time(form));
        return switch (ledger.pay(payment)) {
            case BOOKED -> new Reply(201, "booked");
            case ALREADY_BOOKED -> new Reply(200, "already booked");
            case HELD -> new Reply(202, "held");
            case REFERENCE_TAKEN -> new Reply(409, "another payment has this reference");
            case REFUSED -> new Reply(403, "refused");
        };
    }

    private static BigDecimal amount(String form) {
        try {
            return new BigDecimal(field(form, "amount"));
        } catch (NumberFormatException malformed) {
            throw new IllegalArgumentException("amount must be a number such as 12.50", malformed);
        }
    }

    private static Instant time(String form) {
        try {
            return Instant.parse(field(form, "time"));
        } catch (DateTimeParseException malformed) {
            throw new IllegalArgumentException("time must be such as 2024-03-01T09:00:00Z", malformed);
        }
    }

    private static String field(String form, String name) {
        for (String pair : form.split("&", -1)) {
            if (pair.matches(name + "=.+")) {
                return URLDecoder.decode(pair.substring(name.length() + 1), UTF_8);
            }
        }
        throw new IllegalArgumentException(name + " is missing");
    }
}
