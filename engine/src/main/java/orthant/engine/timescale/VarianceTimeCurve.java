package orthant.engine.timescale;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import orthant.engine.decomposition.MergedStation;
import orthant.engine.decomposition.WindowGrid;
import orthant.engine.numerics.Erlang;

/** One queue's response over all windows, and the mean wait that robust queueing draws from it. */
public final class VarianceTimeCurve {
    private static final double WINDOW_RATIO = 2;
    private static final int MOST_WINDOWS = 60;
    private static final int PASSES = 2;

    public final MergedStation queue;
    private final WindowGrid windows;
    private final double[] level;
    private final double[] stretch;
    private final double[] borrowed;
    private final double workload;

    /** The window that decides the wait: about half the queue's relaxation time. */
    private final double horizon;

    private VarianceTimeCurve(MergedStation queue, int place, WindowGrid windows, List<WindowResponse> responses) {
        this.queue = queue;
        this.windows = windows;
        level = responses.stream()
                .mapToDouble(response -> response.level()[place])
                .toArray();
        stretch = responses.stream()
                .mapToDouble(response -> response.stretch()[place])
                .toArray();
        borrowed = responses.stream()
                .mapToDouble(response -> response.borrowed()[place])
                .toArray();
        double idle = 1 - queue.load();
        double[] drain = Arrays.stream(stretch).map(times -> idle / times).toArray();
        double[] variance = new double[level.length];
        Arrays.setAll(variance, k -> 2 * level[k] / stretch[k]);
        workload = Math.max(windows.workload(drain, variance), queue.negligibleWait());
        horizon = workload / idle * stretchAt(workload / idle * stretchAt(workload / idle));
    }

    /** Returns every queue's curve. The first pass takes relaxation times from M/G/1, and the second from the first. */
    public static List<VarianceTimeCurve> of(WorkloadModel work) {
        List<MergedStation> queues = work.queues;
        if (queues.isEmpty()) {
            return List.of();
        }
        double[] relaxation = queues.stream()
                .mapToDouble(queue -> queue.load() * queue.pace() * (1 + queue.scv()) / Math.pow(1 - queue.load(), 2))
                .toArray();
        WindowGrid windows = windows(work);
        List<VarianceTimeCurve> curves = List.of();
        for (int pass = 0; pass < PASSES; pass++) {
            List<WindowResponse> responses = new ArrayList<>();
            double[] stretch = new double[queues.size()];
            Arrays.fill(stretch, 1);
            for (int k = 0; k < windows.size(); k++) {
                responses.add(WindowResponse.over(work, windows.at(k), relaxation, stretch));
                stretch = responses.get(k).stretch();
            }
            curves = IntStream.range(0, queues.size())
                    .mapToObj(i -> new VarianceTimeCurve(queues.get(i), i, windows, responses))
                    .toList();
            relaxation = curves.stream().mapToDouble(curve -> 2 * curve.horizon).toArray();
        }
        return curves;
    }

    private static WindowGrid windows(WorkloadModel work) {
        var longRun = work.covariance(Double.POSITIVE_INFINITY);
        double shortest = Double.POSITIVE_INFINITY;
        double longest = 0;
        for (int i = 0; i < work.queues.size(); i++) {
            MergedStation queue = work.queues.get(i);
            double variance = longRun.get(i, i) + queue.load() * queue.pace();
            shortest = Math.min(shortest, queue.load() * queue.pace() / 8);
            longest = Math.max(longest, Math.max(queue.mean(), 16 * variance / Math.pow(1 - queue.load(), 2)));
        }
        return new WindowGrid(shortest, longest, WINDOW_RATIO, MOST_WINDOWS);
    }

    public double horizon() {
        return horizon;
    }

    /** Returns the level over a multiple of the horizon, relative to the level that would give this workload. */
    public double relativeLevel(double horizons) {
        return levelAt(horizons * horizon) / (workload * (1 - queue.load()));
    }

    public double levelAt(double window) {
        return windows.read(level, window);
    }

    public double stretchAt(double window) {
        return windows.read(stretch, window);
    }

    public double borrowed() {
        return windows.read(borrowed, horizon);
    }

    /** Tells whether the Brownian model stayed well away from not existing. */
    public boolean isRegular() {
        return Arrays.stream(stretch).allMatch(times -> times > WindowResponse.LEAST_STRETCH);
    }

    /**
     * Returns the wait at one server as fast as the whole station. It is negative where arrivals are very regular.
     * The workload counts visits that come back within the horizon as one longer service, so the residual service
     * that is taken from it must have that service's SCV too.
     */
    public double fastWait() {
        double scv = 1 + (queue.scv() - 1) / Math.max(1, stretchAt(horizon));
        return workload / queue.load() - queue.pace() * (1 + scv) / 2;
    }

    /**
     * Returns the chance of waiting over the load. As in Hayward's rule, arrivals that are bursty over one service
     * time make a pool act as a smaller one at the same load.
     */
    public double poolFactor() {
        if (queue.servers() == 1) {
            return 1;
        }
        double dispersion = 2 * levelAt(queue.mean()) / (queue.load() * queue.pace()) - queue.scv();
        double peakedness = 1 + (Math.max(0.2, dispersion) - 1) / (1 + Math.min(2, Math.sqrt(queue.scv())));
        double servers = 1 + (queue.servers() - 1) / peakedness;
        int whole = (int) servers;
        double fewer = Erlang.delay(whole, whole * queue.load());
        double more = Erlang.delay(whole + 1, (whole + 1) * queue.load());
        return Math.pow(fewer, whole + 1 - servers) * Math.pow(more, servers - whole) / queue.load();
    }

    public double meanWait() {
        return Math.max(0, fastWait()) * poolFactor();
    }
}
