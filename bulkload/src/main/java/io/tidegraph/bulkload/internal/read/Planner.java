package io.tidegraph.bulkload.internal.read;

import static java.util.Objects.requireNonNull;

import io.tidegraph.Property;
import io.tidegraph.ValueType;
import io.tidegraph.bulkload.ImportException;
import io.tidegraph.bulkload.internal.csv.Table;
import io.tidegraph.bulkload.internal.mapping.Field;
import io.tidegraph.bulkload.internal.mapping.Link;
import io.tidegraph.bulkload.internal.mapping.Source;
import io.tidegraph.bulkload.internal.text.Words;
import io.tidegraph.bulkload.internal.value.ColumnProfile;
import io.tidegraph.bulkload.internal.value.Form;
import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.ListIterator;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Completes a mapping from its files and from what the store knows, so that nothing is left to guess while loading. */
public final class Planner {
    private final Known known;
    private final Job job;
    private final List<Columns> sources = new ArrayList<>();
    private final List<Columns> surveyed = new ArrayList<>();
    private final IdentityHashMap<Table, Survey> surveys = new IdentityHashMap<>();

    /** For each element and property, the types that its columns have or suggest. An empty column suggests none. */
    private final Map<List<String>, Set<ValueType>> types = new HashMap<>();

    private final Set<Field> inferred = Collections.newSetFromMap(new IdentityHashMap<>());

    private Planner(Known known, Job job) {
        this.known = known;
        this.job = job;
    }

    /** Plans an import. For a store that exists, every file is read once, so that its hash is known beforehand. */
    public static Plan plan(List<Source> mapping, Map<String, Form> columnForms, Known known, Job job) {
        Planner planner = new Planner(known, job);
        Inputs inputs = new Inputs(job.scratch());
        for (boolean edges : new boolean[] {false, true}) {
            for (Source source : mapping) {
                if (source.isEdges() == edges) {
                    planner.sources.add(new Columns(source, inputs.find(source.files()), known, job));
                }
            }
        }
        columnForms.forEach(planner::override);
        planner.sources.forEach(planner::inherit);
        planner.survey();
        planner.sources.forEach(planner::decide);
        planner.sources.forEach(planner::agreeOnTypes);
        return planner.toPlan();
    }

    private void override(String column, Form form) {
        boolean found = false;
        for (Columns columns : sources) {
            found |= columns.override(column, form);
        }
        if (!found) {
            throw new ImportException(
                    "A setting is given for the column " + Words.quote(column) + ", which no file has");
        }
    }

    private void inherit(Columns columns) {
        Source source = columns.declared;
        columns.fields.replaceAll(field -> {
            Form form = field.form().orElse(source.shared());
            for (Field earlier : known.fields(source)) {
                form = earlier.property().equals(field.property()) ? form.inheriting(earlier.form()) : form;
            }
            Optional<ValueType> stored = known.property(source, field.property())
                    .map(Property::type)
                    .filter(type -> type != ValueType.ANY && type != ValueType.LIST);
            if (stored.isPresent()) {
                form = form.orElse(Form.of(stored.get()));
            } else if (source.identifies(field)) {
                form = form.orElse(Form.of(ValueType.STRING));
            } else if (source.plays(field, Link.Role.AMOUNT)) {
                form = form.orElse(Form.of(ValueType.DECIMAL));
            }
            return field.withForm(form);
        });
    }

    private void survey() {
        sources.stream().filter(this::needsSurvey).forEach(surveyed::add);
        if (surveyed.isEmpty()) {
            return;
        }
        long bytes = surveyed.stream()
                .flatMap(columns -> columns.tables.stream())
                .mapToLong(table -> table.file().size())
                .sum();
        Phase phase = job.phase("Examining", "bytes", bytes);
        for (Columns columns : surveyed) {
            for (int file = 0; file < columns.tables.size(); file++) {
                Map<Integer, Field> profiled = new HashMap<>();
                for (Field field : columns.fields) {
                    if (isProfiled(columns, field)
                            && profiled.put(columns.of(field, file), field) != null
                            && columns.of(field, file) >= 0) {
                        throw new ImportException(
                                "Column " + Words.quote(field.columns().get(0))
                                        + " is given for two properties; state the type and form of one of them");
                    }
                }
                Table table = columns.tables.get(file);
                surveys.put(table, Survey.of(table, column -> emptyProfile(columns, profiled.get(column)), job, phase));
            }
        }
        phase.finish();
    }

