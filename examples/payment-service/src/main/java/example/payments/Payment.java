package example.payments;

import java.math.BigDecimal;
import java.time.Instant;

/** An order to pay. The sender chooses its reference and its time, and can send it late, or again without paying twice. */
record Payment(String reference, String from, String to, BigDecimal amount, String currency, Instant time) {
    private static final BigDecimal MAX_AMOUNT = new BigDecimal("1e12");

    Payment {
        if (amount.signum() <= 0 || amount.compareTo(MAX_AMOUNT) > 0 || amount.scale() > 2) {
            throw new IllegalArgumentException("amount must be from 0.01 to 10^12, with at most two decimals");
        }
        if (!currency.matches("[A-Z]{3}")) {
            throw new IllegalArgumentException("currency must be a code such as EUR");
        }
    }
}
