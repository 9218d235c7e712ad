package io.tidegraph.server;

import static org.assertj.core.api.Assertions.assertThat;

import io.tidegraph.tools.internal.wire.BoltDialect;
import io.tidegraph.tools.internal.wire.Packer;
import io.tidegraph.tools.internal.wire.Structure;
import io.tidegraph.tools.internal.wire.Tags;
import io.tidegraph.tools.internal.wire.Unpacker;
import io.tidegraph.tools.internal.wire.ValueWriter;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.IOException;
import java.net.Socket;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;

/** A client that sends whatever it is told to. */
final class RawBolt implements AutoCloseable {
    private final Socket socket;
    private final DataInputStream in;
    private final ValueWriter writer = new ValueWriter(new Packer(), new BoltDialect(true, true, false));

    RawBolt(Served served) throws IOException {
        socket = new Socket(
                served.server.boltUri().getHost(), served.server.boltUri().getPort());
        socket.setSoTimeout(20_000);
        in = new DataInputStream(socket.getInputStream());
    }

    static RawBolt greeted(Served served) throws IOException {
        RawBolt bolt = new RawBolt(served);
        assertThat(bolt.offer("00000405")).isEqualTo("00000405");
        assertThat(bolt.add(Tags.HELLO, Map.of()).answers(1)).containsExactly("SUCCESS");
        return bolt;
    }

    static RawBolt loggedIn(Served served) throws IOException {
        RawBolt bolt = greeted(served);
        assertThat(bolt.add(Tags.LOGON, token(Served.PASSWORD)).answers(1)).containsExactly("SUCCESS");
        return bolt;
    }

    static Map<String, Object> token(String password) {
        return Map.of("scheme", "basic", "principal", "admin", "credentials", password);
    }

    String offer(String versions) throws IOException {
        write("6060b017" + versions + "0".repeat(32 - versions.length()));
        return HexFormat.of().formatHex(in.readNBytes(4));
    }

    void write(String hex) throws IOException {
        write(HexFormat.of().parseHex(hex));
    }

    void write(byte[] bytes) throws IOException {
        socket.getOutputStream().write(bytes);
    }

    /** Sends these bytes as one message. */
    void chunk(String hex) throws IOException {
        write("%04x%s0000".formatted(hex.length() / 2, hex));
    }

    RawBolt add(int tag, Object... fields) {
        writer.message(tag, fields);
        return this;
    }

    RawBolt run(String text) {
        return add(Tags.RUN, text, Map.of(), Map.of());
    }

    RawBolt pull(long rows) {
        return add(Tags.PULL, Map.of("n", rows));
    }

    byte[] pending() {
        ByteBuffer messages = writer.out().take();
        byte[] bytes = new byte[messages.remaining()];
        messages.get(bytes);
        return bytes;
    }

    void flush() throws IOException {
        write(pending());
    }

    byte[] receiveBytes() throws IOException {
        ByteArrayOutputStream message = new ByteArrayOutputStream();
        for (int size = in.readUnsignedShort(); size > 0; size = in.readUnsignedShort()) {
            message.writeBytes(in.readNBytes(size));
        }
        return message.toByteArray();
    }

    Structure receive() throws IOException {
        return new Unpacker(receiveBytes(), value -> value, 100, Integer.MAX_VALUE).message();
    }

    /** Sends what was added, and describes so many messages: a record by its values, a failure by its code's end. */
    List<String> answers(int count) throws IOException {
        flush();
        List<String> answers = new ArrayList<>();
        while (answers.size() < count) {
            Structure message = receive();
            answers.add(
                    switch (message.tag()) {
                        case Tags.RECORD -> message.list(0).toString();
                        case Tags.SUCCESS -> message.map(0).containsKey("has_more") ? "MORE" : "SUCCESS";
                        case Tags.FAILURE ->
                            message.map(0).get("code").toString().replaceAll(".*\\.", "");
                        default -> "IGNORED";
                    });
        }
        return answers;
    }

    boolean isClosedByServer() throws IOException {
        return in.read() < 0;
    }

    @Override
    public void close() throws IOException {
        socket.close();
    }
}
