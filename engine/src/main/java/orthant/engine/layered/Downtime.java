package orthant.engine.layered;

import orthant.engine.decomposition.Variability;
import orthant.engine.model.Station;

/** How much each kind of breakdown varies a station's capacity, over the time for which a backlog lasts there. */
final class Downtime {
    private final Station station;
    private final double busy;

    /** The availability if there were only the kinds that go by working time. */
    private final double byWork;

    /** The variance of a server's output in a unit of time, if all stops came at random. */
    private final double noise;

    Downtime(Station station, double load) {
        this.station = station;
        busy = Math.max(0.05, Math.min(0.98, load));
        byWork = 1
                / (1
                        + station.allBreakdowns().stream()
                                .filter(kind -> !kind.byCalendar())
                                .mapToDouble(
                                        kind -> kind.repair().mean() / kind.up().mean())
                                .sum());
        noise = station.availability()
                * station.allBreakdowns().stream()
                        .mapToDouble(kind -> variance(kind, 1))
                        .sum();
    }

    /**
     * Returns the variance of the repair time that a unit of work brings. Servers keep their calendars apart, so regular
     * stops look random unless a backlog outlasts their interval. A larger pool clears a stop's backlog sooner.
     */
    double variance(Station.Breakdowns kind) {
        double backlog = (kind.repair().mean() + noise / (2 * (1 - busy))) / (station.servers() * (1 - busy));
        return variance(
                kind,
                Variability.ofRenewals(kind.up().scv(), backlog / kind.up().mean()));
    }

    /** Calendars run on during repairs and idle time, which brings more stops to a unit of work, and draws each out. */
    private double variance(Station.Breakdowns kind, double dispersion) {
        double repair = kind.repair().mean();
        double alone =
                repair * repair * (kind.repair().scv() + dispersion) / kind.up().mean();
        double drawnOut = Math.pow(byWork / station.availability(), 2);
        return alone
                * drawnOut
                * (kind.byCalendar() ? Math.pow(kind.availability(), 3) / station.availability() / busy : 1);
    }
}
