package io.tidegraph.bulkload;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class CurrencySymbolsTest extends Workbench {
    private Payments amounts(String cells) {
        return payments(Arrays.stream(cells.split("~"))
                        .map(cell -> "a;b;" + cell + "\n")
                        .collect(Collectors.joining("", "from;to;paid\n", "")))
                .amount("paid");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            $1,234.50~$ 7~0                        | $   | [1234.50, 7, 0]
            -$1.50~$-2.50~($3.50)~$ (4.50)~$5.50-  | $   | [-1.50, -2.50, -3.50, -4.50, -5.50]
            1.234,50 €~-2,50\u00a0€~3,50- €~(4 €)  | €   | [1234.50, -2.50, -3.50, -4]
            CHF 1'234.50~2.50 CHF                  | CHF | [1234.50, 2.50]
            R$ 1.234,50~2,50R$                     | R$  | [1234.50, 2.50]
            1 234,50 zł                            | zł  | [1234.50]
            """)
    void aColumnInOneCurrencyIsRead(String cells, String symbol, String expected) {
        ImportReport report = load(amounts(cells));
        assertThat(column("amount")).hasToString(expected);
        assertThat(report.notes()).first().asString().contains("'paid' is in " + symbol);
    }

    @ParameterizedTest
    @ValueSource(strings = {"10K$", "5 M€", "12.50 DEB", "-$-1", "$1$", "$", "$ -"})
    void whatOnlyLooksLikeAnAmountIsABadRow(String cell) {
        assertRefused(amounts(cell), "line 2", cell, "expected a number");
    }

    @Test
    void anotherCurrencyIsNeverAddedToTheRest() {
        assertRefused(amounts("$1.50~€2.50~$3.50"), "line 3", "'€2.50'", "in $");
        assertRefused(amounts("1.50~2.50 USD~3.50"), "line 3", "without a currency");
        load(amounts("$1.50"));
        append(amounts("$2.50"));
        assertThatThrownBy(() -> append(amounts("€3.50"))).hasMessageContaining("in $");
        assertThat(column("amount")).hasToString("[1.50, 2.50]");
    }

    @Test
    void theOptionThatSettlesTheMarkLeavesTheSymbolToBeFound() {
        assertRefused(amounts("1.234 €"), "ambiguous", "--decimal");
        load(amounts("1.234 €").set("decimal", "comma"));
        assertThat(column("amount")).containsExactly(new BigDecimal("1234"));
    }

    private Payments balances(String cells) {
        return payments(Arrays.stream(cells.split("~"))
                        .map(cell -> "a;b;1.50;" + cell + "\n")
                        .collect(Collectors.joining("", "from;to;paid;balance\n", "")))
                .amount("paid");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            $900.00~$12,850.00    | [900.00, 12850.00]
            $1,234~($5)~0         | [1234, -5, 0]
            EUR 5~7 EUR           | [5, 7]
            1,234.50~(500)~+20~3- | [1234.50, -500, 20, -3]
            """)
    void otherMoneyIsReadAsTheAmountIs(String cells, String expected) {
        load(balances(cells));
        assertThat(column("balance")).hasOnlyElementsOfType(BigDecimal.class).hasToString(expected);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            $1.50~€2.50     | several currencies
            n/a~$1.50~$2.50 | line 2
            """)
    void moneyThatStaysTextIsNoted(String cells, String reason) {
        assertThat(load(balances(cells)).notes())
                .singleElement()
                .asString()
                .contains("'balance'", "stays text", reason);
        assertThat(column("balance")).containsExactly((Object[]) cells.split("~"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"TOP10~TOP20", "TRY-1~TRY-2", "$5~rent~gift", "+4912345~+4954321"})
    void codesAndRemarksAreNoMoney(String cells) {
        assertThat(load(balances(cells)).notes()).isEmpty();
        assertThat(column("balance")).containsExactly((Object[]) cells.split("~"));
    }

    @Test
    void aGivenTypeGoesBeforeTheGuess() {
        load(balances("$1.50").set("balance", "type", "string"));
        assertThat(column("balance")).containsExactly("$1.50");
        load(balances("1.234 €").set("balance", "type", "decimal").set("balance", "decimal", "comma"));
        assertThat(column("balance")).containsExactly(new BigDecimal("1234"));
    }
}
