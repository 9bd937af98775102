package orthant.jobs.print;

import java.io.PrintWriter;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import orthant.engine.text.Words;
import orthant.jobs.io.Sheet;
import orthant.jobs.solve.Check;
import orthant.jobs.solve.Peak;

/** Prints a check for people. */
public final class CheckPrinter {
    private final PrintWriter out;

    public CheckPrinter(PrintWriter out) {
        this.out = out;
    }

    public void print(Check check) {
        say("Study '" + check.study() + "': " + Words.count(check.scenarios(), "scenario") + ", "
                + Words.count(check.outcomes(), "outcome") + ".");
        check.models().forEach(this::model);
    }

    private void model(Check.OfModel model) {
        String at = model.parameters().entrySet().stream()
                .map(entry -> entry.getKey() + " = " + Words.number(entry.getValue()))
                .collect(Collectors.joining(", "));
        say("\nModel '" + model.name() + "'" + (at.isEmpty() ? "" : " at " + at) + "\n");
        if (!model.stations().isEmpty()) {
            loads(model);
        }
        if (!model.peaks().isEmpty()) {
            peaks(model.peaks());
        }
        if (!model.notes().isEmpty()) {
            model.notes().forEach(note -> say("Note: " + note));
            out.println();
        }
        model.conditions().forEach(this::say);
        if (!model.conditions().isEmpty()) {
            out.println();
        }
        table(
                List.of("method", "verdict", "why not"),
                model.methods().stream()
                        .map(method -> Sheet.row(
                                method.method(),
                                method.barredAs() == null
                                        ? "applies"
                                        : method.barredAs().label(),
                                method.whyNot())));
    }

    private void loads(Check.OfModel model) {
        List<Check.StationLoad> stations = model.stations();
        table(
                List.of("station", "servers", "arrival rate", "offered work", "load", "fewest servers"),
                stations.stream().map(CheckPrinter::cells));
        out.println();
        stations.stream()
                .filter(station -> station.load() > 0)
                .max(Comparator.comparingDouble(Check.StationLoad::load))
                .ifPresent(busiest -> say(
                        "Bottleneck: '" + busiest.station() + "', at load " + Words.number(busiest.load(), 4) + "."));
        if (stations.stream().anyMatch(station -> station.thinnedLoad() != null)) {
            say(
                    "\nThose loads count everybody. Less those who give up or are turned away before they reach a station, they are about:\n");
            table(
                    List.of("station", "thinned load"),
                    stations.stream()
                            .filter(station -> station.thinnedLoad() != null)
                            .map(station -> Sheet.row(station.station(), station.thinnedLoad())));
            if (model.overload() != null) {
                say("\nUnstable at these flows: " + model.overload() + ".");
            }
        } else if (model.overload() != null) {
            say("Unstable: " + model.overload() + ".");
        }
        out.println();
    }

    private void peaks(List<Peak> peaks) {
        say(
                "Those are means over the cycle. At each station's peak, counting everybody from the moment of entering:\n");
        table(
                List.of("station", "period", "servers", "offered work", "load", "share of time overloaded"),
                peaks.stream()
                        .map(peak -> Sheet.row(
                                peak.station(),
                                peak.period() + (peak.clock() == null ? "" : " (" + peak.clock() + ")"),
                                peak.servers(),
                                peak.offeredWork(),
                                peak.load(),
                                peak.overloadedShare())));
        out.println();
        peaks.stream()
                .filter(peak -> peak.unstaffedShare() > 0)
                .forEach(peak -> say("For " + Words.number(100 * peak.unstaffedShare(), 3)
                        + "% of the cycle, customers come to '" + peak.station() + "' and nobody is on duty.\n"));
    }

    private static List<@Nullable Object> cells(Check.StationLoad station) {
        boolean delay = Double.isInfinite(station.servers());
        return Sheet.row(
                station.station(),
                delay ? "infinite" : station.servers(),
                station.arrivalRate(),
                station.offeredWork(),
                delay ? null : station.load(),
                delay ? null : station.fewestServers());
    }

    private void say(String line) {
        out.println(Terminal.printable(line));
    }

    private void table(List<String> columns, Stream<List<@Nullable Object>> rows) {
        new Sheet(columns, rows.toList()).print(Sheet.Format.TABLE, out);
    }
}
