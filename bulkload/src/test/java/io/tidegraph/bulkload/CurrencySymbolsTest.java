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
        assertThat(report.notes()).singleElement().asString().contains("'paid' is in " + symbol);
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

    @Test
    void aSpareColumnKeepsItsSymbolsUnlessItIsGivenAType() {
        String text = "from,to,fee\na,b,$1.50\n";
        load(payments(text));
        assertThat(column("fee")).containsExactly("$1.50");
        load(payments(text).set("fee", "type", "decimal"));
        assertThat(column("fee")).containsExactly(new BigDecimal("1.50"));
    }
}
