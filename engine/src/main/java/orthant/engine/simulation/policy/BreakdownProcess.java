package orthant.engine.simulation.policy;

import java.util.List;
import java.util.function.DoubleConsumer;
import orthant.engine.model.Law;
import orthant.engine.model.Station;
import orthant.engine.simulation.events.Branchless;
import orthant.engine.simulation.random.RandomStream;
import orthant.engine.simulation.random.RandomStreams;
import orthant.engine.simulation.random.VariateGenerator;

/**
 * The up times and repairs of one station's servers. Each server has a clock for each kind of breakdown: the work that it has
 * left, or for a kind that goes by the calendar, the time when that falls due.
 */
public final class BreakdownProcess {
    /** In place of a kind: none. */
    public static final int NONE = -1;

    /** The martingale increment of up times and repairs since it was last read, in service time, and its variance. */
    public double noise;

    public double variance;

    private final Station.Breakdowns[] kinds;
    private final VariateGenerator[] ups;
    private final VariateGenerator[] repairs;
    private final RandomStream phases;
    private final double availability;
    private final DoubleConsumer work;

    /** The consumer hears of each change in the work that the station owes. */
    public BreakdownProcess(Station station, String name, RandomStreams streams, DoubleConsumer work) {
        List<Station.Breakdowns> all = station.allBreakdowns();
        this.kinds = all.toArray(Station.Breakdowns[]::new);
        this.availability = station.availability();
        this.work = work;
        ups = new VariateGenerator[kinds.length];
        repairs = new VariateGenerator[kinds.length];
        for (int k = 0; k < kinds.length; k++) {
            String suffix = k == 0 ? "" : " " + k;
            ups[k] = streams.variates(kinds[k].up(), name, "up" + suffix);
            repairs[k] = streams.variates(kinds[k].repair(), name, "repair" + suffix);
        }
        phases = streams.uniforms(name, "phase");
    }

    public boolean hasCalendar() {
        return List.of(kinds).stream().anyMatch(Station.Breakdowns::byCalendar);
    }

    /**
     * Returns a new server's clocks. It is a random part of the way through each calendar and each interval of maintenance,
     * so that a pool does not stop as one. Servers that start in step take hundreds of intervals to drift apart.
     */
    public double[] start(double now) {
        double[] clocks = new double[kinds.length];
        for (int k = 0; k < kinds.length; k++) {
            clocks[k] = draw(ups[k], availability - 1);
            if ((kinds[k].byCalendar() || kinds[k].afterJob()) && !(kinds[k].up() instanceof Law.Exponential)) {
                clocks[k] *= phases.nextDouble();
            }
            if (kinds[k].byCalendar()) {
                clocks[k] += now;
            }
        }
        return clocks;
    }

    /** Returns the kind that will break into so much work, if it starts now. One that falls due as the work ends does not. */
    public int during(double[] clocks, double length, double now) {
        int first = NONE;
        double least = length;
        for (int k = 0; k < kinds.length; k++) {
            if (!kinds[k].afterJob() && left(clocks, k, now) < least) {
                least = left(clocks, k, now);
                first = k;
            }
        }
        return first;
    }

    /** Returns the time until a kind falls due at a server that works. */
    public double left(double[] clocks, int kind, double now) {
        return kinds[kind].byCalendar() ? Branchless.elapsed(clocks[kind] - now, now) : clocks[kind];
    }

    public void wear(double[] clocks, double worked) {
        for (int k = 0; k < kinds.length; k++) {
            if (!kinds[k].byCalendar()) {
                clocks[k] = Branchless.elapsed(clocks[k] - worked, 0);
            }
        }
    }

    /** Returns a kind that has fallen due, and that a server without a job must take now. */
    public int betweenJobs(double[] clocks, double now) {
        for (int k = 0; k < kinds.length; k++) {
            if ((kinds[k].byCalendar() || kinds[k].afterJob()) && left(clocks, k, now) == 0) {
                return k;
            }
        }
        return NONE;
    }

    /** Returns when an idle server will next fail. */
    public double nextWhileIdle(double[] clocks) {
        double first = Double.POSITIVE_INFINITY;
        for (int k = 0; k < kinds.length; k++) {
            first = kinds[k].byCalendar() ? Math.min(first, clocks[k]) : first;
        }
        return first;
    }

    /** Starts a repair, and returns when it ends. The kind's next up time runs from then. */
    public double repair(double[] clocks, int kind, double now) {
        double end = now + draw(repairs[kind], availability);
        clocks[kind] = draw(ups[kind], availability - 1) + (kinds[kind].byCalendar() ? end : 0);
        return end;
    }

    /** Runs through what has happened to a server while it was off duty, and returns when the last of those repairs ends. */
    public double catchUp(double[] clocks, double now) {
        double end = 0;
        while (nextWhileIdle(clocks) < now && end <= now) {
            double due = Math.max(end, nextWhileIdle(clocks));
            end = repair(clocks, betweenJobs(clocks, due), due);
        }
        return end;
    }

    /** With these weights a server clears work at the rate of its availability, whether it works or is repaired. */
    private double draw(VariateGenerator generator, double weight) {
        double time = generator.next();
        work.accept(weight * time);
        noise += weight * (time - generator.mean);
        variance += weight * weight * generator.variance;
        return time;
    }
}
