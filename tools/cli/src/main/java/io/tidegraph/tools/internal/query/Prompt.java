package io.tidegraph.tools.internal.query;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.tidegraph.TidegraphException;
import java.io.IOException;
import java.nio.file.Path;
import org.jline.reader.Candidate;
import org.jline.reader.EOFError;
import org.jline.reader.EndOfFileException;
import org.jline.reader.LineReader;
import org.jline.reader.LineReaderBuilder;
import org.jline.reader.ParsedLine;
import org.jline.reader.UserInterruptException;
import org.jline.reader.impl.DefaultParser;
import org.jline.terminal.Terminal;
import org.jline.terminal.TerminalBuilder;

/** The shell on a terminal: editing, history, completion and Ctrl-C. */
public final class Prompt {
    private Prompt() {}

    /** Returns false, having read nothing, if input or output is not a terminal. */
    public static boolean runOnTerminal(Shell shell, StatementSession session, Path history) throws IOException {
        if (!isOnTerminal()) {
            return false;
        }
        try (Terminal terminal =
                TerminalBuilder.builder().encoding(UTF_8).dumb(true).build()) {
            run(terminal, shell, session, history);
        }
        return true;
    }

    /** On Java 22 to 24 there is a console even without a terminal, and only a method that 17 lacks tells. */
    @SuppressWarnings("SystemConsoleNull")
    public static boolean isOnTerminal() {
        java.io.Console console = System.console();
        try {
            return console != null
                    && (Boolean) java.io.Console.class.getMethod("isTerminal").invoke(console);
        } catch (ReflectiveOperationException older) {
            return true;
        }
    }

    static void run(Terminal terminal, Shell shell, StatementSession session, Path history) throws IOException {
        LineReader reader = LineReaderBuilder.builder()
                .terminal(terminal)
                .parser(new Statements())
                .completer((same, line, candidates) -> Completion.candidates(
                                session.types(), line.line().substring(0, line.cursor() - line.wordCursor()))
                        .forEach(word -> candidates.add(new Candidate(word, word, null, null, null, null, false))))
                .variable(LineReader.HISTORY_FILE, history)
                .variable(LineReader.SECONDARY_PROMPT_PATTERN, "%P > ")
                .option(LineReader.Option.DISABLE_EVENT_EXPANSION, true)
                .option(LineReader.Option.CASE_INSENSITIVE, true)
                .build();
        terminal.handle(Terminal.Signal.INT, signal -> session.cancel());
        terminal.writer().println("End a statement with a semicolon. Type :help for help.");
        boolean more = true;
        while (more) {
            try {
                more = shell.accept(reader.readLine(session.inTransaction() ? "tidegraph*> " : "tidegraph> "));
            } catch (UserInterruptException abandoned) {
                terminal.flush();
            } catch (EndOfFileException end) {
                more = false;
            } catch (TidegraphException | IllegalArgumentException | IllegalStateException failure) {
                shell.report(failure);
            }
        }
    }

    /** Asks for another line until the statement is complete, and splits words at anything that no name contains. */
    private static final class Statements extends DefaultParser {
        Statements() {
            setEscapeChars(null);
            setQuoteChars(new char[0]);
        }

        @Override
        public ParsedLine parse(String line, int cursor, ParseContext context) {
            if (context == ParseContext.ACCEPT_LINE && !Shell.isComplete(line)) {
                throw new EOFError(-1, cursor, "The statement goes on");
            }
            return super.parse(line, cursor, context);
        }

        @Override
        public boolean isDelimiterChar(CharSequence buffer, int position) {
            return !Character.isUnicodeIdentifierPart(buffer.charAt(position));
        }
    }
}
