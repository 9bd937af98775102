package orthant.jobs.cli;

import java.io.BufferedWriter;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import orthant.engine.Methods;
import orthant.jobs.api.Submission;
import orthant.jobs.cli.terminal.Interrupt;
import orthant.jobs.cli.terminal.ProgressBar;
import orthant.jobs.cli.terminal.StandardOutput;
import orthant.jobs.io.BadInput;
import orthant.jobs.io.Causes;
import orthant.jobs.print.Terminal;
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
            ExportCommand.class,
            SolveCommand.class,
            CheckCommand.class,
            PlanCommand.class,
            SensitivityCommand.class,
            ReportCommand.class,
            FitCommand.class,
            ImportCommand.class,
            LogCommand.class,
            DiffCommand.class,
            UpkeepCommands.Compact.class,
            UpkeepCommands.Forget.class,
            UpkeepCommands.Repair.class,
            CompletionCommand.class
        })
public final class Main {
    static final int DONE = 0;
    static final int FAILED = 1;
    static final int BAD_INPUT = 2;
    static final int EXPECTATION_BROKEN = 3;

    private Main() {}

    public static void main(String[] arguments) {
        PrintWriter err = new PrintWriter(new OutputStreamWriter(System.err, StandardCharsets.UTF_8), true);
        boolean ownsProcess = otherThreadsThatKeepJavaAlive() == 0;
        Interrupt.listen(err);
        int status;
        try {
            status = execute(writerOn(new FileOutputStream(FileDescriptor.out)), err, arguments);
        } finally {
            Interrupt.finished();
        }
        // YARN takes any call of exit, even with 0, for a failure of the application. A signal sets its own status.
        // Some connectors, such as ABFS, leave threads behind for which Java would wait for ever.
        if ((status != DONE || (ownsProcess && otherThreadsThatKeepJavaAlive() > 0)) && !Interrupt.requested()) {
            System.exit(status);
        }
    }

    private static long otherThreadsThatKeepJavaAlive() {
        return Thread.getAllStackTraces().keySet().stream()
                .filter(thread -> !thread.isDaemon() && !thread.equals(Thread.currentThread()))
                .count();
    }

    static PrintWriter writerOn(OutputStream out) {
        return new PrintWriter(
                new BufferedWriter(new OutputStreamWriter(new StandardOutput(out), StandardCharsets.UTF_8)));
    }

    /** Runs a command and returns its exit status. No fault escapes as a stack trace. */
    static int execute(PrintWriter out, PrintWriter err, String... arguments) {
        int status = DONE;
        try {
            status = new CommandLine(new Main())
                    .setOut(out)
                    .setErr(err)
                    .setCaseInsensitiveEnumValuesAllowed(true)
                    .setExpandAtFiles(false)
                    .setExecutionStrategy(parsed -> dispatch(parsed, err))
                    .setExecutionExceptionHandler((fault, command, parsed) -> report(fault, err))
                    .execute(arguments);
            out.flush();
            return status;
        } catch (StandardOutput.Closed closed) {
            return closed.byReader() ? status : report(closed, err);
        } catch (OutOfMemoryError full) {
            err.println("orthant: Java ran out of memory; give it more, as with ORTHANT_JAVA_OPTS=-Xmx8g");
            return FAILED;
        } catch (LinkageError missing) {
            err.println("orthant: a library is missing or does not fit: " + Causes.describe(missing));
            return FAILED;
        } finally {
            err.flush();
        }
    }

    /** Picocli prints help outside the reach of its exception handler. */
    private static int dispatch(CommandLine.ParseResult parsed, PrintWriter err) {
        try {
            return Submission.attended(() -> new CommandLine.RunLast().execute(parsed));
        } catch (StandardOutput.Closed | IllegalStateException fault) {
            return report(fault, err);
        }
    }

    /** Returns a progress bar on a command's standard error. The launcher says whether that is a terminal. */
    static ProgressBar progress(CommandLine.Model.CommandSpec command) {
        return new ProgressBar(
                command.commandLine().getErr(), Boolean.getBoolean("orthant.terminal"), Interrupt::requested);
    }

    /** As {@link #progress}, for a command that prints its best so far when it is cancelled by Ctrl-C. */
    static ProgressBar interruptibleProgress(CommandLine.Model.CommandSpec command) {
        Interrupt.heed();
        return progress(command);
    }

    /** Prints a result and returns its status, which stands even if the reader stops early. */
    static int printing(int status, Runnable print) {
        try {
            print.run();
        } catch (StandardOutput.Closed closed) {
            if (!closed.byReader()) {
                throw closed;
            }
        }
        return status;
    }

    private static int report(Exception fault, PrintWriter err) {
        if (fault instanceof StandardOutput.Closed closed) {
            if (closed.byReader()) {
                return DONE;
            }
            err.println("orthant: the output could not be written in full: " + closed.getMessage());
            return FAILED;
        }
        if (fault instanceof BadInput) {
            err.println("orthant: " + Terminal.printable(String.valueOf(fault.getMessage())));
            return BAD_INPUT;
        }
        err.println("orthant: failed: " + Terminal.printable(Causes.describe(fault)));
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
