package orthant.engine.timevarying.network;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import orthant.engine.method.Status;
import orthant.engine.model.Branch;
import orthant.engine.model.Network;
import orthant.engine.model.Source;
import orthant.engine.model.Station;
import orthant.engine.simulation.time.Periods;
import orthant.engine.timevarying.frame.Effort;
import orthant.engine.timevarying.frame.Piece;
import orthant.engine.timevarying.frame.Timeline;

/** Steps all stations through time together: round the cycle until it repeats, or to the horizon and on until empty. */
final class Evolution {

    /** One way from a step to another. */
    private record Link(int from, int to, double share) {}

    /** A piece is cut into cells of about so many of the shortest mean service, and into at least so many. */
    private static final int CELL = 4;

    private static final int MOST_CELLS = 120;

    /** The weight of a station's own services in the variability of its output, while all its servers are busy. */
    private static final double OWN_VARIABILITY = 0.7;

    private final Network network;
    private final Timeline cells;
    private final Effort effort;
    private final StationState[] stations;
    private final Link[] links;
    private final double[] completions;
    private final double[] arrivals;

    /** By step: how far the SCV of its completions lies above 1. */
    private final double[] burstiness;

    /** The cycles have settled once every mean number repeats this closely, relative to its size. */
    private final double settled;

    private Evolution(Network network, Timeline timeline, Effort effort) {
        this.network = network;
        this.effort = effort;
        double shortest = network.steps().stream()
                .mapToDouble(step -> step.service().mean())
                .min()
                .orElseThrow();
        // A plain steady state is cheap, and is often exact.
        boolean plain = timeline.isPeriodic() && Periods.patterns(network).isEmpty();
        settled = plain ? 1e-13 : 1e-3;
        int most = plain ? 1 : Math.max(2, MOST_CELLS / timeline.size());
        cells = timeline.refined(i -> {
            Piece piece = timeline.piece(i);
            int count = (int) Math.min(most, Math.max(CELL, Math.ceil(piece.length() / (CELL * shortest))));
            return Collections.nCopies(count, piece.lasting(piece.length() / count));
        });
        stations = IntStream.range(0, network.stations().size())
                .filter(j -> network.stepsAt(j).length > 0)
                .mapToObj(j -> new StationState(network, j, timeline, plain ? 1e-18 : 1e-7))
                .toArray(StationState[]::new);
        List<Link> ways = new ArrayList<>();
        for (int s = 0; s < network.steps().size(); s++) {
            for (Branch branch : network.steps().get(s).branches()) {
                if (!branch.exits()) {
                    ways.add(new Link(s, branch.target(), branch.share()));
                }
            }
        }
        links = ways.toArray(Link[]::new);
        completions = new double[network.steps().size()];
        arrivals = new double[completions.length];
        burstiness = new double[completions.length];
    }

    static History of(Network network, Timeline timeline, Effort effort) {
        Evolution evolution = new Evolution(network, timeline, effort);
        return timeline.isPeriodic() ? evolution.untilSettled() : evolution.untilEmpty();
    }

    private History untilSettled() {
        effort.begin("repeating the cycle until it settles");
        List<CellRecord[]> snapshots = new ArrayList<>();
        cells.pieces().forEach(cell -> snapshots.add(pass(cell)));
        for (int cycle = 1; ; cycle++) {
            for (int c = 0; c < cells.size(); c++) {
                if (repeats(snapshots.get(c), cycle)) {
                    return new History(network, cells, snapshots);
                }
                snapshots.set(c, pass(cells.piece(c)));
            }
            if (cycle % 10 == 0) {
                Arrays.stream(stations).forEach(state -> checkGrowth(state, snapshots));
            }
        }
    }

    /** The more cycles it has taken, the slower they converge, and the smaller must be what is left of their change. */
    private boolean repeats(CellRecord[] before, int cycle) {
        for (StationState state : stations) {
            double present = state.present();
            if (Math.abs(present - before[index(state)].before) > Math.max(1e-13, settled / cycle) * present + 1e-15) {
                return false;
            }
        }
        return true;
    }

