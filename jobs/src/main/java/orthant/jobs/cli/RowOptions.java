package orthant.jobs.cli;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import orthant.engine.model.Model;
import orthant.engine.model.Network;
import orthant.engine.text.Words;
import orthant.jobs.api.StudyFile;
import orthant.jobs.io.BadInput;
import orthant.jobs.print.RowFilter;
import picocli.CommandLine.Option;

/** The options that pick an answer's rows. */
final class RowOptions {
    @Option(names = "--all", description = "Prints a long table whole. CSV and JSON always are.")
    boolean all;

    @Option(names = "--metric", paramLabel = "NAME", description = "Only this metric's rows. May be repeated.")
    List<String> metrics = new ArrayList<>();

    @Option(names = "--station", paramLabel = "NAME", description = "Only this station's rows. May be repeated.")
    List<String> stations = new ArrayList<>();

    @Option(names = "--end-to-end", description = "Only the rows of the whole network, and of any --station.")
    boolean endToEnd;

    @Option(names = "--class", paramLabel = "NAME", description = "Only this class's rows. May be repeated.")
    List<String> classes = new ArrayList<>();

    @Option(
            names = "--detail",
            paramLabel = "PART",
            description = "Only rows with this detail, such as period, period=3 or fate=served. May be repeated.")
    List<String> details = new ArrayList<>();

    @Option(
            names = "--at",
            paramLabel = "TIME",
            description = "Only the period that holds this clock time, such as 14:00 or 'Mon 08:30'. May be repeated.")
    List<String> times = new ArrayList<>();

    /** Returns the filter, having checked its names before any work is done. Only a network's are known by then. */
    RowFilter filter(List<StudyFile> studies) {
        for (String time : times) {
            if (studies.stream()
                    .flatMap(study -> study.clocks().stream())
                    .allMatch(clock -> clock.periodsAt(time).isEmpty())) {
                throw new BadInput("--at: no period holds '" + time + "'. It takes a time such as 14:00 or 'Mon 08:30',"
                        + " in a model with intervals, or with a time_unit and a cycle of one day or one week");
            }
        }
        List<Model> models =
                studies.stream().flatMap(study -> study.models().stream()).toList();
        if (models.stream().allMatch(Network.class::isInstance)) {
            Set<String> knownStations = new LinkedHashSet<>();
            Set<String> knownClasses = new LinkedHashSet<>();
            for (Model model : models) {
                ((Network) model).stations().forEach(station -> knownStations.add(station.name()));
                ((Network) model).classes().forEach(customers -> {
                    if (customers.name() != null) {
                        knownClasses.add(customers.name());
                    }
                });
            }
            check("station", stations, knownStations);
            check("class", classes, knownClasses);
        }
        return new RowFilter(metrics, stations, classes, details, times, endToEnd, all);
    }

    private static void check(String what, List<String> names, Set<String> known) {
        for (String name : names) {
            if (!known.contains(name)) {
                throw new BadInput("--" + what + ": " + Words.unknown(what, name, known));
            }
        }
    }
}
