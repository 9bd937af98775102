package orthant.jobs.fit;

import java.util.ArrayList;
import java.util.List;
import orthant.engine.model.ModelException;
import orthant.engine.model.Network;
import orthant.engine.simulation.EventLog;
import orthant.jobs.io.BadInput;
import orthant.jobs.io.Sheet;
import orthant.jobs.study.Design;
import orthant.jobs.study.Study;

/** Writes the simulator's event log as the rows that {@link Fit} reads. */
public final class LogWriter {
    private final Sheet.Sink sink;
    private final List<String> header = new ArrayList<>();
    private final boolean classed;
    private boolean started;

    private LogWriter(Network network, Design design, Sheet.Sink sink) {
        String unit = design.timeUnit()
                .map(known -> " (" + known.abbreviation() + ")")
                .orElse("");
        this.sink = sink;
        this.classed = network.classes().stream().anyMatch(customers -> customers.name() != null);
        header.addAll(List.of("case", "station", "arrival" + unit, "start" + unit, "end" + unit));
        if (classed) {
            header.add("class");
        }
    }

    /** Runs a file's one network from empty, at its parameters' own values, until so many customers have been through. */
    public static void write(String file, Study study, long customers, long seed, Sheet.Sink sink) {
        Design design = study.designs().get(0);
        if (study.designs().size() > 1 || !(design.own().model() instanceof Network network)) {
            throw new BadInput(
                    file,
                    0,
                    "a log is of one network, but the file has "
                            + (study.designs().size() > 1 ? "several models" : "no stations"));
        }
        LogWriter writer = new LogWriter(network, design, sink);
        try {
            EventLog.run(network, customers, seed, writer::row);
        } catch (ModelException refused) {
            throw new BadInput(file, 0, refused.problem());
        }
        writer.start();
        sink.finish();
    }

    /** The header waits for the first row, so that a model that is refused prints nothing. */
    private void start() {
        if (!started) {
            sink.start(header);
            started = true;
        }
    }

    private void row(EventLog.Entry visit) {
        start();
        sink.row(Sheet.row(
                        visit.customer(),
                        visit.station(),
                        visit.arrival(),
                        Double.isNaN(visit.start()) ? null : visit.start(),
                        visit.end(),
                        visit.customerClass())
                .subList(0, classed ? 6 : 5));
    }
}
