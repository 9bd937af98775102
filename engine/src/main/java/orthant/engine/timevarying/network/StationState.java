package orthant.engine.timevarying.network;

import java.util.Arrays;
import java.util.List;
import orthant.engine.model.Network;
import orthant.engine.model.Patience;
import orthant.engine.model.Station;
import orthant.engine.model.Step;
import orthant.engine.timevarying.frame.Piece;
import orthant.engine.timevarying.frame.Timeline;

/** One station as time passes. It meets the others only through the rates of its steps' arrivals and completions. */
final class StationState {
    private static final double[] NONE = new double[0];

    final Station station;

    /** The indices of its steps in the network. */
    final int[] indices;

    /** The SCV of its services, over all steps. */
    final double serviceScv;

    final NumberLaw law;

    private final List<Step> steps;
    private final ServicePhases phases;
    private final WaitingMix mix;
    private final boolean finishes;

    /** The mean number in each phase whom servers off duty are finishing. */
    private final double[] overtime;

    /** The mean number in each phase who lost their server at the last closing, and have not given up. */
    private final double[] held;

    private final double[] service;
    private final double[] shares;
    private final double[] joining;
    private final double[] direct;
    private final double[] queued;
    private double fastestPhase;
    private double[] area = NONE;
    private int lowest;
    private int highest;
    private CellRecord cell;

    StationState(Network network, int index, Timeline timeline, double negligible) {
        station = network.stations().get(index);
        indices = network.stepsAt(index);
        steps = Arrays.stream(indices).mapToObj(network.steps()::get).toList();
        phases = new ServicePhases(steps, steps.stream().anyMatch(step -> step.serviceProfile() != null));
        finishes = Piece.finishes(station);
        double flow = network.traffic().stationFlow(index);
        shares = Arrays.stream(indices)
                .mapToDouble(s -> flow > 0 ? network.traffic().flow(s) / flow : 1.0 / indices.length)
                .toArray();
        service = steps.stream().mapToDouble(step -> step.service().mean()).toArray();
        double mean = 0;
        double second = 0;
        for (int s = 0; s < service.length; s++) {
            mean += shares[s] * service[s];
            second += shares[s] * steps.get(s).service().secondMoment();
        }
        serviceScv = second / (mean * mean) - 1;
        mix = new WaitingMix(
                steps.stream().mapToInt(step -> priority(network, step)).toArray(),
                steps.stream().mapToDouble(StationState::patience).toArray(),
                shares);
        law = new NumberLaw(
                phases, station.capacity(), timeline.isPeriodic() ? 0 : (int) station.initial(), negligible);
        law.survey();
        overtime = new double[phases.count];
        held = new double[phases.count];
        direct = new double[phases.count];
        queued = new double[phases.count];
        joining = new double[service.length];
        phases.mix(shares, direct);
        phases.mix(shares, queued);
        cell = new CellRecord(0, 0, service);
    }

    /** Returns a step's rank in its station's queue, the lowest first. */
    static int priority(Network network, Step step) {
        return network.stationOf(step).discipline() == Station.Discipline.PRIORITY
                ? network.classes().get(step.customerClass()).priority()
                : 0;
    }

    /** Returns the rate at which one who waits for a step gives up. */
    static double patience(Step step) {
        Patience patience = step.patience();
        return patience == null ? 0 : 1 / patience.law().mean();
    }

    double present() {
        double count = law.queue;
        for (int j = 0; j < phases.count; j++) {
            count += law.busy[j] + overtime[j];
        }
        return count;
    }

    /**
     * Starts a cell. Arrivals that are more regular than Poisson come sooner while servers are idle, by just so much that
     * a busy station's queue shrinks as Kingman's formula says.
     */
    void begin(Piece piece, double arrivalScv) {
        law.normalize();
        double before = present();
        for (int s = 0; s < service.length; s++) {
            changeFactor(s, piece.serviceFactor(steps.get(s)));
        }
        int servers = piece.servers(station);
        cell = new CellRecord(servers, before, service);
        if (servers != law.servers) {
            changeShift(servers);
        }
        double shrinking = Math.max(0.25, (arrivalScv + serviceScv) / (1 + serviceScv));
        cell.pull = station.isDelay() || servers == 0 ? 0 : (1 / shrinking - 1) / servers;
        cell.residual = law.residual(service[0]);
        fastestPhase = 0;
        for (int j = 0; j < phases.count; j++) {
            fastestPhase = Math.max(fastestPhase, phases.onward[j] + phases.exit[j]);
        }
        double staying = servers == 0 ? Math.exp(-mix.patience() * piece.length()) : 0;
        Arrays.setAll(held, j -> held[j] * staying);
        lowest = law.low;
        highest = law.high;
    }

    /** Services under way join the older ones, at the speed that keeps the mean work of both. */
    private void changeFactor(int s, double factor) {
        service[s] = steps.get(s).service().mean() * factor;
        for (int j = 0; j < phases.fresh; j++) {
            if (phases.step[j] == s && phases.factor(j) != factor) {
                int old = j + phases.fresh;
                double newer = 0;
                double older = 0;
                for (int k = j; k < phases.fresh && phases.step[k] == s; k++) {
                    newer += law.busy[k] + overtime[k];
                    older += law.busy[k + phases.fresh] + overtime[k + phases.fresh];
                }
                double blend = newer + older > 0
                        ? (newer * phases.factor(j) + older * phases.factor(old)) / (newer + older)
                        : factor;
                for (int k = j; k < phases.fresh && phases.step[k] == s; k++) {
                    law.merge(k, k + phases.fresh);
                    overtime[k + phases.fresh] += overtime[k];
                    overtime[k] = 0;
                    phases.stretch(k + phases.fresh, blend);
                    phases.stretch(k, factor);
                }
                law.survey();
            }
        }
    }

