package io.tidegraph.bench.internal.workloads;

import io.tidegraph.bench.internal.finbench.WorkloadException;
import io.tidegraph.bench.internal.payments.Payment;
import io.tidegraph.bench.internal.payments.Population;
import java.io.IOException;
import java.io.Writer;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;

/** Writes a population as the files that the importers read. */
public final class PaymentFiles {
    public static final String ACCOUNTS = "accounts.csv";
    public static final String PAYMENTS = "payments.csv";

    private static final String MAPPING = "mapping.yaml";
    private static final String NEXT_DAY = "next-day.csv";
    private static final String NEXT_DAY_MAPPING = "next-day.yaml";
    private static final String VERTICES = """
            vertices:
              - type: Account
                files: %s
                key: id
                properties:
                  id: {type: string}
            """;
    private static final String EDGES = """
            edges:
              - type: transfer
                files: %s
                from: {type: Account, columns: payer}
                to: {type: Account, columns: payee}
                time: timestamp
                amount: amount
                id: id
                properties:
                  id: {type: string}
                  timestamp: {type: timestamp, unit: ms}
                  amount: {type: decimal}
            """;

    private PaymentFiles() {}

    /** A name that changes with what the files would hold, so that kept ones are never taken for others. */
    public static String folderName(Population population) {
        String sample = VERTICES + EDGES + population + population.payment(population.payments());
        return "payments-" + population.payments() + "-" + Integer.toHexString(sample.hashCode());
    }

    public static void write(Population population, Path folder) {
        try {
            try (Writer out = Files.newBufferedWriter(folder.resolve(ACCOUNTS))) {
                out.write("id\n");
                for (int account = 0; account < population.accounts(); account++) {
                    out.write(Population.key(account) + "\n");
                }
            }
            long imported = population.payments();
            write(population, 0, imported, folder.resolve(PAYMENTS));
            write(population, imported, imported + population.paymentsPerDay(), folder.resolve(NEXT_DAY));
            Files.writeString(folder.resolve(MAPPING), VERTICES.formatted(ACCOUNTS) + EDGES.formatted(PAYMENTS));
            Files.writeString(folder.resolve(NEXT_DAY_MAPPING), EDGES.formatted(NEXT_DAY));
        } catch (IOException failure) {
            throw WorkloadException.cannot("write to", folder, failure);
        }
    }

    public static Dataset in(Path folder) {
        Dataset files = Dataset.at(folder.resolve(MAPPING));
        return new Dataset(folder, Dataset.Form.PAYMENTS, files.source(), files.sha256(), files.bytes());
    }

    /** The mapping of the day that follows the dataset. */
    public static Path nextDay(Dataset dataset) {
        return dataset.path().resolve(NEXT_DAY_MAPPING);
    }

    private static void write(Population population, long from, long until, Path file) throws IOException {
        try (Writer out = Files.newBufferedWriter(file)) {
            out.write("id,payer,payee,timestamp,amount\n");
            for (long number = from; number < until; number++) {
                Payment payment = population.payment(number);
                out.write(payment.id() + "," + payment.payer() + "," + payment.payee() + "," + payment.millis() + ","
                        + BigDecimal.valueOf(payment.cents(), 2) + "\n");
            }
        }
    }
}
