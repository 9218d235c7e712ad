package io.tidegraph.tools.internal.client;

import io.netty.handler.ssl.util.InsecureTrustManagerFactory;
import io.tidegraph.TidegraphException;
import io.tidegraph.tools.internal.wire.BoltDialect;
import io.tidegraph.tools.internal.wire.Chunks;
import io.tidegraph.tools.internal.wire.Packer;
import io.tidegraph.tools.internal.wire.Structure;
import io.tidegraph.tools.internal.wire.Tags;
import io.tidegraph.tools.internal.wire.Unpacker;
import io.tidegraph.tools.internal.wire.ValueReader;
import io.tidegraph.tools.internal.wire.ValueWriter;
import java.io.EOFException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.net.URI;
import java.net.UnknownHostException;
import java.nio.ByteBuffer;
import java.security.GeneralSecurityException;
import java.util.concurrent.atomic.AtomicInteger;
import javax.net.ssl.SSLContext;
import javax.net.ssl.SSLParameters;
import javax.net.ssl.SSLSocket;

/** A socket that carries Bolt 5.4's messages. One thread receives, and any may send. */
final class BoltSocket implements AutoCloseable {
    private static final int DEFAULT_PORT = 7687;
    private static final int VERSION = 0x0405;
    private static final int OPENING_MILLIS = 20_000;
    private static final int MAX_NESTING = 1_000;

    private final Socket socket;

    /** This object's monitor guards the writer. Only the receiving thread uses the chunks and the input. */
    private final ValueWriter writer = new ValueWriter(new Packer(), BoltDialect.EXTENDED);

    private final Chunks chunks = new Chunks(1 << 30);
    private final ByteBuffer input = ByteBuffer.allocate(1 << 16).limit(0);
    private final AtomicInteger unanswered = new AtomicInteger();

    private BoltSocket(Socket socket) {
        this.socket = socket;
    }

    static BoltSocket open(URI url) {
        int port = url.getPort() < 0 ? DEFAULT_PORT : url.getPort();
        BoltSocket link = new BoltSocket(new Socket());
        try {
            link.socket.connect(new InetSocketAddress(url.getHost(), port), OPENING_MILLIS);
            link.socket.setTcpNoDelay(true);
            link.socket.setKeepAlive(true);
            link.socket.setSoTimeout(OPENING_MILLIS);
            if (url.getScheme().contains("+")) {
                link = new BoltSocket(
                        secure(link.socket, url.getHost(), url.getScheme().endsWith("+s")));
            }
            link.shakeHands();
            link.socket.setSoTimeout(0);
            return link;
        } catch (IOException | GeneralSecurityException failure) {
            link.close();
            String reason = failure instanceof UnknownHostException ? "the host is unknown" : failure.getMessage();
            throw new TidegraphException("Cannot connect to " + url.getHost() + ":" + port + ": " + reason, failure);
        }
    }

    synchronized void send(int tag, Object... fields) {
        writer.message(tag, fields);
        ByteBuffer bytes = writer.out().take();
        unanswered.incrementAndGet();
        try {
            socket.getOutputStream().write(bytes.array(), bytes.arrayOffset(), bytes.remaining());
        } catch (IOException failure) {
            throw lost(failure);
        }
    }

    Structure receive() {
        try {
            byte[] bytes = chunks.next(input);
            while (bytes == null) {
                int count = socket.getInputStream().read(input.array());
                if (count < 0) {
                    throw new EOFException("the server closed it");
                }
                bytes = chunks.next(input.clear().limit(count));
            }
            Structure message = new Unpacker(bytes, ValueReader::answer, MAX_NESTING, Integer.MAX_VALUE).message();
            unanswered.addAndGet(message.tag() == Tags.RECORD ? 0 : -1);
            return message;
        } catch (IOException failure) {
            throw lost(failure);
        }
    }

    boolean awaitsAnswers() {
        return unanswered.get() > 0;
    }

    @Override
    public void close() {
        try {
            socket.close();
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }

    private void shakeHands() throws IOException {
        socket.getOutputStream()
                .write(ByteBuffer.allocate(20)
                        .putInt(Tags.MAGIC)
                        .putInt(VERSION)
                        .array());
        byte[] reply = socket.getInputStream().readNBytes(Integer.BYTES);
        if (reply.length < Integer.BYTES || ByteBuffer.wrap(reply).getInt() != VERSION) {
            throw new IOException("it does not answer in Bolt; check the port, and use bolt+s:// if it has TLS");
        }
    }

    private static Socket secure(Socket plain, String host, boolean verify)
            throws IOException, GeneralSecurityException {
        SSLContext context = SSLContext.getInstance("TLS");
        context.init(null, verify ? null : InsecureTrustManagerFactory.INSTANCE.getTrustManagers(), null);
        SSLSocket socket = (SSLSocket) context.getSocketFactory().createSocket(plain, host, plain.getPort(), true);
        if (verify) {
            SSLParameters parameters = socket.getSSLParameters();
            parameters.setEndpointIdentificationAlgorithm("HTTPS");
            socket.setSSLParameters(parameters);
        }
        return socket;
    }

    private static TidegraphException lost(IOException failure) {
        return new TidegraphException(
                "The connection to the server is lost (" + failure.getMessage()
                        + "); a commit that was under way may have happened",
                failure);
    }
}