    /** A station that nobody leaves unserved, whose servers are never idle and which still gains customers, never settles. */
    private void checkGrowth(StationState state, List<CellRecord[]> snapshots) {
        double idle = 0;
        double arrived = 0;
        double completed = 0;
        double duty = 0;
        for (CellRecord[] all : snapshots) {
            CellRecord cell = all[index(state)];
            for (int i = 0; i < cell.area.length; i++) {
                idle += cell.area[i] * Math.max(0, cell.servers - cell.low - i);
                duty += cell.area[i] * cell.servers;
            }
            for (int k = 0; k < state.indices.length; k++) {
                boolean stays = network.steps().get(state.indices[k]).patience() == null;
                arrived += stays ? cell.arrived[k] : 0;
                completed += stays ? cell.completed[k] : 0;
            }
        }
        if (state.station.capacity() == Station.UNLIMITED && idle < 1e-5 * duty && arrived > 1.002 * completed) {
            throw Effort.Stop.growing(state.station, arrived - completed);
        }
    }

    private History untilEmpty() {
        effort.begin("following the numbers present");
        List<Piece> passed = new ArrayList<>(cells.pieces().subList(0, cells.loopStart()));
        List<Piece> loop = cells.pieces().subList(cells.loopStart(), cells.size());
        List<CellRecord[]> snapshots = new ArrayList<>();
        passed.forEach(cell -> snapshots.add(pass(cell)));
        double left = 1e-4 * present();
        do {
            passed.addAll(loop);
            loop.forEach(cell -> snapshots.add(pass(cell)));
            if (passed.size() > cells.size() + 1000 * MOST_CELLS) {
                throw new Effort.Stop(
                        Status.EXHAUSTED,
                        "those left at the horizon take too long to clear for transient to follow them");
            }
        } while (present() > left);
        return new History(network, new Timeline(passed, passed.size() - loop.size()), snapshots);
    }

    private double present() {
        return Arrays.stream(stations).mapToDouble(StationState::present).sum();
    }

    private int index(StationState state) {
        return network.steps().get(state.indices[0]).station();
    }

    private CellRecord[] pass(Piece cell) {
        double[] outside = outside(network, cell);
        flow(outside);
        double[] excess = new double[arrivals.length];
        for (Link link : links) {
            excess[link.to()] += completions[link.from()] * link.share() * link.share() * burstiness[link.from()];
        }
        for (StationState state : stations) {
            begin(state, cell, excess);
        }
        for (double left = cell.length(); left > 0; ) {
            flow(outside);
            double fastest = 2 / cell.length();
            for (StationState state : stations) {
                fastest = Math.max(fastest, state.fastest(arrivals));
            }
            double time = left / Math.ceil(left * fastest * 1.05);
            double updates = 0;
            for (StationState state : stations) {
                updates += state.step(time, arrivals, completions);
            }
            effort.spend(updates);
            left -= time;
        }
        CellRecord[] snapshots = new CellRecord[network.stations().size()];
        for (StationState state : stations) {
            snapshots[index(state)] = state.end();
        }
        return snapshots;
    }

    /**
     * A station's completions are as variable as its services while all its servers are busy, and otherwise as its
     * arrivals. A delay scatters them.
     */
    private void begin(StationState state, Piece cell, double[] excess) {
        double flow = 0;
        double arriving = 0;
        double leaving = 0;
        for (int s : state.indices) {
            flow += arrivals[s];
            arriving += excess[s];
            leaving += completions[s];
        }
        arriving = flow > 0 ? arriving / flow : 0;
        state.begin(cell, 1 + arriving);
        double weight = OWN_VARIABILITY * state.law.allBusy;
        double all = state.station.isDelay() ? 0 : weight * (state.serviceScv - 1) + (1 - weight) * arriving;
        for (int s : state.indices) {
            burstiness[s] = leaving > 0 ? all * completions[s] / leaving : 0;
        }
    }

    private void flow(double[] outside) {
        for (StationState state : stations) {
            state.completions(completions);
        }
        System.arraycopy(outside, 0, arrivals, 0, arrivals.length);
        for (Link link : links) {
            arrivals[link.to()] += completions[link.from()] * link.share();
        }
    }

    /** Returns each step's rate of arrivals from outside. */
    static double[] outside(Network network, Piece cell) {
        double[] rates = new double[network.steps().size()];
        for (Source source : network.sources()) {
            source.entries().forEach(entry -> rates[entry.step()] += cell.rate(source) * entry.share());
        }
        return rates;
    }
}