    private boolean needsSurvey(Columns columns) {
        return known.schema() != null
                || columns.fields.stream().anyMatch(field -> field.form().isOpen())
                || columns.tables.stream().anyMatch(table -> table.syntax().encoding() == null);
    }

    /** A currency's symbol is looked for only in a pass that is made anyway. */
    private boolean isProfiled(Columns columns, Field field) {
        return field.form().isOpen()
                || (field.form().mayHaveSymbol()
                        && columns.declared.plays(field, Link.Role.AMOUNT)
                        && surveyed.contains(columns));
    }

    private static @Nullable ColumnProfile emptyProfile(Columns columns, @Nullable Field field) {
        return field == null ? null : new ColumnProfile(field.form(), columns.declared.plays(field, Link.Role.TIME));
    }

    private void decide(Columns columns) {
        boolean commaSeparated =
                columns.tables.stream().allMatch(table -> table.syntax().delimiter() == ',');
        for (ListIterator<Field> fields = columns.fields.listIterator(); fields.hasNext(); ) {
            Field field = fields.next();
            Set<ValueType> seen = types.computeIfAbsent(
                    List.of(columns.declared.element(), field.property()), key -> EnumSet.noneOf(ValueType.class));
            if (!isProfiled(columns, field)) {
                seen.add(requireNonNull(field.form().type()));
                continue;
            }
            ColumnProfile profile = requireNonNull(emptyProfile(columns, field));
            String name = field.columns().get(0);
            for (int file = 0; file < columns.tables.size(); file++) {
                Table table = columns.tables.get(file);
                int column = columns.of(field, file);
                if (column >= 0) {
                    profile.add(requireNonNull(surveys.get(table)).profile(column));
                    name = table.header().names().get(column);
                }
            }
            if (profile.isEmpty() && columns.isNameless(field)) {
                fields.remove();
                continue;
            }
            Field decided = field.withForm(profile.decide(name, commaSeparated, job::note));
            fields.set(decided);
            if (field.form().type() == null) {
                inferred.add(decided);
            }
            if (field.form().type() != null || !profile.isEmpty()) {
                seen.add(requireNonNull(decided.form().type()));
            }
        }
    }

    /** Where several sources infer one property differently, it gets the type that holds all their values. */
    private void agreeOnTypes(Columns columns) {
        columns.fields.replaceAll(field -> {
            Set<ValueType> seen = types.getOrDefault(List.of(columns.declared.element(), field.property()), Set.of());
            return inferred.contains(field) && !seen.isEmpty()
                    ? field.withForm(field.form().with("type", widest(seen)))
                    : field;
        });
    }

    private static ValueType widest(Set<ValueType> types) {
        if (types.size() == 1) {
            return types.iterator().next();
        }
        if (Set.of(ValueType.INTEGER, ValueType.DECIMAL).containsAll(types)) {
            return ValueType.DECIMAL;
        }
        return Set.of(ValueType.DATE, ValueType.TIMESTAMP).containsAll(types) ? ValueType.TIMESTAMP : ValueType.STRING;
    }

    private Plan toPlan() {
        List<Source> complete = new ArrayList<>();
        for (Columns columns : sources) {
            complete.add(columns.declared.withFields(columns.fields.stream()
                    .map(field -> field.withForm(field.form().trimmed()))
                    .toList()));
        }
        Declarations declarations = new Declarations(complete, known);
        List<Feed> feeds = new ArrayList<>();
        for (int index = 0; index < sources.size(); index++) {
            Columns columns = sources.get(index);
            Source source = complete.get(index);
            for (int i = 0; i < columns.tables.size(); i++) {
                int file = i;
                Table table = columns.tables.get(file);
                Survey survey = surveys.get(table);
                int[] places = source.fields().stream()
                        .mapToInt(field -> columns.of(field, file))
                        .toArray();
                feeds.add(new Feed(
                        feeds.size(),
                        source,
                        survey == null ? table : survey.table(job),
                        places,
                        declarations,
                        survey == null ? null : survey.scan()));
            }
        }
        return new Plan(complete, declarations.vertices(), declarations.edges(), feeds);
    }
}
