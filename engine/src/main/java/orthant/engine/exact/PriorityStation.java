package orthant.engine.exact;

import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import orthant.engine.exact.StationSolution.Fates;
import orthant.engine.exact.StationSolution.Visit;
import orthant.engine.model.Arrivals;
import orthant.engine.model.Law;
import orthant.engine.model.Source;
import orthant.engine.model.Station;
import orthant.engine.numerics.Erlang;
import orthant.engine.numerics.TimeLaw;
import orthant.engine.queueing.Distribution;
import orthant.engine.queueing.HoldingTime;

/**
 * A station with Poisson arrivals that serves everybody, by rank and then in order of arrival: M/G/1 with batches and
 * breakdowns, or M/M/c. With one rank, Cobham's formula is Pollaczek and Khinchine's.
 */
final class PriorityStation {
    private final VisitedStation site;
    private final boolean preempts;

    /** For each step, its flow times the mean number of the customer's own batch who are ahead of it. */
    private final Map<Integer, Double> batchmates = new HashMap<>();

    /** For each step, the flow of those who are not the first of their batch. */
    private final Map<Integer, Double> followers = new HashMap<>();

    private PriorityStation(VisitedStation site) {
        this.site = site;
        preempts = site.isRanked() && site.station().discipline() == Station.Discipline.PREEMPTIVE;
        for (Source source : site.sources()) {
            Arrivals.Batch batch = source.arrivals().batch();
            double ahead = (batch.variance() / batch.mean() + batch.mean() - 1) / 2;
            for (Source.Entry entry : source.entries()) {
                if (site.step(entry.step()).station() == site.index()) {
                    batchmates.merge(entry.step(), source.rate(entry) * ahead, Double::sum);
                    followers.merge(entry.step(), source.rate(entry) * (1 - 1 / batch.mean()), Double::sum);
                }
            }
        }
    }

    static Optional<String> objection(VisitedStation site) {
        Station.Breakdowns breakdowns = site.station().breakdowns();
        if (site.shares()) {
            return Optional.of("sharing with " + (breakdowns == null ? "batch arrivals" : "breakdowns"));
        }
        if (site.servers() > 1) {
            Optional<String> extra = breakdowns != null
                    ? Optional.of("breakdowns")
                    : site.hasBatches() ? Optional.of("batch arrivals") : site.serviceMemory();
            return extra.map(feature -> "several servers and " + feature);
        }
        if (breakdowns != null && !Distribution.isExponential(breakdowns.up())) {
            return Optional.of("breakdowns whose up time is not exponential");
        }
        if (breakdowns != null && breakdowns.byCalendar() && (site.isRanked() || site.hasBatches())) {
            return Optional.of("breakdowns by the calendar, with priorities or batch arrivals");
        }
        return breakdowns != null && site.isRanked() && site.station().discipline() == Station.Discipline.PREEMPTIVE
                ? Optional.of("both breakdowns and preemption")
                : Optional.empty();
    }

    static StationSolution solve(VisitedStation site) {
        PriorityStation station = new PriorityStation(site);
        Map<Integer, Level> levels = new HashMap<>();
        boolean plain = !site.isRanked() && !site.hasBatches() && site.station().breakdowns() == null;
        TimeLaw wait = plain ? PhaseTypeQueue.time(site, null) : null;
        boolean knowsChance = station.knowsWaitChance();
        double busy = Erlang.delay(site.servers(), site.offered());
        return StationSolution.of(
                site.steps(),
                s -> {
                    Law service = site.step(s).service();
                    return new Visit(
                            Fates.ALL_SERVED,
                            service.mean(),
                            station.meanWait(s, levels.computeIfAbsent(site.rank(s), station::level)),
                            knowsChance
                                    ? busy + (1 - busy) * station.followers.getOrDefault(s, 0.0) / site.flow(s)
                                    : null,
                            wait,
                            wait == null ? null : PhaseTypeQueue.time(site, service));
                },
                site.serviceMemory().isEmpty()
                                && !site.hasBatches()
                                && site.station().breakdowns() == null
                        ? ProductFormStation.pool(site).numberTail()
                        : null);
    }

    /**
     * What a rank must wait for.
     *
     * @param before the offered work of the ranks served earlier
     * @param through that with this rank's own
     * @param residual half the sum of rate times squared work, over the arrivals that can hold this rank up
     */
    private record Level(double before, double through, double residual) {}

    private Level level(int rank) {
        double before = 0;
        double through = 0;
        double residual = 0;
        for (int s : site.steps()) {
            double holding = holding(s);
            before += site.rank(s) < rank ? site.flow(s) * holding : 0;
            if (site.rank(s) <= rank) {
                through += site.flow(s) * holding;
                residual += batchmates.getOrDefault(s, 0.0) * holding * holding;
            }
            if (site.rank(s) <= rank || !preempts) {
                residual += site.flow(s) * HoldingTime.secondMoment(site.step(s).service(), site.station()) / 2;
            }
        }
        return new Level(before, through, residual);
    }

    private double meanWait(int step, Level level) {
        double mean = site.step(step).service().mean();
        if (site.servers() > 1) {
            return mean * poolWait(level);
        }
        double ownBatch = batchmates.getOrDefault(step, 0.0) / site.flow(step) * holding(step);
        double interruptions = preempts ? mean * level.before() : 0;
        return (level.residual() / (1 - level.through()) + ownBatch + interruptions) / (1 - level.before())
                + (holding(step) - mean)
                + idleRepairs();
    }

    /** Repairs of an idle server are vacations, which add their mean residual time (Avi-Itzhak and Naor 1963). */
    private double idleRepairs() {
        Station.Breakdowns breakdowns = site.station().breakdowns();
        return breakdowns == null || !breakdowns.byCalendar()
                ? 0
                : breakdowns.repair().secondMoment()
                        / (2 * (breakdowns.up().mean() + breakdowns.repair().mean()));
    }

    /** Under preemption the first ranks are an M/M/c queue of their own, so a rank's queue is a difference of two. */
    private double poolWait(Level level) {
        int servers = site.servers();
        if (!preempts) {
            return Erlang.delay(servers, site.offered())
                    * servers
                    / ((servers - level.before()) * (servers - level.through()));
        }
        // The difference is taken over a span wide enough for rounding not to swamp it.
        double middle = (level.before() + level.through()) / 2;
        double half = Math.max(level.through() - middle, 1e-6 * Math.min(middle, servers - middle));
        return (queue(middle + half) - queue(Math.max(0, middle - half))) / (2 * half);
    }

    private double queue(double offered) {
        return offered * Erlang.meanWait(site.servers(), offered);
    }

    private boolean knowsWaitChance() {
        boolean instant = site.hasBatches()
                && site.steps().stream()
                        .anyMatch(s -> Distribution.of(site.step(s).service()).cdf(0) > 0);
        return !preempts && !instant && site.station().breakdowns() == null;
    }

    private double holding(int step) {
        return HoldingTime.mean(site.step(step).service(), site.station());
    }
}