    private void changeShift(int servers) {
        double queue = law.queue;
        double[] busy = law.busy.clone();
        double inService = Arrays.stream(busy).sum();
        double crowded = 0;
        for (int n = law.high; n >= law.low && n > servers; n--) {
            crowded += law.chance[n];
        }
        law.staff(servers, law.servers == 0 ? atOpening(servers) : queued, finishes ? overtime : NONE);
        if (servers == 0 && !finishes) {
            System.arraycopy(busy, 0, held, 0, held.length);
        }
        double returned = law.queue - queue;
        Arrays.fill(joining, 0);
        if (!finishes && returned > 0 && inService > 0 && crowded > 0) {
            cell.interrupted = Math.min(1, returned / inService);
            cell.interruptedTogether = returned / crowded;
            for (int j = 0; j < phases.count; j++) {
                joining[phases.step[j]] += cell.interrupted * busy[j];
            }
        }
        mix.step(0, queue, Math.max(0, -returned), joining);
        law.fastestFall = mix.patience() * Math.max(0, law.high - servers);
        for (double exit : phases.exit) {
            law.fastestFall = Math.max(law.fastestFall, exit * Math.min(servers, law.high));
        }
    }

    /** Returns the phases of those who start at an opening. Those held since the closing go first, and resume. */
    private double[] atOpening(int servers) {
        double starting = 0;
        for (int n = law.low; n <= law.high; n++) {
            starting += Math.min(n, servers) * law.chance[n];
        }
        double resuming = Arrays.stream(held).sum();
        double all = Math.max(Double.MIN_NORMAL, Math.max(starting, resuming));
        double[] newcomers = new double[held.length];
        Arrays.setAll(newcomers, j -> held[j] / all + (1 - resuming / all) * queued[j]);
        return newcomers;
    }

    /** Fills in the present rate of completions at each of its steps. */
    void completions(double[] byStep) {
        for (int s : indices) {
            byStep[s] = 0;
        }
        for (int j = 0; j < phases.count; j++) {
            byStep[indices[phases.step[j]]] += phases.completion[j] * (law.busy[j] + overtime[j]);
        }
    }

    /** Returns a rate at which no state is left faster, under these arrivals. */
    double fastest(double[] arrivals) {
        double pull = Math.max(0, cell.pull);
        double rising = total(arrivals) * (1 + pull * Math.max(0, law.servers - law.low)) / (1 + cell.pull * law.idle);
        return rising + law.fastestFall + fastestPhase + mix.patience();
    }

    private double total(double[] arrivals) {
        double total = 0;
        for (int s : indices) {
            total += arrivals[s];
        }
        return total;
    }

    /** Lets a short time pass, under the arrivals and completions of every step of the network. Returns the updates. */
    int step(double time, double[] arrivals, double[] completions) {
        record(time, arrivals, completions);
        double total = total(arrivals);
        double crowded = total / (1 + cell.pull * law.idle);
        double patience = mix.patience();
        if (indices.length > 1) {
            for (int s = 0; s < indices.length; s++) {
                shares[s] = total > 0 ? arrivals[indices[s]] / total : shares[s];
                joining[s] = time * crowded * shares[s] * Math.max(0, law.allBusy - law.full());
            }
            mix.choose(law.queue, service, law.allBusy * cell.residual);
            phases.mix(shares, direct);
            phases.mix(mix.starting, queued);
            mix.step(time, law.queue, time * law.queueStarts, joining);
        }
        law.step(time, crowded, crowded * cell.pull, patience, direct, queued);
        for (int j = phases.count - 1; j >= 0 && finishes; j--) {
            overtime[j] += time
                    * ((j > 0 ? phases.onward[j - 1] * overtime[j - 1] : 0)
                            - (phases.onward[j] + phases.exit[j]) * overtime[j]);
            overtime[j] = overtime[j] > 1e-30 ? overtime[j] : 0;
        }
        return (law.high - law.low + 10) * (3 * phases.count + 4);
    }

    private void record(double time, double[] arrivals, double[] completions) {
        for (int s = 0; s < indices.length; s++) {
            cell.arrived[s] += time * arrivals[indices[s]];
            cell.completed[s] += time * completions[indices[s]];
            cell.queueArea[s] += time * law.queue * mix.waiting[s];
        }
        for (int j = 0; j < phases.count; j++) {
            cell.serviceArea[phases.step[j]] += time * (law.busy[j] + overtime[j]);
        }
        double[] chance = law.chance;
        if (area.length < chance.length) {
            area = Arrays.copyOf(area, chance.length);
        }
        double[] sums = area;
        for (int n = law.low, high = law.high; n <= high; n++) {
            sums[n] += time * chance[n];
        }
        lowest = Math.min(lowest, law.low);
        highest = Math.max(highest, law.high);
    }

    /** Ends the cell, and returns what happened in it. */
    CellRecord end() {
        cell.low = lowest;
        cell.area = Arrays.copyOfRange(area, lowest, highest + 1);
        Arrays.fill(area, lowest, highest + 1, 0);
        cell.residual = law.residual(cell.residual);
        Arrays.setAll(cell.after, s -> law.queue * mix.waiting[s]);
        for (int j = 0; j < phases.count; j++) {
            cell.after[phases.step[j]] += law.busy[j] + overtime[j];
        }
        return cell;
    }
}
