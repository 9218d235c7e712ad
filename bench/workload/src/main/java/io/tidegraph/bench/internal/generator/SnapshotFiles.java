package io.tidegraph.bench.internal.generator;

import static io.tidegraph.bench.internal.finbench.Operation.TW1;
import static io.tidegraph.bench.internal.finbench.Operation.TW10;
import static io.tidegraph.bench.internal.finbench.Operation.TW11;
import static io.tidegraph.bench.internal.finbench.Operation.TW12;
import static io.tidegraph.bench.internal.finbench.Operation.TW13;
import static io.tidegraph.bench.internal.finbench.Operation.TW14;
import static io.tidegraph.bench.internal.finbench.Operation.TW15;
import static io.tidegraph.bench.internal.finbench.Operation.TW16;
import static io.tidegraph.bench.internal.finbench.Operation.TW2;
import static io.tidegraph.bench.internal.finbench.Operation.TW3;
import static io.tidegraph.bench.internal.finbench.Operation.TW4;
import static io.tidegraph.bench.internal.finbench.Operation.TW5;
import static io.tidegraph.bench.internal.finbench.Operation.TW6;
import static io.tidegraph.bench.internal.finbench.Operation.TW7;
import static io.tidegraph.bench.internal.finbench.Operation.TW8;
import static io.tidegraph.bench.internal.finbench.Operation.TW9;
import static java.util.Objects.requireNonNull;

import io.tidegraph.bench.internal.finbench.Operation;
import io.tidegraph.bench.internal.finbench.Request;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.StringJoiner;
import java.util.stream.Stream;

/** The 18 files of a snapshot, which hold what the early updates create. An early delete leaves no trace. */
final class SnapshotFiles implements AutoCloseable {
    private static final DateTimeFormatter TIME =
            DateTimeFormatter.ofPattern("uuuu-MM-dd HH:mm:ss.SSS", Locale.ROOT).withZone(ZoneOffset.UTC);

    /** The update stream's name for each column that a snapshot names otherwise. */
    private static final Map<String, String> STREAM_NAMES =
            Map.of("isBlocked", "accountBlocked", "accountId", "account");

    private final Path folder;
    private final List<Writer> files = new ArrayList<>();
    private final Map<Operation, List<Destination>> destinations = new EnumMap<>(Operation.class);

    SnapshotFiles(Path folder) throws IOException {
        this.folder = folder;
        try {
            openAll();
        } catch (IOException failure) {
            close();
            throw failure;
        }
    }

    void write(Request update) {
        for (Destination destination : destinations.getOrDefault(update.operation(), List.of())) {
            StringJoiner row = new StringJoiner("|", "", "\n");
            for (String parameter : destination.parameters()) {
                row.add(format(update, parameter));
            }
            try {
                destination.file().write(row.toString());
            } catch (IOException failure) {
                throw new UncheckedIOException(failure);
            }
        }
    }

    @Override
    public void close() throws IOException {
        for (Writer file : files) {
            file.close();
        }
    }

    private void openAll() throws IOException {
        open("Person", "personId|personName|isBlocked|createTime|gender|birthday|country|city", TW1);
        open("Company", "companyId|companyName|isBlocked|createTime|country|city|business|description|url", TW2);
        open("Medium", "mediumId|mediumType|isBlocked|createTime|lastLoginTime|riskLevel", TW3);
        open(
                "Account",
                "accountId|createTime|isBlocked|accountType|nickname|phonenum|email|freqLoginType|lastLoginTime"
                        + "|accountLevel",
                TW4,
                TW5);
        open("Loan", "loanId|loanAmount|balance|createTime|loanUsage|interestRate", TW6, TW7);
        open("PersonOwnAccount", "personId|accountId|createTime|comment", TW4);
        open("CompanyOwnAccount", "companyId|accountId|createTime|comment", TW5);
        open("PersonApplyLoan", "personId|loanId|loanAmount|createTime|org|comment", TW6);
        open("CompanyApplyLoan", "companyId|loanId|loanAmount|createTime|org|comment", TW7);
        open("PersonInvestCompany", "investorId|companyId|ratio|createTime|comment", TW8);
        open("CompanyInvestCompany", "investorId|companyId|ratio|createTime|comment", TW9);
        open("PersonGuaranteePerson", "fromId|toId|createTime|relation|comment", TW10);
        open("CompanyGuaranteeCompany", "fromId|toId|createTime|relation|comment", TW11);
        open("AccountTransferAccount", "fromId|toId|amount|createTime|orderNum|comment|payType|goodsType", TW12);
        open("AccountWithdrawAccount", "fromId|toId|fromType|toType|amount|createTime|comment", TW13);
        open("AccountRepayLoan", "accountId|loanId|amount|createTime|comment", TW14);
        open("LoanDepositAccount", "loanId|accountId|amount|createTime|comment", TW15);
        open("MediumSignInAccount", "mediumId|accountId|createTime|location|comment", TW16);
    }

    private void open(String name, String header, Operation... sources) throws IOException {
        Writer file = Files.newBufferedWriter(folder.resolve(name + ".csv"));
        files.add(file);
        file.append(header).append('\n');
        for (Operation source : sources) {
            List<String> columns = source.columns();
            List<String> parameters = Stream.of(header.split("\\|", -1))
                    .map(column -> columns.contains(column) ? column : STREAM_NAMES.get(column))
                    .map(column -> source.parameters().get(columns.indexOf(column)))
                    .toList();
            destinations.computeIfAbsent(source, unused -> new ArrayList<>()).add(new Destination(file, parameters));
        }
    }

    private static String format(Request update, String parameter) {
        return switch (parameter) {
            case "time", "lastLogin", "lastLoginTime" -> TIME.format(Instant.ofEpochMilli(update.integer(parameter)));
            case "birthday" ->
                LocalDate.ofEpochDay(update.integer(parameter) / Period.DAY).toString();
            default -> requireNonNull(update.text(parameter));
        };
    }

    private record Destination(Writer file, List<String> parameters) {}
}
