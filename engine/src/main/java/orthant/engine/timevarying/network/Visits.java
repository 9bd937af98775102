package orthant.engine.timevarying.network;

import java.util.ArrayList;
import java.util.List;
import orthant.engine.model.Patience;
import orthant.engine.model.Step;
import orthant.engine.queueing.Distribution;

/** What becomes of the visits to one step, by the cell in which they begin. */
final class Visits {
    /**
     * A share of a cell's arrivals who fare alike.
     *
     * @param waited the chance of any wait
     * @param waiting the mean wait, with that of those who give up
     * @param served the chance of completing
     * @param duration the mean time of a visit that is completed
     */
    record Fate(double share, double waited, double waiting, double sojourn, double served, double duration) {}

    final Waits waits;

    /** The factor on all waits that makes them add up to the area under the queue, as Little's law demands. */
    final double scale;

    private final History history;
    private final int index;
    private final Step step;
    private final double patience;
    private final List<List<Waits.Group>> groups = new ArrayList<>();
    private final List<List<Fate>> fates = new ArrayList<>();

    // By the cell in which a service starts: the chance that a change of shift interrupts it, and the mean wait then.
    private final double[] interruption;
    private final double[] resumption;

    /** The share of the services that are not given up, and the mean time spent in one, relative to its mean. */
    private final double completing;

    private final double received;

    Visits(History history, int index) {
        this.history = history;
        this.index = index;
        step = history.network.steps().get(index);
        patience = StationState.patience(step);
        waits = new Waits(history, index);
        Distribution law = Distribution.of(step.service());
        Patience limit = step.patience();
        boolean inService = limit != null && limit.inService();
        completing = inService ? law.laplace(patience) : 1;
        received = inService ? (1 - completing) / (patience * step.service().mean()) : 1;
        int cells = history.cells.size();
        interruption = new double[cells];
        resumption = new double[cells];
        for (int c = 0; c < cells; c++) {
            groups.add(waits.groups(c));
            if (history.at(index, c).interrupted > 0) {
                spreadInterruption(c, law);
            }
        }
        scale = history.cells.isPeriodic() ? littlesFactor() : 1;
        for (int c = 0; c < cells; c++) {
            fates.add(fates(c, scale));
        }
    }

    List<Fate> fates(int cell) {
        return fates.get(cell);
    }

    /** Charges the interruptions at a cell's start to the earlier cells, as their services are still under way then. */
    private void spreadInterruption(int cell, Distribution law) {
        double share = history.at(index, cell).interrupted;
        double wait = waits.afterInterruption(cell);
        double age = 0;
        for (int c = cell - 1; c > cell - history.cells.size() && (c >= 0 || history.cells.isPeriodic()); c--) {
            int earlier = Math.floorMod(c, history.cells.size());
            double factor = history.cells.piece(earlier).serviceFactor(step);
            double length = history.length(earlier);
            double underWay = factor * (law.excess(age / factor) - law.excess((age + length) / factor)) / length;
            if (underWay < 1e-4) {
                break;
            }
            interruption[earlier] += share * underWay;
            resumption[earlier] += share * underWay * wait;
            age += length;
        }
    }

    private double littlesFactor() {
        double area = 0;
        for (int c = 0; c < groups.size(); c++) {
            area += history.at(index, c).queueArea[history.position(index)];
        }
        double factor = 1;
        for (int round = 0; round < (patience > 0 ? 4 : 2); round++) {
            double total = 0;
            for (int c = 0; c < groups.size(); c++) {
                for (Fate fate : fates(c, factor)) {
                    total += history.arrived(index, c) * fate.share() * fate.waiting();
                }
            }
            factor = total > 0 ? Math.max(0.25, Math.min(4, factor * area / total)) : 1;
        }
        return factor;
    }

    private List<Fate> fates(int cell, double factor) {
        List<Fate> all = new ArrayList<>();
        for (Waits.Group group : groups.get(cell)) {
            int start = history.cellAt(history.middle(cell) + group.time());
            double first = factor * group.time();
            double chance = Math.min(1, interruption[start]);
            double again = chance > 0 ? factor * resumption[start] / chance : 0;
            double starts = Math.exp(-patience * first);
            double resumes = Math.exp(-patience * again);
            double stays = 1 - chance + chance * resumes;
            double waiting = patience == 0 ? first + chance * again : (1 - starts * stays) / patience;
            double service = received * history.at(index, start).service[history.position(index)];
            all.add(new Fate(
                    group.share(),
                    all.isEmpty() ? chance : 1,
                    waiting,
                    waiting + starts * service,
                    starts * stays * completing,
                    first + service + (stays > 0 ? chance * resumes * again / stays : 0)));
        }
        return all;
    }
}
