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

import io.tidegraph.bench.internal.finbench.Operation;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** The 18 files of a snapshot, which hold what the early updates create. An early delete leaves no trace. */
@SuppressWarnings("ImmutableEnumChecker") // Its list is unmodifiable.
enum SnapshotFile {
    PERSON("Person", "personId|personName|isBlocked|createTime|gender|birthday|country|city", TW1),
    COMPANY("Company", "companyId|companyName|isBlocked|createTime|country|city|business|description|url", TW2),
    MEDIUM("Medium", "mediumId|mediumType|isBlocked|createTime|lastLoginTime|riskLevel", TW3),
    ACCOUNT(
            "Account",
            "accountId|createTime|isBlocked|accountType|nickname|phonenum|email|freqLoginType|lastLoginTime|accountLevel",
            TW4,
            TW5),
    LOAN("Loan", "loanId|loanAmount|balance|createTime|loanUsage|interestRate", TW6, TW7),
    PERSON_OWN("PersonOwnAccount", "personId|accountId|createTime|comment", TW4),
    COMPANY_OWN("CompanyOwnAccount", "companyId|accountId|createTime|comment", TW5),
    PERSON_APPLY("PersonApplyLoan", "personId|loanId|loanAmount|createTime|org|comment", TW6),
    COMPANY_APPLY("CompanyApplyLoan", "companyId|loanId|loanAmount|createTime|org|comment", TW7),
    PERSON_INVEST("PersonInvestCompany", "investorId|companyId|ratio|createTime|comment", TW8),
    COMPANY_INVEST("CompanyInvestCompany", "investorId|companyId|ratio|createTime|comment", TW9),
    PERSON_GUARANTEE("PersonGuaranteePerson", "fromId|toId|createTime|relation|comment", TW10),
    COMPANY_GUARANTEE("CompanyGuaranteeCompany", "fromId|toId|createTime|relation|comment", TW11),
    TRANSFER("AccountTransferAccount", "fromId|toId|amount|createTime|orderNum|comment|payType|goodsType", TW12),
    WITHDRAW("AccountWithdrawAccount", "fromId|toId|fromType|toType|amount|createTime|comment", TW13),
    REPAY("AccountRepayLoan", "accountId|loanId|amount|createTime|comment", TW14),
    DEPOSIT("LoanDepositAccount", "loanId|accountId|amount|createTime|comment", TW15),
    SIGN_IN("MediumSignInAccount", "mediumId|accountId|createTime|location|comment", TW16);

    /** The update stream's name for each column that a snapshot names otherwise. */
    private static final Map<String, String> STREAM_NAMES =
            Map.of("isBlocked", "accountBlocked", "accountId", "account");

    private static final Map<Operation, List<Layout>> LAYOUTS = new EnumMap<>(Operation.class);

    static {
        for (SnapshotFile file : values()) {
            for (Operation source : file.sources) {
                LAYOUTS.computeIfAbsent(source, unused -> new ArrayList<>()).add(new Layout(file, source));
            }
        }
    }

    final String fileName;
    final String header;
    private final List<Operation> sources;

    SnapshotFile(String name, String header, Operation... sources) {
        this.fileName = name + ".csv";
        this.header = header;
        this.sources = List.of(sources);
    }

    /** The rows that an update becomes. */
    static List<Layout> layoutsOf(Operation update) {
        return LAYOUTS.getOrDefault(update, List.of());
    }

    /** Where a file's columns are among those of an update. */
    static final class Layout {
        private final SnapshotFile file;
        private final String[] names;
        private final int[] positions;

        private Layout(SnapshotFile file, Operation source) {
            this.file = file;
            List<String> columns = source.columns();
            names = file.header.split("\\|", -1);
            positions = Stream.of(names)
                    .mapToInt(name -> columns.indexOf(columns.contains(name) ? name : STREAM_NAMES.get(name)))
                    .toArray();
        }

        SnapshotFile file() {
            return file;
        }

        /** Appends a row, given the update's time and its columns from the third on. */
        void append(StringBuilder text, long time, Object[] columns) {
            for (int i = 0; i < names.length; i++) {
                Object value = positions[i] == 0 ? time : columns[positions[i] - 2];
                switch (names[i]) {
                    case "createTime", "lastLoginTime" -> appendTime(text, (Long) value);
                    case "birthday" -> text.append(LocalDate.ofEpochDay((Long) value / Period.DAY));
                    default -> text.append(value);
                }
                text.append(i + 1 < names.length ? '|' : '\n');
            }
        }

        /** As {@code 2020-01-31 08:05:09.060}. The JDK's formatter works out the fraction with BigDecimals. */
        private static void appendTime(StringBuilder text, long millis) {
            LocalDate day = LocalDate.ofEpochDay(millis / Period.DAY);
            text.append(day.getYear());
            appendDigits(text, '-', day.getMonthValue(), 100);
            appendDigits(text, '-', day.getDayOfMonth(), 100);
            appendDigits(text, ' ', millis / Period.HOUR % 24, 100);
            appendDigits(text, ':', millis / Period.MINUTE % 60, 100);
            appendDigits(text, ':', millis / 1000 % 60, 100);
            appendDigits(text, '.', millis % 1000, 1000);
        }

        /** Adding a power of ten pads the number with zeros; its leading 1 then becomes the separator. */
        private static void appendDigits(StringBuilder text, char separator, long number, int bound) {
            int start = text.length();
            text.append(bound + number).setCharAt(start, separator);
        }
    }
}
