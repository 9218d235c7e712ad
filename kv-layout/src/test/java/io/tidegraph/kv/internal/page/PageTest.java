package io.tidegraph.kv.internal.page;

import static org.assertj.core.api.Assertions.assertThat;

import io.tidegraph.kv.internal.engine.KeyOrder;
import io.tidegraph.kv.internal.layout.Keys;
import io.tidegraph.kv.internal.runs.Stratum;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Random;
import java.util.TreeMap;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PageTest {
    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3, 17, 64, 256})
    void pagesGiveBackTheirEntriesPackedOrNot(int symbols) {
        Random random = new Random(symbols);
        byte[] alphabet = new byte[symbols];
        random.nextBytes(alphabet);
        NavigableMap<byte[], byte[]> entries = new TreeMap<>(KeyOrder.COMPARATOR);
        for (int i = 0; i < 3000; i++) {
            byte[] key = text(random, alphabet, 10 + random.nextInt(4));
            key[0] = Keys.INDEXES;
            int length = random.nextInt(500) == 0 ? random.nextInt(6000) : random.nextInt(9);
            entries.put(key, random.nextInt(20) == 0 ? Stratum.DELETED : text(random, alphabet, length));
        }
        List<Page> pages = new ArrayList<>();
        PageWriter writer = new PageWriter((until, bytes) -> pages.add(new Page(until, bytes)), 1000, Keys.start());
        entries.forEach(writer::put);
        writer.flush(Keys.end());

        byte[] reached = Keys.start();
        for (Page page : pages) {
            assertThat(page.from()).isEqualTo(reached);
            reached = page.until();
            Map<byte[], byte[]> expected = entries.subMap(page.from(), page.until());
            assertHolds(page, expected);
            page.unpack();
            assertHolds(page, expected);
            assertThat(page.keyHashes())
                    .isEqualTo(expected.keySet().stream()
                            .mapToLong(key -> KeyOrder.hash(key, 0, key.length))
                            .toArray());
        }
        assertThat(reached).isEqualTo(Keys.end());
    }

    private static void assertHolds(Page page, Map<byte[], byte[]> expected) {
        assertThat(page.count()).isEqualTo(expected.size());
        expected.forEach((key, value) -> {
            assertThat(page.key(page.countBelow(key))).isEqualTo(key);
            assertThat(page.get(key)).isEqualTo(value);
            assertThat(Stratum.isDeleted(page.get(key))).isEqualTo(Stratum.isDeleted(value));
        });
    }

    private static byte[] text(Random random, byte[] alphabet, int length) {
        byte[] text = new byte[length];
        for (int i = 0; i < length; i++) {
            text[i] = alphabet[random.nextInt(alphabet.length)];
        }
        return text;
    }
}
