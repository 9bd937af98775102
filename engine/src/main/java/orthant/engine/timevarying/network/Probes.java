package orthant.engine.timevarying.network;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.AhrensDieterMarsagliaTsangGammaSampler;
import org.apache.commons.rng.simple.RandomSource;
import orthant.engine.model.Branch;
import orthant.engine.model.Patience;
import orthant.engine.model.Step;
import orthant.engine.simulation.random.RandomStreams;
import orthant.engine.simulation.random.VariateGenerator;
import orthant.engine.simulation.time.TimeScale;
import orthant.engine.timevarying.frame.Effort;

/**
 * Sends sample customers through the queues that the equations found. They disturb nobody, so each costs a few draws.
 * Their services follow the true laws, and the same seed serves every sample.
 */
final class Probes {

    /** So many come to a step in a cell. */
    record Entry(int step, int cell, double count) {}

    private static final double GOLDEN = (Math.sqrt(5) - 1) / 2;

    private final History history;
    private final List<Visits> visits;
    private final Effort effort;
    private final List<VariateGenerator> services = new ArrayList<>();
    private final UniformRandomProvider random = RandomSource.SPLIT_MIX_64.create(1L);

    // By station: when the present customer last came, and which quantile of the number present it found.
    private final double[] lastCame;
    private final double[] lastFound;

    /** By step and cell: how long the number at the station takes to forget its value. */
    private final double[][] memory;

    Probes(History history, List<Visits> visits, Effort effort) {
        this.history = history;
        this.visits = visits;
        this.effort = effort;
        RandomStreams streams = new RandomStreams(1, TimeScale.UNIT, visits.size());
        memory = new double[visits.size()][history.cells.size()];
        for (int s = 0; s < visits.size(); s++) {
            int step = s;
            services.add(streams.variates(history.network.steps().get(s).service(), Integer.toString(s), "service"));
            Arrays.setAll(memory[s], cell -> memory(step, cell));
        }
        lastCame = new double[history.network.stations().size()];
        lastFound = new double[lastCame.length];
    }

    /** A diffusion's correlation time is twice its variance over the rate at which its noise adds variance. */
    private double memory(int step, int cell) {
        CellRecord snapshot = history.at(step, cell);
        double mean = 0;
        double square = 0;
        for (int i = 0; i < snapshot.area.length; i++) {
            mean += i * snapshot.area[i] / history.length(cell);
            square += (double) i * i * snapshot.area[i] / history.length(cell);
        }
        double noise = Arrays.stream(snapshot.arrived).sum()
                + Arrays.stream(snapshot.completed).sum()
                        * history.network.steps().get(step).service().scv();
        return 2 * Math.max(0, square - mean * mean) * history.length(cell) / (noise + Double.MIN_NORMAL);
    }

    /** Follows so many customers, spread evenly over the entries and over what they first find. */
    SampledTimes sample(List<Entry> entries, int size, boolean wholeTrip) {
        double total = entries.stream().mapToDouble(Entry::count).sum();
        List<SampledTimes.Customer> customers = new ArrayList<>();
        double passed = 0;
        for (Entry entry : entries) {
            while (entry.count() > 0 && (customers.size() + 0.5) / size * total < passed + entry.count()) {
                double within = ((customers.size() + 0.5) / size * total - passed) / entry.count();
                double time = history.start(entry.cell()) + within * history.length(entry.cell());
                customers.add(follow(entry.step(), time, (customers.size() + 0.5) * GOLDEN % 1, wholeTrip));
            }
            passed += entry.count();
        }
        return new SampledTimes(customers);
    }

    private SampledTimes.Customer follow(int first, double start, double firstFound, boolean wholeTrip) {
        SampledTimes.Customer customer = new SampledTimes.Customer();
        Arrays.fill(lastCame, Double.NEGATIVE_INFINITY);
        double found = firstFound;
        for (int step = first; visit(customer, step, start + customer.sojourn, found); found = random.nextDouble()) {
            step = wholeTrip ? next(step) : Branch.EXIT;
            if (step == Branch.EXIT) {
                customer.served = true;
                break;
            }
        }
        return customer;
    }

    private int next(int step) {
        List<Branch> branches = history.network.steps().get(step).branches();
        int b = 0;
        for (double left = random.nextDouble();
                b < branches.size() - 1 && left >= branches.get(b).share();
                b++) {
            left -= branches.get(b).share();
        }
        return branches.get(b).target();
    }

    /** Adds a visit to the customer's times, and tells whether it was completed. */
    private boolean visit(SampledTimes.Customer customer, int index, double now, double drawn) {
        effort.spend(300);
        Step step = history.network.steps().get(index);
        Visits visit = visits.get(index);
        int cell = history.cellAt(now);
        int station = step.station();
        // One who comes back soon finds the queue much as it was.
        boolean remembers = lastCame[station] > Double.NEGATIVE_INFINITY
                && random.nextDouble() < Math.exp((lastCame[station] - now) / memory[index][cell]);
        lastFound[station] = remembers ? lastFound[station] : drawn;
        lastCame[station] = now;
        int found = visit.waits.found(cell, lastFound[station]);
        if (found >= history.network.stationOf(step).capacity()) {
            return false;
        }
        customer.admitted = true;
        int servers = history.at(index, cell).servers;
        double delay = found < servers ? 0 : visit.scale * visit.waits.clearing(now, work(step, visit, cell, found));
        double service = services.get(index).next()
                * history.cells.piece(history.cellAt(now + delay)).serviceFactor(step);
        double waiting = delay + interruptions(index, now + delay, service);
        Patience patience = step.patience();
        double limit = patience == null
                ? Double.POSITIVE_INFINITY
                : -patience.law().mean() * Math.log(1 - random.nextDouble());
        boolean inService = patience != null && patience.inService();
        boolean completes = limit > waiting + (inService ? service : 0);
        customer.delay += delay;
        customer.waiting += Math.min(waiting, limit);
        customer.sojourn += completes ? waiting + service : limit;
        return completes;
    }

    /** The first few completions of a large pool come like a Poisson stream's, and later ones as the service law says. */
    private double work(Step step, Visits visit, int cell, int found) {
        double mean = visit.waits.work(cell, found);
        double count = Math.max(1, mean / visit.waits.service(cell));
        double servers = Math.max(1, history.at(history.network.stepsAt(step.station())[0], cell).servers);
        double scv = 1 + (step.service().scv() - 1) * count / (count + servers - 0.5);
        return AhrensDieterMarsagliaTsangGammaSampler.of(random, count / scv, mean * scv / count)
                .sample();
    }

    /** Returns the time that a service, from its start, spends without a server because of changes of shift. */
    private double interruptions(int index, double start, double service) {
        if (history.network.stationOf(history.network.steps().get(index)).shifts() == null) {
            return 0;
        }
        double paused = 0;
        int cell = history.cellAt(start);
        double passed = history.start(cell) + history.length(cell) - history.wrapped(start);
        for (; passed < service + paused; passed += history.length(cell)) {
            cell = history.cells.next(cell);
            double share = history.at(index, cell).interrupted;
            if (share > 0 && passed >= paused && random.nextDouble() < share) {
                paused += visits.get(index).scale * visits.get(index).waits.afterInterruption(cell);
            }
        }
        return paused;
    }
}
