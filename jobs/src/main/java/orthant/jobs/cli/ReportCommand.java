package orthant.jobs.cli;

import java.util.concurrent.Callable;
import orthant.jobs.io.BadInput;
import picocli.CommandLine.Command;

@Command(name = "report", hidden = true)
final class ReportCommand implements Callable<Integer> {
    @Override
    public Integer call() {
        throw new BadInput("there is no command 'report'");
    }
}
