package orthant.engine.qnet;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import orthant.engine.numerics.Erlang;
import orthant.engine.numerics.Quadrature;

/**
 * The wait that a station offers to a customer who never gives up. Its density above 0 is in proportion to exp(integral
 * of (work that would stay so long - servers) / (variability x mean service)). At variability 1 this is exact for
 * Poisson arrivals and one exponential service time, with any mix of exponential patience, Erlang A included. Without
 * patience it multiplies Erlang's mean wait by the variability. At any variability the work served fits the servers.
 */
final class OfferedWait {
    /** Beyond this fall of its logarithm the density adds nothing. */
    private static final double NEGLIGIBLE = 40;

    /** A step keeps at least this share of its customers, so that stations downstream keep a flow. */
    private static final double LEAST_SERVED = 1e-12;

    /** The chance that every server is busy. */
    final double delayed;

    /** For each step, the mean wait, until service or giving up, of those who find every server busy. */
    final double[] waitIfDelayed;

    /** For each step, the share who reach a server. */
    final double[] served;

    /** Whether those who never give up bring more work than the servers can do. The waits then mean nothing. */
    final boolean overloaded;

    private final int servers;
    private final double[] work;
    private final double[] hazards;
    private final double spread;

    /** The ends of the panels over which the density was integrated, from 0 up. */
    private double[] edges = {};

    private double mode;
    private double mass;

    /** Takes for each step the arrival rate, the mean service time, and the rate at which one who waits gives up. */
    OfferedWait(int servers, double[] arriving, double[] times, double[] hazards, double variability) {
        this.servers = servers;
        this.hazards = hazards;
        work = new double[arriving.length];
        Arrays.setAll(work, k -> arriving[k] * times[k]);
        double offered = staying(0);
        spread = variability * offered / Arrays.stream(arriving).sum();
        double patient = staying(Double.MAX_VALUE);
        overloaded = patient >= servers * (1 - 1e-12);
        waitIfDelayed = new double[work.length];
        served = new double[work.length];
        if (overloaded) {
            delayed = 1;
            Arrays.setAll(waitIfDelayed, k -> hazards[k] > 0 ? 0 : 1);
            Arrays.setAll(served, k -> hazards[k] > 0 ? LEAST_SERVED : servers / patient);
            return;
        }
        mode = mode();
        integrate();
        double odds = Math.log(mass * offered / spread) + fall(0) + Math.log(Erlang.loss(servers - 1, offered));
        delayed = 1 / (1 + Math.exp(-odds));
        Arrays.setAll(served, k -> Math.max(LEAST_SERVED, 1 - hazards[k] * delayed * waitIfDelayed[k]));
    }

    /** Returns the work, in busy servers, of those who would wait this long. */
    private double staying(double wait) {
        double sum = 0;
        for (int k = 0; k < work.length; k++) {
            sum += work[k] * Math.exp(-hazards[k] * wait);
        }
        return sum;
    }

    /** Finds where the work that stays equals the servers. It is convex, so Newton's steps never overshoot. */
    private double mode() {
        double wait = 0;
        for (int round = 0; round < 200 && staying(wait) > servers * (1 + 1e-14); round++) {
            double slope = 0;
            for (int k = 0; k < work.length; k++) {
                slope += work[k] * hazards[k] * Math.exp(-hazards[k] * wait);
            }
            wait += (staying(wait) - servers) / slope;
        }
        return wait;
    }

    /** Returns the mean of the shorter of a wait and an exponential patience. */
    private static double endured(double hazard, double wait) {
        if (hazard == 0) {
            return wait;
        }
        // expm1 is several times slower than exp, and is needed only near 0.
        double exposure = hazard * wait;
        return (Math.abs(exposure) < 0.01 ? -Math.expm1(-exposure) : 1 - Math.exp(-exposure)) / hazard;
    }

    /** Returns how far the logarithm of the density at x lies below that at the mode. */
    private double fall(double x) {
        double gained = 0;
        for (int k = 0; k < work.length; k++) {
            gained += work[k] * Math.exp(-hazards[k] * Math.min(mode, x)) * endured(hazards[k], Math.abs(x - mode));
        }
        return Math.signum(x - mode) * (servers * Math.abs(x - mode) - gained) / spread;
    }

    /** Fills in the waits, and the mass: the integral of the density over its value at the mode. */
    private void integrate() {
        double width = spread / Math.max(servers, staying(0));
        while (fall(mode + 2 * width) < 0.5 && (mode < 2 * width || fall(mode - 2 * width) < 0.5)) {
            width *= 2;
        }
        DoubleStream.Builder cuts = DoubleStream.builder().add(0).add(mode);
        for (double gap = width; gap < mode && fall(mode - gap / 2) < NEGLIGIBLE; gap *= 2) {
            cuts.add(mode - gap);
        }
        double end = mode;
        for (double gap = width; fall(end) < NEGLIGIBLE; gap *= 2) {
            end = mode + gap;
            cuts.add(end);
        }
        for (double edge = 1 / Arrays.stream(hazards).max().orElse(0); edge < mode + width; edge *= 3) {
            cuts.add(edge);
        }
        edges = cuts.build().sorted().toArray();
        Quadrature rule = Quadrature.over(edges, x -> Math.exp(-fall(x)));
        mass = Arrays.stream(rule.weights).sum();
        for (int k = 0; k < work.length; k++) {
            for (int i = 0; i < rule.nodes.length; i++) {
                waitIfDelayed[k] += rule.weights[i] / mass * endured(hazards[k], rule.nodes[i]);
            }
        }
    }

    /** Returns the share of those who reach a server at step k who do so within a time. */
    double startedWithin(int k, double time) {
        double all = reaching(k, Double.POSITIVE_INFINITY, wait -> 1);
        return all > 0 ? Math.min(1, reaching(k, time, wait -> 1) / all) : 0;
    }

    /** Returns the mean wait of those who reach a server at step k. */
    double waitIfServed(int k) {
        double all = reaching(k, Double.POSITIVE_INFINITY, wait -> 1);
        return all > 0 ? reaching(k, Double.POSITIVE_INFINITY, wait -> wait) / all : mode;
    }

    /** Returns the expectation of a function of the offered wait, on the event that it is outlasted and at most so long. */
    private double reaching(int k, double longest, DoubleUnaryOperator function) {
        double[] cut = Arrays.stream(edges)
                .map(edge -> Math.min(edge, longest))
                .distinct()
                .toArray();
        Quadrature rule =
                Quadrature.over(cut, x -> Math.exp(-fall(x) - hazards[k] * x) / mass * function.applyAsDouble(x));
        return (1 - delayed) * function.applyAsDouble(0)
                + delayed * Arrays.stream(rule.weights).sum();
    }
}
