package io.tidegraph.bulkload;

import io.tidegraph.bulkload.internal.export.Restore;
import io.tidegraph.bulkload.internal.mapping.FinBenchMapping;
import io.tidegraph.bulkload.internal.mapping.MappingEntry;
import io.tidegraph.bulkload.internal.mapping.MappingReader;
import io.tidegraph.bulkload.internal.plan.Defaults;
import io.tidegraph.bulkload.internal.plan.EarlierImports;
import io.tidegraph.bulkload.internal.value.Form;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** What to import: a folder of a known layout, the files of a mapping, or flat {@link Payments}. */
public abstract class ImportSource {
    ImportSource() {}

    /**
     * An export, a FinBench dataset, or such a dataset's {@code snapshot} folder.
     *
     * @throws ImportException if it is none of these
     */
    public static ImportSource folder(Path folder) {
        if (Restore.isExport(folder)) {
            return new Fixed(List.of(), folder);
        }
        Path snapshot = FinBenchMapping.snapshotIn(folder)
                .orElseThrow(() -> new ImportException(folder
                        + (Files.isDirectory(folder)
                                ? " is neither an export, which has export.json, nor a FinBench dataset, which has snapshot/Account.csv"
                                : " is not a folder")));
        return new Fixed(FinBenchMapping.of(snapshot), null);
    }

    /**
     * The files that a mapping file describes.
     *
     * @throws ImportException if the mapping is unreadable or wrong
     */
    public static ImportSource mapping(Path file) {
        return new Fixed(Outcomes.of(() -> MappingReader.read(file)), null);
    }

    abstract List<MappingEntry> sources(EarlierImports known);

    /** Forms for single columns, by name or position, which go before whatever {@link #sources} say. */
    Map<String, Form> columnForms() {
        return Map.of();
    }

    Defaults defaults() {
        return Defaults.NONE;
    }

    @Nullable
    Path exportFolder() {
        return null;
    }

    private static final class Fixed extends ImportSource {
        private final List<MappingEntry> sources;
        private final @Nullable Path exportFolder;

        Fixed(List<MappingEntry> sources, @Nullable Path exportFolder) {
            this.sources = sources;
            this.exportFolder = exportFolder;
        }

        @Override
        List<MappingEntry> sources(EarlierImports known) {
            return sources;
        }

        @Override
        @Nullable
        Path exportFolder() {
            return exportFolder;
        }
    }
}
