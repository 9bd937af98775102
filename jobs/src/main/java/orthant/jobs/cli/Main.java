package orthant.jobs.cli;

import java.io.BufferedWriter;
import java.io.OutputStreamWriter;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import orthant.engine.Methods;
import orthant.jobs.io.BadInput;
import orthant.jobs.io.Causes;
import orthant.jobs.run.Progress;
import picocli.CommandLine;
import picocli.CommandLine.Command;

/** The command line, for the launcher and for spark-submit. */
@Command(
        name = "orthant",
        mixinStandardHelpOptions = true,
        scope = CommandLine.ScopeType.INHERIT,
        versionProvider = Main.Version.class,
        description = "A what-if engine for queueing networks.",
        subcommands = {
            RunCommand.class,
            SqlCommand.class,
            SolveCommand.class,
            CheckCommand.class,
            PlanCommand.class,
            ReportCommand.class,
            FitCommand.class,
            ImportCommand.class,
            LogCommand.class,
            DiffCommand.class,
            CompactCommand.class,
            CompletionCommand.class
        })
public final class Main {
    static final int DONE = 0;
    static final int FAILED = 1;
    static final int BAD_INPUT = 2;
    static final int EXPECTATION_BROKEN = 3;

    private Main() {}

    public static void main(String[] arguments) {
        StandardOutput standard = new StandardOutput();
        PrintWriter out = new PrintWriter(new BufferedWriter(new OutputStreamWriter(standard, StandardCharsets.UTF_8)));
        PrintWriter err = new PrintWriter(new OutputStreamWriter(System.err, StandardCharsets.UTF_8), true);
        int status = execute(out, err, arguments);
        if (status == DONE && standard.loss().isPresent()) {
            err.println("orthant: the output could not be written in full: "
                    + standard.loss().get());
            status = FAILED;
        }
        // YARN takes any call of exit, even with 0, for a failure of the application.
        if (status != DONE) {
            System.exit(status);
        }
    }

    /** Runs a command and returns its exit status. No fault escapes as a stack trace. */
    static int execute(PrintWriter out, PrintWriter err, String... arguments) {
        try {
            return new CommandLine(new Main())
                    .setOut(out)
                    .setErr(err)
                    .setCaseInsensitiveEnumValuesAllowed(true)
                    .setExpandAtFiles(false)
                    .setExecutionExceptionHandler((fault, command, parsed) -> report(fault, err))
                    .execute(arguments);
        } catch (OutOfMemoryError full) {
            err.println("orthant: Java ran out of memory; give it more, as with ORTHANT_JAVA_OPTS=-Xmx8g");
            return FAILED;
        } catch (LinkageError missing) {
            err.println("orthant: a library is missing or does not fit: " + Causes.describe(missing));
            return FAILED;
        } finally {
            out.flush();
            err.flush();
        }
    }

    /** Returns a progress bar on a command's standard error. The launcher says whether that is a terminal. */
    static Progress progress(CommandLine.Model.CommandSpec command) {
        return new Progress(command.commandLine().getErr(), Boolean.getBoolean("orthant.terminal"));
    }

    private static int report(Exception fault, PrintWriter err) {
        if (fault instanceof BadInput) {
            // A name in the message is the user's text, and must not steer the terminal.
            err.println("orthant: " + String.valueOf(fault.getMessage()).replaceAll("[\\p{Cntrl}&&[^\\n\\t]]", "?"));
            return BAD_INPUT;
        }
        err.println("orthant: failed: " + Causes.describe(fault));
        if (System.getenv("ORTHANT_LOG") != null) {
            fault.printStackTrace(err);
        }
        return FAILED;
    }

    static final class Version implements CommandLine.IVersionProvider {
        @Override
        public String[] getVersion() {
            return new String[] {"Orthant " + Methods.VERSION};
        }
    }
}
