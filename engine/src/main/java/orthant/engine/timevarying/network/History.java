package orthant.engine.timevarying.network;

import java.util.Arrays;
import java.util.List;
import orthant.engine.model.Network;
import orthant.engine.timevarying.frame.Timeline;

/** What every station did in every cell of time. Times count from the first cell's start, and may lie past the last. */
final class History {
    final Network network;

    /** Its pieces are the cells. With a horizon, the loop is the last cycle of those that it took to empty the network. */
    final Timeline cells;

    private final List<CellRecord[]> snapshots;
    private final double[] starts;
    private final int[] positions;

    /** @param snapshots for each cell, those of the stations, by their index; null for one without steps */
    History(Network network, Timeline cells, List<CellRecord[]> snapshots) {
        this.network = network;
        this.cells = cells;
        this.snapshots = snapshots;
        starts = new double[cells.size() + 1];
        for (int c = 0; c < cells.size(); c++) {
            starts[c + 1] = starts[c] + length(c);
        }
        positions = new int[network.steps().size()];
        for (int j = 0; j < network.stations().size(); j++) {
            int[] steps = network.stepsAt(j);
            for (int k = 0; k < steps.length; k++) {
                positions[steps[k]] = k;
            }
        }
    }

    /** Returns the snapshot of a step's station. */
    CellRecord at(int step, int cell) {
        return snapshots.get(cell)[network.steps().get(step).station()];
    }

    /** Returns a step's index in the arrays of a snapshot. */
    int position(int step) {
        return positions[step];
    }

    double arrived(int step, int cell) {
        return at(step, cell).arrived[positions[step]];
    }

    double length(int cell) {
        return cells.piece(cell).length();
    }

    double start(int cell) {
        return starts[cell];
    }

    double middle(int cell) {
        return (starts[cell] + starts[cell + 1]) / 2;
    }

    /** Returns the time within the list of cells that is the same as the given one. */
    double wrapped(double time) {
        double loop = starts[cells.loopStart()];
        double end = starts[cells.size()];
        return time < end ? time : loop + (time - loop) % (end - loop);
    }

    int cellAt(double time) {
        int found = Arrays.binarySearch(starts, wrapped(time));
        return Math.min(cells.size() - 1, found >= 0 ? found : -found - 2);
    }
}
