package io.tidegraph.tools.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.tidegraph.tools.internal.command.ExitStatus;
import io.tidegraph.tools.internal.command.Subcommand;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import picocli.CommandLine.Model.CommandSpec;

class HelpTest {
    /** It is the help's last line, which a wrapped one would not be. */
    private static final Pattern EXAMPLE = Pattern.compile("\nExample: (?:source <\\((.*)\\)|(.*))\\R\\z");

    static Stream<String> commands() {
        return CommandTree.visible().map(CommandSpec::qualifiedName);
    }

    @ParameterizedTest
    @MethodSource("commands")
    void theHelpEndsWithAnExampleOfItsCommand(String command) {
        String help =
                Cli.run(CommandTree.arguments(command + " --help").toArray()).succeeded();
        Matcher found = EXAMPLE.matcher(help);
        assertThat(found.find()).as(help).isTrue();
        String example = found.group(1) != null ? found.group(1) : found.group(2);

        assertThat(example).startsWith(command);
        assertThat(CommandTree.parse(example).userObject()).isInstanceOf(Subcommand.class);
    }

    @Test
    void aGroupAloneListsItsCommands() {
        assertThat(Cli.run().failed(ExitStatus.WRONG_USAGE)).contains("  import ", "  completion ");
        assertThat(Cli.run("detect").failed(ExitStatus.WRONG_USAGE)).contains("  cycles ", "  fan-in ");
    }

    @Test
    void everyCommandAndOptionIsDescribed() {
        assertThat(CommandTree.visible()).allSatisfy(command -> {
            assertThat(command.usageMessage().description()).isNotEmpty();
            assertThat(command.args())
                    .allSatisfy(each -> assertThat(each.description()).isNotEmpty());
        });
    }
}
