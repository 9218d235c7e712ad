package io.tidegraph.bulkload.internal.export;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import io.tidegraph.ConstraintException;
import io.tidegraph.LimitException;
import io.tidegraph.SchemaException;
import io.tidegraph.bulkload.internal.build.Destination;
import io.tidegraph.bulkload.internal.build.EdgeBody;
import io.tidegraph.bulkload.internal.build.NewCatalog;
import io.tidegraph.bulkload.internal.build.StoreWriter;
import io.tidegraph.bulkload.internal.csv.InputFile;
import io.tidegraph.bulkload.internal.job.ImportJob;
import io.tidegraph.bulkload.internal.job.Phase;
import io.tidegraph.bulkload.internal.ledger.LoadReport;
import io.tidegraph.bulkload.internal.message.InputException;
import io.tidegraph.bulkload.internal.message.Words;
import io.tidegraph.bulkload.internal.sort.Entry;
import io.tidegraph.bulkload.internal.sort.IdSet;
import io.tidegraph.bulkload.internal.sort.Sorter;
import io.tidegraph.internal.Sha256;
import io.tidegraph.kv.internal.layout.EdgeKey;
import io.tidegraph.kv.internal.layout.Keys;
import io.tidegraph.kv.internal.layout.PropertyValues;
import io.tidegraph.kv.internal.layout.VertexRecord;
import io.tidegraph.kv.internal.schema.SchemaEditor;
import io.tidegraph.kv.internal.schema.StoredEdgeType;
import io.tidegraph.kv.internal.schema.StoredSchema;
import io.tidegraph.kv.internal.schema.StoredType;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.DigestInputStream;
import java.security.MessageDigest;
import java.time.DateTimeException;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;

/** Builds a store from what {@link Dump} wrote. Vertices and edges keep their ids, so provenance still holds. */
public final class Restore {
    private static final int TYPE_BITS = 16;

    private final Path folder;
    private final ImportJob job;
    private final Members manifest;
    private final StoredSchema schema;
    private final StoreWriter writer;
    private final NewCatalog catalog = new NewCatalog();
    private final List<LoadReport.OfFile> counts = new ArrayList<>();
    private final Entry body = new Entry();

    /** Each vertex's id above its type's. */
    private final IdSet vertices;

    private final Sorter largeSections;
    private long lastId;

    public Restore(Path folder, ImportJob job, Destination destination) {
        this.folder = folder;
        this.job = job;
        this.vertices = new IdSet(job.sorter(15));
        this.largeSections = job.sorter(5);
        InputFile file = file(folder, Dump.MANIFEST);
        try (JsonParser in = ExportJson.FACTORY.createParser(Files.newInputStream(file.path()))) {
            manifest = Members.of(in.nextToken() == null ? null : ExportJson.read(in));
            if (!manifest.text("format").equals(Dump.FORMAT) || manifest.number("version") != Dump.VERSION) {
                throw new InputException(folder + " is an export of version " + manifest.number("version")
                        + ", and this Tidegraph reads version " + Dump.VERSION);
            }
            manifest.object("sha256");
            schema = SchemaJson.read(manifest.object("schema"));
        } catch (JsonProcessingException | IllegalArgumentException | DateTimeException | SchemaException e) {
            throw damaged(file.name(), e);
        } catch (IOException e) {
            throw file.unreadable(e);
        }
        this.writer = new StoreWriter(schema, destination, job);
    }

    public static boolean isExport(Path folder) {
        return Files.exists(folder.resolve(Dump.MANIFEST));
    }

    public LoadReport run() {
        long bytes = Stream.of(Dump.VERTICES, Dump.EDGES)
                .mapToLong(name -> file(folder, name).size())
                .sum();
        Phase phase = job.phase("Reading", "bytes", bytes);
        count(Dump.VERTICES, "vertices", read(Dump.VERTICES, phase, this::addVertex));
        count(Dump.EDGES, "edges", read(Dump.EDGES, phase, this::addEdge));
        read(Dump.CATALOG, phase, this::addCatalogEntry);
        phase.finish();
        writer.finish(
                (indexId, first, second) -> new InputException(folder + " is damaged: the elements " + first + " and "
                        + second + " break a key, a unique index or a cardinality"),
                this::checkEnd);
        catalog.include(largeSections.sorted());
        writer.publish(catalog);
        return new LoadReport(
                writer.counts(schema.storedVertexTypes()),
                writer.counts(schema.storedEdgeTypes()),
                counts,
                List.of(),
                List.of(),
                List.of(),
                "");
    }

