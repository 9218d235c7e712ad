package io.tidegraph.bulkload.internal.mapping;

import io.tidegraph.Indexing;
import io.tidegraph.ValueType;
import io.tidegraph.bulkload.internal.csv.CsvDialect;
import io.tidegraph.bulkload.internal.value.Form;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The snapshot of an LDBC FinBench dataset, with the columns of older and newer generators. */
public final class FinBenchMapping {
    private static final CsvDialect PIPES = CsvDialect.UNKNOWN
            .with("delimiter", "|")
            .with("encoding", "utf-8")
            .with("header", "true")
            .with("trim", "false");
    private static final Form TEXT = Form.of(ValueType.STRING);
    private static final Form ID = Form.of(ValueType.INTEGER).with("decimal", "point");
    private static final Form FLOAT = Form.of(ValueType.FLOAT).with("decimal", "point");
    private static final Form TIME = Form.of(ValueType.TIMESTAMP).with("unit", "ms");
    private static final MappedField CREATED = field("createTime", TIME);
    private static final MappedField BLOCKED = field("isBlocked", Form.of(ValueType.BOOLEAN));
    private static final MappedField LAST_LOGIN = field("lastLoginTime", TIME);
    private static final MappedField AMOUNT = MappedField.of("amount", "amount", FLOAT);
    private static final MappedField COMMENT = text("comment");
    private static final List<String> OWNERS = List.of("Person", "Company");

    private final Path snapshot;
    private final List<MappingEntry> sources = new ArrayList<>();

    private FinBenchMapping(Path snapshot) {
        this.snapshot = snapshot;
    }

    /** The snapshot in a dataset's folder, or the folder itself if it is one. */
    public static Optional<Path> snapshotIn(Path folder) {
        return Stream.of(folder.resolve("snapshot"), folder)
                .filter(candidate -> Files.exists(fileIn(candidate, "Account")))
                .findFirst();
    }

    public static List<MappingEntry> of(Path snapshot) {
        FinBenchMapping mapping = new FinBenchMapping(snapshot);
        mapping.addVertices();
        mapping.addEdges();
        return List.copyOf(mapping.sources);
    }

    private void addVertices() {
        MappedField birthday = field("birthday", Form.of(ValueType.DATE).with("unit", "ms"));
        vertices(
                "Person",
                text("name", "personName"),
                BLOCKED,
                CREATED,
                text("gender"),
                birthday,
                text("country"),
                text("city"));
        vertices(
                "Company",
                text("name", "companyName"),
                BLOCKED,
                CREATED,
                text("country"),
                text("city"),
                text("business"),
                text("description"),
                text("url"));
        vertices(
                "Account",
                CREATED,
                BLOCKED,
                text("type", "accountType", "accoutType"),
                text("nickname"),
                text("phonenum"),
                text("email"),
                text("freqLoginType"),
                LAST_LOGIN,
                text("accountLevel"));
        vertices(
                "Loan",
                field("loanAmount", FLOAT),
                field("balance", FLOAT),
                CREATED,
                text("usage", "loanUsage"),
                field("interestRate", FLOAT));
        vertices("Medium", text("type", "mediumType"), BLOCKED, CREATED, LAST_LOGIN, text("riskLevel"));
    }

    private void addEdges() {
        edges("Account", "transfer", "Account", AMOUNT, text("orderNum"), COMMENT, text("payType"), text("goodsType"));
        edges("Account", "withdraw", "Account", AMOUNT, text("fromType"), text("toType"), COMMENT);
        edges("Account", "repay", "Loan", AMOUNT, COMMENT);
        edges("Loan", "deposit", "Account", AMOUNT, COMMENT);
        edges("Medium", "signIn", "Account", text("location"), COMMENT);
        for (String owner : OWNERS) {
            edges(owner, "own", "Account", COMMENT);
        }
        for (String owner : OWNERS) {
            edges(owner, "apply", "Loan", field("loanAmount", FLOAT), text("org"), COMMENT);
        }
        for (String owner : OWNERS) {
            edges(owner, "invest", "Company", field("ratio", FLOAT), COMMENT);
        }
        for (String owner : OWNERS) {
            edges(owner, "guarantee", owner, text("relation"), COMMENT);
        }
    }

    private void vertices(String type, MappedField... properties) {
        add(type, type, MappedField.of("id", idColumn(type), ID), properties, null);
    }

    private void edges(String from, String type, String to, MappedField... properties) {
        List<String> columns = type.equals("invest")
                ? List.of("investorId", "companyId")
                : from.equals(to) ? List.of("fromId", "toId") : List.of(idColumn(from), idColumn(to));
        Map<EdgeMapping.Role, String> roles = properties[0].equals(AMOUNT)
                ? Map.of(EdgeMapping.Role.TIME, "timestamp", EdgeMapping.Role.AMOUNT, "amount")
                : Map.of(EdgeMapping.Role.TIME, "timestamp");
        EdgeMapping link = new EdgeMapping(
                new EdgeEnd(from, columns.subList(0, 1), null),
                new EdgeEnd(to, columns.subList(1, 2), null),
                EdgeMapping.Missing.SKIP,
                roles);
        String file = from + Character.toUpperCase(type.charAt(0)) + type.substring(1) + to;
        add(type, file, MappedField.of("timestamp", "createTime", TIME), properties, link);
    }

    private void add(
            String type, String file, MappedField mandatory, MappedField[] properties, @Nullable EdgeMapping link) {
        List<MappedField> fields = new ArrayList<>(List.of(mandatory));
        for (MappedField property : properties) {
            fields.add(property.asOptional());
        }
        List<String> files = List.of(fileIn(snapshot, file).toString());
        List<String> key = link == null ? List.of("id") : List.of();
        sources.add(new MappingEntry(type, files, PIPES, Form.UNKNOWN, fields, MappingEntry.Others.STRING, key, link));
    }

    private static Path fileIn(Path snapshot, String name) {
        for (String ending : List.of(".csv", ".csv.gz", ".csv.xz")) {
            if (Files.exists(snapshot.resolve(name + ending))) {
                return snapshot.resolve(name + ending);
            }
        }
        return snapshot.resolve(name + ".csv");
    }

    private static String idColumn(String type) {
        return type.toLowerCase(Locale.ROOT) + "Id";
    }

    private static MappedField field(String name, Form form) {
        return MappedField.of(name, name, form);
    }

    private static MappedField text(String property, String... otherNames) {
        List<String> columns = new ArrayList<>(List.of(otherNames));
        columns.add(property);
        return new MappedField(property, columns, TEXT, true, Indexing.NONE);
    }
}
