package orthant.engine.stability;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import orthant.engine.method.Outcome;
import orthant.engine.method.Status;
import orthant.engine.model.Feature;
import orthant.engine.model.Model;
import orthant.engine.model.Network;

/**
 * Tests a first-come, first-served network by its fluid model, which is started from several backlogs. A network is
 * stable if its fluid model drains from every backlog (Dai 1995). This is a numerical test from a few, and no proof.
 */
public final class FifoStability {
    /** What becomes of a backlog. */
    private enum Fate {
        DRAINS,
        LINGERS,
        GROWS
    }

    /**
     * What became of one backlog.
     *
     * @param rebound the sum of all rises in the backlog's logarithm
     */
    private record Trial(Fate fate, double rebound, int ticks) {}

    /** The work after which no further backlog is tried on a loop, in steps times ticks. */
    private static final double BUDGET = 1.5e7;

    private static final int LEAST_TICKS = 3_000;
    private static final int MOST_TICKS = 40_000;

    /** A loop is tried from a few backlogs, and from many if any of those rebounds by more than a little. */
    private static final int FEW_BACKLOGS = 3;

    private static final int MANY_BACKLOGS = 48;
    private static final double CALM = 0.25;
    private static final double STORMY = 0.6;

    /** The ticks to the longest delay while searching, and while confirming that a backlog does not drain. */
    private static final int COARSE = 16;

    private static final int FINE = 64;
    private static final double DRAINED = 1e-2;
    private static final double DIVERGED = 1e6;
    private static final int MOST_NAMED = 5;

    private FifoStability() {}

    /**
     * Returns the outcome, unstable or refused, of a network whose fluid model does not drain. Its stations must serve
     * in order of arrival.
     */
    public static Optional<Outcome> screen(Model model) {
        if (model instanceof Network network) {
            for (Loop loop : Loop.inDoubt(network)) {
                // Only customers who give up can have brought an overloaded loop this far, and its real flows are
                // unknown.
                boolean fits = Arrays.stream(loop.stations)
                        .allMatch(j -> network.traffic().load(j) < 1);
                Fate fate = fits ? fate(loop, 1) : Fate.DRAINS;
                if (fate != Fate.DRAINS) {
                    return Optional.of(outcome(network, loop, fate));
                }
            }
        }
        return Optional.empty();
    }

    /**
     * Tells whether a network that passed the test is close to failing it: a backlog nearly doubles on its way out, or it
     * rebounds a little and would not drain if arrivals took three quarters of the busiest station's spare time.
     */
    public static boolean isCloseToFailing(Network network) {
        for (Loop loop : Loop.inDoubt(network)) {
            double rebound = IntStream.range(0, FEW_BACKLOGS)
                    .mapToDouble(path -> follow(loop, 1, path, COARSE).rebound())
                    .max()
                    .orElseThrow();
            double load = Arrays.stream(loop.stations)
                    .mapToDouble(network.traffic()::load)
                    .max()
                    .orElseThrow();
            if (rebound > STORMY || (rebound > CALM / 2 && fate(loop, (3 + load) / (4 * load)) != Fate.DRAINS)) {
                return true;
            }
        }
        return false;
    }

    /** Returns the worst fate of several backlogs. One whose fate depends on the resolution is said to linger. */
    private static Fate fate(Loop loop, double pace) {
        Fate worst = Fate.DRAINS;
        double spent = 0;
        int paths = FEW_BACKLOGS;
        for (int path = 0; path < paths && (path < FEW_BACKLOGS || spent < BUDGET); path++) {
            Trial trial = follow(loop, pace, path, COARSE);
            spent += (double) trial.ticks() * loop.steps();
            paths = trial.rebound() > CALM ? MANY_BACKLOGS : paths;
            if (trial.fate() != Fate.DRAINS) {
                Trial finer = follow(loop, pace, path, FINE);
                spent += (double) finer.ticks() * loop.steps();
                if (finer.fate() == Fate.GROWS) {
                    return Fate.GROWS;
                }
                worst = Fate.LINGERS;
            }
        }
        return worst;
    }

