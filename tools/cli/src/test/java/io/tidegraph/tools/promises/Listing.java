package io.tidegraph.tools.promises;

import static org.assertj.core.api.Assertions.fail;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * A file in config/promises. Each line is {@code subject: fact}, and stands by itself, so that a change shows as a
 * removal.
 *
 * @param isDemand whether a line asks something of users, and so cannot be added to a subject that they already use
 */
record Listing(Path file, Predicate<String> isDemand) {
    static final Path CHECKOUT = Path.of(System.getProperty("tidegraph.checkout"));
    static final boolean RECORDS = Boolean.getBoolean("tidegraph.record");

    static Listing named(String name, Predicate<String> isDemand) {
        return new Listing(CHECKOUT.resolve("config/promises").resolve(name), isDemand);
    }

    /** Fails unless the file says exactly this. If it {@code records}, it takes harmless additions, and only those. */
    void require(Set<String> actual, boolean records) throws IOException {
        List<String> lines = Files.readAllLines(file);
        Set<String> promised =
                lines.stream().filter(line -> !line.startsWith("#")).collect(Collectors.toCollection(TreeSet::new));
        Set<String> subjects = promised.stream().map(Listing::subject).collect(Collectors.toSet());
        List<String> added = actual.stream()
                .filter(line -> !promised.contains(line))
                .sorted()
                .toList();

        List<String> broken = new ArrayList<>();
        promised.stream()
                .filter(line -> !actual.contains(line))
                .forEach(line -> broken.add("gone or changed: " + line));
        added.stream()
                .filter(line -> isDemand.test(line) && subjects.contains(subject(line)))
                .forEach(line -> broken.add("asks more of existing users: " + line));
        if (!broken.isEmpty()) {
            fail(
                    "This breaks what %s promises. Keep the old form beside the new one.%n%s",
                    file.getFileName(), String.join("\n", broken));
        }
        if (!added.isEmpty() && !records) {
            fail(
                    "This is not yet in %s. If it is to be kept for ever, run this test with -Dtidegraph.record=true and commit the file.%n%s",
                    file.getFileName(), String.join("\n", added));
        }
        if (!added.isEmpty()) {
            Stream<String> heading = lines.stream().filter(line -> line.startsWith("#"));
            Files.writeString(
                    file, Stream.concat(heading, actual.stream().sorted()).collect(Collectors.joining("\n", "", "\n")));
        }
    }

    static String subject(String line) {
        return line.split(": ", 2)[0];
    }
}
