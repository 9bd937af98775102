package orthant.engine.queueing;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.numbers.rootfinder.BrentSolver;
import orthant.engine.model.Patience;
import orthant.engine.model.Station;
import orthant.engine.model.Step;

/**
 * One station as a birth-death chain with Poisson input, shared out among its steps.
 *
 * <p>Where the steps differ in patience, all are offered one wait, and each abandons as its own patience runs out
 * within it. That wait is the one at which the steps' queues add up to the queue of the chain with their mean rates.
 */
final class ThinningStation {
    /** One step's flows in a unit of time, and its mean numbers waiting and in service. */
    record Passage(double entering, double completing, double abandoning, double queue, double busy) {
        static final Passage NOBODY = new Passage(0, 0, 0, 0, 0);
    }

    private final Station station;
    private final double servers;
    private final double[] flows;
    private final double[] reneging;
    private final double[] holding;
    private final double[] finishing;
    private final double total;

    /** The mean wait of each step, and the share of it that reaches a server, at the offered wait last tried. */
    private final double[] waits;

    private final double[] starting;

    ThinningStation(Station station, List<Step> steps, double[] flows) {
        this.station = station;
        this.flows = flows;
        total = Arrays.stream(flows).sum();
        servers = Math.min(BirthDeathRates.limit(station.capacity()), Math.max(1, Math.rint(station.meanServers())));
        double stretch = station.shifts() == null ? 1 : servers / station.meanServers();
        reneging = new double[flows.length];
        holding = new double[flows.length];
        finishing = new double[flows.length];
        waits = new double[flows.length];
        starting = new double[flows.length];
        for (int i = 0; i < flows.length; i++) {
            Patience patience = steps.get(i).patience();
            double mean = steps.get(i).service().mean() / station.availability();
            reneging[i] = patience == null ? 0 : 1 / patience.law().mean();
            finishing[i] = patience != null && patience.inService() ? 1 / (1 + reneging[i] * mean) : 1;
            holding[i] = mean * finishing[i] * stretch;
        }
    }

    List<Passage> passages() {
        if (total == 0) {
            return Collections.nCopies(flows.length, Passage.NOBODY);
        }
        if (weighted(i -> holding[i]) == 0) {
            return Arrays.stream(flows)
                    .mapToObj(flow -> new Passage(flow, flow, 0, 0, 0))
                    .toList();
        }
        double patientWork = IntStream.range(0, flows.length)
                .mapToDouble(i -> reneging[i] == 0 ? flows[i] * holding[i] : 0)
                .sum();
        if (patientWork >= servers && station.capacity() == Station.UNLIMITED) {
            return swamped(servers / patientWork);
        }
        BirthDeathMeans means = offer(0, 1);
        boolean alike = Arrays.stream(reneging).allMatch(rate -> rate == reneging[0]);
        if (!alike && means.queue() > 0) {
            means = balance(balance(1).allBusy());
        }
        return shareOut(means);
    }

    /** Those without patience fill the servers, and their queue grows until all the others give up. */
    private List<Passage> swamped(double served) {
        List<Passage> passages = new ArrayList<>();
        for (int i = 0; i < flows.length; i++) {
            double through = flows[i] * served;
            passages.add(
                    reneging[i] > 0
                            ? new Passage(flows[i], 0, flows[i], flows[i] / reneging[i], 0)
                            : new Passage(
                                    flows[i],
                                    through,
                                    0,
                                    through > 0 ? Double.POSITIVE_INFINITY : 0,
                                    through * holding[i]));
        }
        return passages;
    }

    private List<Passage> shareOut(BirthDeathMeans means) {
        double waiting = weighted(i -> waits[i]);
        double working = weighted(i -> starting[i] * holding[i]);
        List<Passage> passages = new ArrayList<>();
        for (int i = 0; i < flows.length; i++) {
            double entering = flows[i] * means.open();
            double queue = means.queue() * flows[i] * waits[i] / waiting;
            double started =
                    reneging[i] == 0 ? entering : Math.min(entering, means.busy() * flows[i] * starting[i] / working);
            passages.add(new Passage(
                    entering,
                    started * finishing[i],
                    queue * reneging[i] + started * (1 - finishing[i]),
                    queue,
                    started * holding[i]));
        }
        return passages;
    }

    /** Finds the offered wait of those who find every server busy, given the chance of that. */
    private BirthDeathMeans balance(double allBusy) {
        DoubleUnaryOperator excess = wait -> {
            BirthDeathMeans means = offer(wait, allBusy);
            return allBusy * wait * weighted(i -> waits[i]) * means.open() - means.queue();
        };
        double low = 0;
        double high = weighted(i -> holding[i]) / total / servers;
        for (int doubling = 0; excess.applyAsDouble(high) < 0; doubling++) {
            if (doubling == 60) {
                return offer(high, allBusy);
            }
            low = high;
            high *= 2;
        }
        return offer(new BrentSolver(1e-13, Double.MIN_NORMAL, 0).findRoot(excess, low, high), allBusy);
    }

    /** Sets each step's wait, relative to the offered one, and solves the chain that has the resulting mean rates. */
    private BirthDeathMeans offer(double wait, double allBusy) {
        for (int i = 0; i < flows.length; i++) {
            double exposure = reneging[i] * wait;
            waits[i] = exposure == 0 ? 1 : -Math.expm1(-exposure) / exposure;
            starting[i] = Math.max(1e-100, 1 - allBusy + allBusy * Math.exp(-exposure));
        }
        return BirthDeathMeans.of(new BirthDeathRates(
                total,
                servers,
                BirthDeathRates.limit(station.capacity()),
                weighted(i -> starting[i]) / weighted(i -> starting[i] * holding[i]),
                weighted(i -> waits[i] * reneging[i]) / weighted(i -> waits[i])));
    }

    private double weighted(IntToDoubleFunction value) {
        double sum = 0;
        for (int i = 0; i < flows.length; i++) {
            sum += flows[i] * value.applyAsDouble(i);
        }
        return sum;
    }
}
