package io.tidegraph.bulkload;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.tidegraph.Engine;
import io.tidegraph.Property;
import java.io.IOException;
import java.nio.file.Files;
import java.time.Instant;
import java.time.LocalDate;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FinBenchImportTest extends Workbench {
    /** A snapshot with the columns of older generators, and one column that no generator has. */
    @BeforeEach
    void writeSnapshot() {
        Map<String, String> files = new HashMap<>(Map.of(
                "Person", "personId|personName|birthday|mood\n1| Ann|1987-03-11|007",
                "Company", "companyId|companyName\n1|Acme",
                "Account", "createTime|accountId|isBlocked|accoutType\n1578718258312|9007199254740993|true|card",
                "Loan", "loanId|loanAmount",
                "Medium", "mediumId",
                "AccountTransferAccount",
                        "fromId|toId|amount|createTime\n9007199254740993|9007199254740993|1.0E7|2020-01-11 04:50:58.06",
                "AccountWithdrawAccount", "fromId|toId|amount|createTime",
                "AccountRepayLoan", "accountId|loanId|amount|createTime",
                "LoanDepositAccount", "loanId|accountId|amount|createTime",
                "MediumSignInAccount", "mediumId|accountId|createTime"));
        for (String owner : List.of("Person", "Company")) {
            String id = owner.toLowerCase(Locale.ROOT) + "Id";
            files.put(owner + "OwnAccount", id + "|accountId|createTime\n2|9007199254740993|0");
            files.put(owner + "ApplyLoan", id + "|loanId|createTime");
            files.put(owner + "InvestCompany", "investorId|companyId|ratio|createTime\n1|1|0.125|5");
            files.put(owner + "Guarantee" + owner, "fromId|toId|createTime");
        }
        files.forEach((name, text) -> file("data/snapshot/" + name + ".csv", text + "\n"));
    }

    @ParameterizedTest
    @CsvSource({"LMDB, data", "ROCKSDB, data/snapshot"})
    void everyColumnIsStoredAndDanglingEdgesAreSkipped(Engine engine, String source) {
        ImportReport report = load(Importer.create().engine(engine), ImportSource.folder(folder.resolve(source)));
        assertThat(report.skipped()).isEqualTo(2);
        assertThat(report.edges().keySet())
                .containsExactly(
                        "transfer", "withdraw", "repay", "deposit", "signIn", "own", "apply", "invest", "guarantee");
        assertThat(vertex("Person", 1L))
                .isEqualTo(Map.of("id", 1L, "name", " Ann", "birthday", LocalDate.of(1987, 3, 11), "mood", "007"));
        assertThat(vertex("Account", 9007199254740993L))
                .containsEntry("type", "card")
                .containsEntry("createTime", Instant.ofEpochMilli(1578718258312L));
        assertThat(edges())
                .hasSize(3)
                .first()
                .isEqualTo(Map.of(
                        "from",
                        9007199254740993L,
                        "to",
                        9007199254740993L,
                        "amount",
                        1e7,
                        "timestamp",
                        Instant.parse("2020-01-11T04:50:58.060Z")));
        List<String> columns = read(tx -> tx.schema().edgeType("apply").properties().stream()
                .map(Property::name)
                .toList());
        assertThat(columns).containsExactly("timestamp", "loanAmount", "org", "comment");
    }

    @Test
    void anyOtherBadRowStopsTheImport() {
        file("data/snapshot/PersonApplyLoan.csv", "personId|loanId|createTime\n1|1|yesterday\n");
        assertRefused(
                ImportSource.folder(folder.resolve("data")),
                "PersonApplyLoan.csv, line 2, column 'createTime'",
                "'yesterday'");
    }

    @Test
    void aMissingFileIsNotAnEmptyOne() throws IOException {
        Files.delete(folder.resolve("data/snapshot/Loan.csv"));
        assertRefused(ImportSource.folder(folder.resolve("data")), "Loan.csv", "no such file");
    }

    @Test
    void anExistingStoreIsLeftAlone() {
        ImportSource source = ImportSource.folder(folder.resolve("data"));
        load(source);
        assertThatThrownBy(() -> Importer.create().load(source, store)).hasMessageContaining("already holds a store");
        assertThat(edges()).hasSize(3);
    }
}
