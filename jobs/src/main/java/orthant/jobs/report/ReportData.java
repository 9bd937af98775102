package orthant.jobs.report;

import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import orthant.jobs.fit.check.FitCheck;
import orthant.jobs.sensitivity.Ranking;

/**
 * All that a report shows, in the shape of the JSON that its script reads.
 *
 * @param run null for a report that was written without a store
 * @param scenarios the number in the run, of which {@code cases} are drawn
 * @param counts each method's outcomes by status, over the whole run
 * @param errors the methods' errors, over the whole run
 * @param series the estimates that the cases have, which their figures refer to by position
 */
public record ReportData(
        String study,
        @Nullable Run run,
        long scenarios,
        List<Count> counts,
        List<Spread> errors,
        List<Parameter> parameters,
        List<Drawing> models,
        List<Series> series,
        List<Case> cases,
        Findings findings) {

    /**
     * What a command found beside its scenarios.
     *
     * @param plan a decision as JSON, which is how a store keeps it
     */
    public record Findings(
            @Nullable String plan,
            @Nullable Fitting fit,
            @Nullable Ranking ranking) {
        public static final Findings NONE = new Findings(null, null, null);
    }

    /** What {@code orthant fit} found when it checked its model, and its doubts. */
    public record Fitting(FitCheck check, List<String> warnings) {}

    /** A stored run. */
    public record Run(String id, String finished, String engine) {}

    /** A method's outcomes of one status. */
    public record Count(String method, String status, long count) {}

    /**
     * The relative errors of a method's estimates of a metric.
     *
     * @param percentiles the 5th, 25th, 50th, 75th and 95th
     * @param worst the largest errors, the largest first
     */
    public record Spread(
            String metric,
            boolean atStations,
            String method,
            String reference,
            long count,
            double medianSize,
            double worstSize,
            List<Double> percentiles,
            List<Miss> worst) {}

    /** An estimate beside its reference, in a scenario that need not be among those drawn. */
    public record Miss(
            String model,
            List<@Nullable Double> values,
            @Nullable String station,
            @Nullable Double point,
            double value,
            double reference,
            double error) {}

    /**
     * A parameter that the study varies.
     *
     * @param grid whether it is combined with every value of the others, and not sampled or listed with them
     * @param start the value to show first
     */
    public record Parameter(
            String name, boolean grid, @Nullable Double start) {}

    /** The unit to show a parameter in, such as {@code /h}, and the factor that takes its values to that unit. */
    public record Measure(String unit, double factor) {}

    /**
     * A model's stations, and the ways between them. It has none if it is no network, or too large to draw.
     *
     * @param customers what the file calls its customers, in the plural
     * @param measures the units of the parameters that have one
     */
    public record Drawing(
            String name,
            @Nullable String unit,
            String customers,
            Map<String, Measure> measures,
            List<String> stations,
            List<Link> links) {}

    /** A way from one station to another, by their positions; -1 is the outside. */
    public record Link(int from, int to, Way way) {}

    /** What a link stands for. The first two have flows; the amount of the others is 0 where they apply. */
    public enum Way {
        ROUTE,
        TASK,
        GIVES_UP,
        FULL,
        NEEDS,
        OR
    }

    /** The name of an estimate. Its detail leaves out the period. */
    public record Series(
            String metric,
            @Nullable String station,
            @Nullable String customerClass,
            @Nullable Double point,
            @Nullable String detail) {}

    /**
     * One scenario, with its parameters' values in the page's order.
     *
     * @param cycle null if nothing repeats, or if the page had no room for this scenario's periods
     */
    public record Case(
            int model,
            List<@Nullable Double> values,
            @Nullable Loads loads,
            @Nullable Cycle cycle,
            List<Answer> answers) {}

    /**
     * A scenario's traffic if nobody is lost, by station and by link. A pure delay has null servers.
     *
     * @param loads null where the load depends on the queues
     * @param flows null for a link that only other scenarios have
     * @param traits a few words for each station; empty if all are plain
     * @param peaks each station's highest load in a period that has servers; empty if nothing repeats
     * @param closed whether some class is closed; loads then leave it out, and flows are visits by one customer
     */
    public record Loads(
            List<@Nullable Double> servers,
            List<@Nullable Double> loads,
            List<Double> peaks,
            List<@Nullable Double> flows,
            List<String> traits,
            boolean closed) {}

    /**
     * Demand and staff in each period of the day, or of another cycle.
     *
     * @param labels each period's start by the clock; empty if the model has no clock
     * @param arrivals the rate from outside
     * @param stations those that have servers; their offered work is empty if it depends on the queues
     */
    public record Cycle(double periodLength, List<String> labels, List<Double> arrivals, List<Staffing> stations) {}

    /** The servers that each period's arrivals would keep busy at a station, and the mean number on duty. */
    public record Staffing(String station, List<Double> offered, List<Double> servers) {}

    /**
     * One method's outcome.
     *
     * @param figures for each estimate: its series, its kind's rank from 0 for exact, its value and any range. They
     *     are bare lists because there are up to 200,000 of them.
     * @param periods the same for the estimates of single periods, each after its period's number
     */
    public record Answer(
            String method,
            String status,
            @Nullable String message,
            List<String> notes,
            List<List<Number>> figures,
            List<List<Number>> periods) {}
}
