package orthant.jobs.report;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * All that a report shows, in the shape of the JSON that its script reads.
 *
 * @param scenarios the number in the run, of which {@code cases} are drawn
 * @param counts each method's outcomes by status, over the whole run
 * @param errors the methods' errors, over the whole run
 * @param series the estimates that the cases have, which their figures refer to by position
 * @param plan the decision of {@code orthant plan} as JSON, if the run was one
 */
public record ReportData(
        String study,
        String run,
        String finished,
        String engine,
        long scenarios,
        List<Count> counts,
        List<Spread> errors,
        List<Parameter> parameters,
        List<Drawing> models,
        List<Series> series,
        List<Case> cases,
        @Nullable String plan) {

    /** A method's outcomes of one status. */
    public record Count(String method, String status, long count) {}

    /**
     * The relative errors of a method's estimates of a metric.
     *
     * @param percentiles the 5th, 25th, 50th, 75th and 95th
     */
    public record Spread(
            String metric,
            boolean atStations,
            String method,
            String reference,
            long count,
            double medianSize,
            double worstSize,
            List<Double> percentiles) {}

    /**
     * A parameter that the study varies.
     *
     * @param grid whether it is combined with every value of the others, and not sampled or listed with them
     * @param start the value to show first
     */
    public record Parameter(
            String name, boolean grid, @Nullable Double start) {}

    /** A model's stations, and the ways between them. It has none if it is no network, or too large to draw. */
    public record Drawing(String name, @Nullable String unit, List<String> stations, List<Link> links) {}

    /** A way from one station to another, by their positions; -1 is the outside. */
    public record Link(int from, int to) {}

    /** The name of an estimate, which may be over those served alone. */
    public record Series(
            String metric,
            @Nullable String station,
            @Nullable String customerClass,
            @Nullable Double point,
            boolean served) {}

    /** One scenario, with its parameters' values in the page's order. */
    public record Case(
            int model,
            List<@Nullable Double> values,
            @Nullable Loads loads,
            List<Answer> answers) {}

    /**
     * A scenario's traffic if nobody is lost, by station and by link. A pure delay has null servers.
     *
     * @param closed whether some class is closed; loads then leave it out, and flows are visits by one customer
     */
    public record Loads(List<@Nullable Double> servers, List<Double> loads, List<Double> flows, boolean closed) {}

    /**
     * One method's outcome.
     *
     * @param figures for each estimate: its series, its kind's rank from 0 for exact, its value and any range. They
     *     are bare lists because there are up to 200,000 of them.
     */
    public record Answer(
            String method, String status, @Nullable String message, List<String> notes, List<List<Number>> figures) {}
}