    /**
     * Returns a backlog to start from. The first is at the one step that holds the most load. The others are spread very
     * unevenly over all steps, since an even backlog can drain along a line of symmetry.
     */
    private static double[] start(Loop loop, int path) {
        double[] waiting = new double[loop.steps()];
        if (path == 0) {
            int heaviest = IntStream.range(0, waiting.length)
                    .boxed()
                    .max(Comparator.comparingDouble(k -> loop.flow[k] * loop.work[k]))
                    .orElseThrow();
            waiting[heaviest] = 1;
        } else {
            Random random = new Random(path * 0x9E3779B97F4A7C15L);
            Arrays.setAll(waiting, k -> loop.flow[k] * Math.exp((1 + path % 3) * random.nextGaussian()));
        }
        return waiting;
    }

    /** Follows a path until its backlog has gone, has soared, or has long done nothing but fall. */
    private static Trial follow(Loop loop, double pace, int path, int resolution) {
        FifoFluid fluid = new FifoFluid(loop, pace, start(loop, path), resolution);
        int coarseTicks = (int) Math.max(LEAST_TICKS, Math.min(MOST_TICKS, BUDGET / FEW_BACKLOGS / loop.steps()));
        int ticks = coarseTicks * resolution / COARSE;
        double first = fluid.backlog();
        double last = 1;
        int lastRise = 0;
        double[] peaks = new double[3];
        double[] rises = new double[3];
        for (int tick = 0; tick < ticks; tick += fluid.advance()) {
            double backlog = fluid.backlog() / first;
            int third = 3 * tick / ticks;
            peaks[third] = Math.max(peaks[third], backlog);
            if (backlog > last) {
                rises[third] += Math.log(backlog / last);
                lastRise = tick;
            }
            last = backlog;
            if (backlog < DRAINED || backlog > DIVERGED || tick - lastRise > ticks / 6) {
                return new Trial(
                        backlog > DIVERGED ? Fate.GROWS : Fate.DRAINS,
                        Arrays.stream(rises).sum(),
                        tick);
            }
        }
        return new Trial(trend(peaks, rises), Arrays.stream(rises).sum(), ticks);
    }

    /** Judges an unfinished path by its thirds. A backlog whose rises are dying away is only spreading over the loop. */
    private static Fate trend(double[] peaks, double[] rises) {
        if (peaks[2] < peaks[1] || rises[2] < Math.max(CALM, rises[1] / 2)) {
            return Fate.DRAINS;
        }
        return peaks[2] > 2 * peaks[1] && peaks[1] > 2 * peaks[0] ? Fate.GROWS : Fate.LINGERS;
    }

    private static Outcome outcome(Network network, Loop loop, Fate fate) {
        List<String> names = Arrays.stream(loop.stations)
                .mapToObj(j -> "'" + network.stations().get(j).name() + "'")
                .toList();
        String where = "stations " + names.stream().limit(MOST_NAMED).collect(Collectors.joining(", "))
                + (names.size() > MOST_NAMED ? " and " + (names.size() - MOST_NAMED) + " more" : "");
        if (fate == Fate.GROWS && !Feature.thinsFlows(network)) {
            return Outcome.without(
                    Status.UNSTABLE,
                    "every load is below 1, but under first come, first served a backlog grows as it goes round "
                            + where
                            + " (in the network's fluid model): quick steps wait behind slow ones, and the next station"
                            + " starves. Add servers, or give the quick steps a station of their own");
        }
        return Outcome.without(
                Status.REFUSED,
                "the network may have no steady state: under first come, first served a backlog keeps going round "
                        + where + " (in its fluid model" + (Feature.thinsFlows(network) ? ", if nobody gives up" : "")
                        + "); use simulation");
    }

    /** Tells whether routes form a loop on which some station serves steps of different lengths. */
    public static boolean hasUnevenLoop(Network network) {
        return !Loop.inDoubt(network).isEmpty();
    }
}
