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
import java.time.Clock;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;

/** A {@link Ledger} over HTTP: {@code POST /payments} takes a form, and {@code GET /alerts} lists the refusals. */
public final class PaymentService implements AutoCloseable {
    private static final int MAX_FORM_BYTES = 4096;

    private final Graph graph;
    private final Ledger ledger;
    private final HttpServer server;
    // Payments that wait at the same time share one sync to disk.
    private final ExecutorService workers = Executors.newFixedThreadPool(16);

    private record Reply(int status, String text) {}

    PaymentService(Path store, int port, Clock clock) throws IOException {
        graph = Graph.open(store);
        ledger = new Ledger(graph, clock);
        server = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), port), 0);
        server.createContext("/", this::handle);
        server.setExecutor(workers);
        server.start();
    }

    public static void main(String[] arguments) throws IOException {
        PaymentService service = new PaymentService(Path.of("payments.db"), 8080, Clock.systemUTC());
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
                case "POST /payments" -> pay(exchange.getRequestBody().readNBytes(MAX_FORM_BYTES + 1));
                case "GET /alerts" -> new Reply(200, String.join("\n", ledger.alerts()));
                default -> new Reply(404, "use POST /payments or GET /alerts");
            };
        } catch (IllegalArgumentException malformed) {
            return new Reply(400, malformed.getMessage());
        } catch (TidegraphException failure) {
            return new Reply(500, failure.getMessage());
        }
    }

    private Reply pay(byte[] body) {
        if (body.length > MAX_FORM_BYTES) {
            return new Reply(413, "the form is too long");
        }
        String form = new String(body, UTF_8);
        Payment payment = new Payment(field(form, "reference"), field(form, "from"), field(form, "to"), amount(form));
        return switch (ledger.pay(payment)) {
            case BOOKED -> new Reply(201, "booked");
            case ALREADY_BOOKED -> new Reply(200, "already booked");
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

    private static String field(String form, String name) {
        for (String pair : form.split("&", -1)) {
            if (pair.matches(name + "=.+")) {
                return URLDecoder.decode(pair.substring(name.length() + 1), UTF_8);
            }
        }
        throw new IllegalArgumentException(name + " is missing");
    }
}
