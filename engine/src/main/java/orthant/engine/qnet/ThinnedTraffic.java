package orthant.engine.qnet;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleBiFunction;
import orthant.engine.method.Estimate;
import orthant.engine.method.Kind;
import orthant.engine.method.Measures;
import orthant.engine.method.Metric;
import orthant.engine.method.Outputs;
import orthant.engine.method.Section;
import orthant.engine.method.Status;
import orthant.engine.model.Network;
import orthant.engine.model.Stability;
import orthant.engine.numerics.DenseMatrices;
import orthant.engine.queueing.FlowBalance;
import orthant.engine.queueing.ServedSojourn;
import orthant.engine.rbm.process.ApproximateFigures;
import orthant.engine.rbm.process.NoAnswerException;

/** The long-run flows when customers give up, with each station as an {@link OfferedWait} of a given variability. */
final class ThinnedTraffic {

    /** For each step, those who come in a unit of time. */
    final double[] arriving;

    /** For each step, those who reach a server in a unit of time. */
    final double[] starting;

    /** For each step, the mean wait of one who comes, until service or giving up. */
    final double[] waits;

    final List<OfferedWait> queues = new ArrayList<>();

    private final ImpatientSteps steps;

    /** Finds what the stations make of these arrivals, which need not balance. */
    ThinnedTraffic(ImpatientSteps steps, double[] arriving, double[] variability) {
        this.steps = steps;
        this.arriving = arriving;
        starting = arriving.clone();
        waits = new double[arriving.length];
        for (int k = 0; k < variability.length; k++) {
            int[] here = steps.at(k);
            OfferedWait queue = new OfferedWait(
                    steps.station(k).servers(),
                    DenseMatrices.select(arriving, here),
                    DenseMatrices.select(steps.times, here),
                    DenseMatrices.select(steps.hazards, here),
                    variability[k]);
            queues.add(queue);
            for (int i = 0; i < here.length; i++) {
                starting[here[i]] *= queue.served[i];
                waits[here[i]] = queue.delayed * queue.waitIfDelayed[i];
            }
        }
    }

    /** Balances the flows from a first guess. */
    static ThinnedTraffic balanced(ImpatientSteps steps, double[] guess, double[] variability) {
        FlowBalance balance = FlowBalance.of(
                steps.network,
                guess,
                0,
                arriving -> new ThinnedTraffic(steps, arriving, variability).starting,
                steps::finishing);
        if (!balance.settled()) {
            throw new NoAnswerException(
                    Status.EXHAUSTED, "the thinned flows did not settle in " + FlowBalance.MOST_ROUNDS + " rounds");
        }
        return new ThinnedTraffic(steps, balance.toArray(), variability);
    }

    /** Returns each step's share of its station's queue, when there is one. */
    double[] queueShares() {
        double[] shares = new double[arriving.length];
        for (int k = 0; k < queues.size(); k++) {
            int[] here = steps.at(k);
            double[] conditional = queues.get(k).waitIfDelayed;
            double total = DenseMatrices.dot(DenseMatrices.select(arriving, here), conditional);
            for (int i = 0; i < here.length; i++) {
                shares[here[i]] = arriving[here[i]] * conditional[i] / total;
            }
        }
        return shares;
    }

    /** Names the stations that are overloaded by those who reach them and never give up. */
    Optional<String> overload() {
        double[] offered = new double[steps.network.stations().size()];
        for (int s = 0; s < arriving.length; s++) {
            offered[steps.network.steps().get(s).station()] += steps.hazards[s] > 0 ? 0 : arriving[s] * steps.times[s];
        }
        return Stability.overload(steps.network, offered);
    }

