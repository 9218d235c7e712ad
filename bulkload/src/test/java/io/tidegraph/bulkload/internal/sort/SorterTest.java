package io.tidegraph.bulkload.internal.sort;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.tidegraph.StorageException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SorterTest {
    @TempDir
    Path folder;

    /** With 100 kB only two runs can be open, so they are merged in several rounds. */
    @ParameterizedTest
    @ValueSource(longs = {100_000, 400_000, 100_000_000})
    void sortsAsAStableSortDoes(long memory) {
        Random random = new Random(memory);
        List<byte[]> keys = new ArrayList<>();
        try (Scratch scratch = Scratch.within(folder);
                Sorter sorter = new Sorter(scratch, memory)) {
            Entry entry = new Entry();
            for (int i = 0; i < 30_000; i++) {
                byte[] key = new byte[i == 77 ? 200_000 : 5 + random.nextInt(24)];
                for (int at = 0; at < key.length; at++) {
                    // The shared start gets shorter as keys come.
                    key[at] = (byte) (at < 5 - i / 10_000 || random.nextInt(6) > 0 ? 0 : random.nextInt(3) - 1);
                }
                keys.add(key);
                sorter.add(entry.clear().put(key).endKey().putVarying(i));
            }
            List<Integer> order = new ArrayList<>();
            Entries sorted = sorter.sorted();
            for (Entry next = sorted.next(); next != null; next = sorted.next()) {
                byte[] key = next.getKey();
                order.add((int) next.getVarying());
                assertThat(key).isEqualTo(keys.get(order.get(order.size() - 1)));
            }
            assertThat(order)
                    .as("seed %d", memory)
                    .isEqualTo(IntStream.range(0, keys.size())
                            .boxed()
                            .sorted(Comparator.comparing(keys::get, Arrays::compareUnsigned))
                            .toList());
        }
        assertThat(folder).isEmptyDirectory();
    }

    @Test
    void theLeastMemoryStillHoldsManyEntries() {
        try (Scratch scratch = Scratch.within(folder);
                Sorter sorter = new Sorter(scratch, 1)) {
            IntStream.range(0, 1000)
                    .forEach(i -> sorter.add(new Entry().put(i, 4).endKey()));
            assertThat(folder).isEmptyDirectory();
        }
    }

    @Test
    void aRunThatCouldNotBeWrittenInTheBackgroundFailsTheSort() throws IOException {
        try (Scratch scratch = Scratch.within(folder);
                Sorter sorter = new Sorter(scratch, 100_000)) {
            Files.createFile(scratch.newFile().resolveSibling("spill-1"));
            sorter.add(new Entry().put(new byte[200_000]).endKey());
            assertThatThrownBy(sorter::sorted)
                    .isInstanceOf(StorageException.class)
                    .hasMessageContaining("spill-1");
        }
    }

    @Test
    void whatAKilledImportLeftIsClearedAndALiveOneIsNot() throws IOException {
        Path abandoned = Files.createDirectory(folder.resolve("tidegraph-scratch-0-1"));
        Files.createFile(abandoned.resolve("lock"));
        Files.createFile(abandoned.resolve("spill-0"));
        Path emptied = Files.createDirectory(folder.resolve("tidegraph-scratch-0-2"));
        Files.createFile(emptied.resolve("lock"));
        Files.setLastModifiedTime(emptied, java.nio.file.attribute.FileTime.fromMillis(1000));
        try (Scratch first = Scratch.within(folder);
                Scratch second = Scratch.within(folder)) {
            Path live = Files.createFile(first.newFile());
            second.newFile();
            assertThat(abandoned).doesNotExist();
            assertThat(emptied).doesNotExist();
            assertThat(live).exists();
        }
    }

    @Test
    void aSpillFileThatChangedOnDiskIsAnError() throws IOException {
        try (Scratch scratch = Scratch.within(folder)) {
            SpillFile spill = scratch.newSpill();
            spill.add(new Entry().put(1234, 8).endKey());
            spill.finish();
            Path file = scratch.newFile().resolveSibling("spill-0");
            byte[] bytes = Files.readAllBytes(file);
            bytes[bytes.length - 1]++;
            Files.write(file, bytes);
            Entries entries = spill.read();
            entries.next();
            assertThatThrownBy(entries::next)
                    .isInstanceOf(StorageException.class)
                    .hasMessageContaining("what was written");
        }
    }
}