    private void count(String name, String what, long rows) {
        counts.add(new LoadReport.OfFile(file(folder, name).name(), what, rows, rows, 0, 0, 0));
    }

    private long read(String name, Phase phase, Consumer<Members> sink) {
        InputFile file = file(folder, name);
        MessageDigest digest = Sha256.newDigest();
        long records = 0;
        lastId = -1;
        try (JsonParser in =
                ExportJson.FACTORY.createParser(new DigestInputStream(file.open(phase::advance), digest))) {
            for (; in.nextToken() != null; records++) {
                sink.accept(Members.of(ExportJson.read(in)));
            }
            if (!manifest.object("sha256").text(name).equals(HexFormat.of().formatHex(digest.digest()))) {
                throw new InputException(
                        file.name() + " was changed or cut short: its SHA-256 is not the one in " + Dump.MANIFEST);
            }
            return records;
        } catch (JsonProcessingException
                | IllegalArgumentException
                | DateTimeException
                | SchemaException
                | ConstraintException
                | LimitException e) {
            throw damaged(file.name() + ", line " + (records + 1) + ",", e);
        } catch (IOException e) {
            throw file.unreadable(e);
        }
    }

    private void addVertex(Members json) {
        long id = nextId(json, Keys.VERTEX_ID_LIMIT);
        PropertyValues values = values(schema.vertexType(json.text("type")), json);
        values.setLabels(
                json.texts("labels").stream().map(SchemaEditor::requireName).toList());
        writer.addVertex(id, VertexRecord.encode(values), values, id);
        vertices.add(id << TYPE_BITS | values.type().id());
    }

    private void addEdge(Members json) {
        long id = nextId(json, Keys.EDGE_ID_LIMIT);
        EdgeBody.put(body.clear(), id, values(schema.edgeType(json.text("type")), json));
        writer.addEdge(
                id,
                within(json, "source", 0, Keys.VERTEX_ID_LIMIT),
                within(json, "target", 0, Keys.VERTEX_ID_LIMIT),
                body);
    }

    private void addCatalogEntry(Members json) {
        String section = json.text("section");
        if (Dump.LARGE_SECTIONS.contains(section)) {
            largeSections.add(body.clear()
                    .put(Keys.catalog(section, json.text("name")))
                    .endKey()
                    .put(json.text("text").getBytes(UTF_8)));
        } else {
            catalog.put(section, json.text("name"), json.text("text"));
        }
    }

    private PropertyValues values(StoredType type, Members json) {
        PropertyValues values = new PropertyValues(type);
        values.setAll(json.object("properties").toValues(), schema.isOpen());
        return values;
    }

    private long nextId(Members json, long limit) {
        lastId = within(json, "id", lastId + 1, limit);
        return lastId;
    }

    private static long within(Members json, String name, long min, long limit) {
        long id = json.number(name);
        if (id < min || id >= limit) {
            throw new IllegalArgumentException("the " + name + " " + id + " is out of order or out of range");
        }
        return id;
    }

    private void checkEnd(long run) {
        long vertex = EdgeKey.vertexOf(run);
        long found = vertices.ceiling(vertex << TYPE_BITS);
        StoredEdgeType type = schema.edgeType(EdgeKey.typeIdOf(run));
        if (found >>> TYPE_BITS != vertex
                || !type.allows(schema.vertexType((int) (found - (vertex << TYPE_BITS))), EdgeKey.directionOf(run))) {
            throw new InputException(folder + " is damaged: an edge of type " + Words.quote(type.name())
                    + " ends at vertex " + vertex + ", which is missing or of another type");
        }
    }

    private static InputFile file(Path folder, String name) {
        return new InputFile(folder.resolve(name).toString(), folder.resolve(name));
    }

    private static InputException damaged(String place, Exception cause) {
        String reason = cause instanceof JsonProcessingException json ? json.getOriginalMessage() : cause.getMessage();
        return new InputException(place + " is damaged: " + reason, cause);
    }
}