    /** Returns the rows of means and shares, as if these flows were exact. */
    List<Estimate> rows(Outputs outputs) {
        Network network = steps.network;
        List<Measures.StepMeans> means = new ArrayList<>();
        double[] givingUp = new double[arriving.length];
        for (int s = 0; s < arriving.length; s++) {
            double held = arriving[s] > 0 ? steps.times[s] * starting[s] / arriving[s] : 0;
            double received = held * network.stationOf(network.steps().get(s)).availability();
            double cutShort = steps.cutShort(s) * starting[s];
            givingUp[s] = steps.hazards[s] * waits[s] * arriving[s] + cutShort;
            means.add(new Measures.StepMeans(
                    network.traffic().outside(s),
                    arriving[s],
                    starting[s] - cutShort,
                    received,
                    ApproximateFigures.sharp(waits[s] + (held - received))));
        }
        List<Estimate> rows = new ArrayList<>(Measures.of(network, means, Kind.APPROXIMATION));
        for (Section section : Section.of(network)) {
            double entrants = section.steps().stream()
                    .mapToDouble(s -> section.isEndToEnd() ? network.traffic().outside(s) : arriving[s])
                    .sum();
            double lost = section.steps().stream().mapToDouble(s -> givingUp[s]).sum();
            if (entrants > 0) {
                rows.add(new Estimate(
                        Metric.ABANDON_PROBABILITY,
                        section.scope(),
                        ApproximateFigures.sharp(Math.min(1, lost / entrants))));
            }
            if (entrants > 0 && !section.isEndToEnd()) {
                int k = steps.workloads.coordinate(section.steps().get(0));
                rows.add(new Estimate(
                        Metric.WAIT_PROBABILITY,
                        section.scope(),
                        ApproximateFigures.sharp(k < 0 ? 0 : queues.get(k).delayed)));
            }
        }
        addServed(outputs, rows);
        return rows;
    }

    /** Adds the mean sojourn of those who complete, and the service level wherever a customer makes only one visit. */
    private void addServed(Outputs outputs, List<Estimate> rows) {
        Network network = steps.network;
        double[] servedWaits = atSteps(0, OfferedWait::waitIfServed);
        ServedSojourn served = new ServedSojourn(
                network,
                arriving,
                (s, b) -> arriving[s] > 0
                        ? starting[s]
                                / arriving[s]
                                * steps.finishing(
                                        s,
                                        network.steps().get(s).branches().get(b).target())
                        : 0,
                (s, b) -> servedWaits[s] + steps.finishedTime(s, b));
        List<double[]> inTime = outputs.times().stream()
                .map(time -> atSteps(1, (queue, i) -> queue.startedWithin(i, time)))
                .toList();
        for (Section section : Section.of(network)) {
            served.mean(section.steps(), section.isEndToEnd())
                    .ifPresent(mean -> rows.add(new Estimate(
                            Metric.MEAN_SOJOURN, section.scope().served(), ApproximateFigures.sharp(mean))));
            double all = section.steps().stream().mapToDouble(s -> arriving[s]).sum();
            boolean oneVisit = !section.isEndToEnd()
                    || section.steps().stream()
                            .allMatch(s -> network.steps().get(s).exitShare() == 1);
            for (int t = 0; t < inTime.size() && all > 0 && oneVisit; t++) {
                double[] shares = inTime.get(t);
                double met = section.steps().stream()
                        .mapToDouble(s -> starting[s] * (1 - steps.cutShort(s)) * shares[s])
                        .sum();
                rows.add(new Estimate(
                        Metric.SERVICE_LEVEL,
                        section.scope(),
                        outputs.times().get(t),
                        ApproximateFigures.sharp(Math.min(1, met / all))));
            }
        }
    }

    /** Reads each step's queue, by the step's position there. A step without a queue gets the given value. */
    private double[] atSteps(double unqueued, ToDoubleBiFunction<OfferedWait, Integer> reading) {
        double[] values = new double[arriving.length];
        Arrays.fill(values, unqueued);
        for (int k = 0; k < queues.size(); k++) {
            for (int i = 0; i < steps.at(k).length; i++) {
                values[steps.at(k)[i]] = reading.applyAsDouble(queues.get(k), i);
            }
        }
        return values;
    }
}
