package orthant.engine.parametric;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.numbers.gamma.RegularizedGamma;
import orthant.engine.model.Law;
import orthant.engine.numerics.Erlang;
import orthant.engine.queueing.Distribution;

/**
 * A pool whose customers give up, balk or find it full, by the density of the wait that an arrival is offered (Baccelli
 * and Hebuterne 1981; Movaghar 1998). That is exact for Poisson arrivals and exponential service, up to a grid on
 * which the patience is read. Other variability stretches the density, as it does a diffusion's.
 */
public final class ImpatientPool {
    private static final double RATIO = 1.15;
    private static final int POINTS_BELOW = 30;
    private static final int POINTS_ABOVE = 26;

    /** The start of each cell; the last has no end. */
    private final double[] times;

    /** By kind of customer and cell: the share who stay that long, and the mean wait of one offered the cell's start. */
    private final double[][] staying;

    private final double[][] waited;
    private final Map<Integer, Double> balking;

    /** Takes each kind's patience, if it has any, and a typical offered wait for those who have none. */
    public ImpatientPool(List<Optional<Law>> patience, Map<Integer, Double> balking, double typical) {
        this.balking = balking;
        times = DoubleStream.concat(
                        DoubleStream.of(0),
                        patience.stream()
                                .mapToDouble(law -> law.map(Law::mean).orElse(typical))
                                .distinct()
                                .flatMap(mean -> IntStream.rangeClosed(-POINTS_BELOW, POINTS_ABOVE)
                                        .mapToDouble(k -> mean * Math.pow(RATIO, k))))
                .sorted()
                .distinct()
                .toArray();
        staying = new double[patience.size()][times.length];
        waited = new double[patience.size()][];
        for (int k = 0; k < waited.length; k++) {
            Optional<Distribution> law = patience.get(k).map(Distribution::of);
            double mean = patience.get(k).map(Law::mean).orElse(0.0);
            waited[k] = Arrays.stream(times)
                    .map(time -> law.isPresent() ? mean - law.get().excess(time) : time)
                    .toArray();
            for (int i = 0; i + 1 < times.length; i++) {
                staying[k][i] = Math.max(0, Math.min(1, (waited[k][i + 1] - waited[k][i]) / (times[i + 1] - times[i])));
            }
            staying[k][times.length - 1] = law.isPresent() ? 0 : 1;
        }
    }

    /** One cell of offered waits: its log mass, the mean and variance of the wait beyond its start, and the share let in. */
    private record Cell(double logMass, double offset, double variance, double admitted) {}

    /** Returns what befalls each kind, or nothing if those who never give up are too many for the servers. */
    public Optional<List<Delay>> solve(double[] rates, int servers, double service, double places, double variability) {
        double rate = Arrays.stream(rates).sum();
        Cell[] cells = new Cell[times.length];
        double logDensity = Math.log(rate / variability);
        double queue = 0;
        for (int i = 0; i < cells.length; i++) {
            double joining = 0;
            for (int k = 0; k < rates.length; k++) {
                joining += rates[k] * staying[k][i];
            }
            double width = i + 1 < times.length ? times[i + 1] - times[i] : Double.POSITIVE_INFINITY;
            double ahead = joining == 0 ? queue : queue + joining * Math.min(width, 1e3 * times[times.length - 1]) / 2;
            double willing = 1 - balks(ahead);
            double admitted = willing * (1 - full(places / variability, ahead / variability));
            double slope = (joining * admitted - servers / service) / variability;
            if (Double.isInfinite(width) && slope >= 0) {
                return Optional.empty();
            }
            cells[i] = cell(logDensity, slope, width, admitted);
            logDensity += slope * width;
            queue += joining * willing * width;
        }
        double logIdle = -Math.log(Erlang.loss(servers - 1, rate * service));
        return Optional.of(IntStream.range(0, rates.length)
                .mapToObj(k -> delay(k, cells, logIdle))
                .toList());
    }

    private static Cell cell(double logDensity, double slope, double width, double admitted) {
        double rise = slope * width;
        if (rise < -40) {
            return new Cell(logDensity - Math.log(-slope), -1 / slope, 1 / (slope * slope), admitted);
        }
        if (Math.abs(rise) < 1e-4) {
            return new Cell(logDensity + Math.log(width), width / 2, width * width / 12, admitted);
        }
        double kept = -Math.expm1(-Math.abs(rise));
        double fromPeak = width * (1 / Math.abs(rise) - (1 - kept) / kept);
        return new Cell(
                logDensity + Math.max(0, rise) + Math.log(kept / Math.abs(slope)),
                rise > 0 ? width - fromPeak : fromPeak,
                Math.min(width * width / 12, 1 / (slope * slope)),
                admitted);
    }

    /** The number waiting is Poisson, cut off at the places, so Erlang B gives the chance that all are taken. */
    private static double full(double places, double ahead) {
        if (Double.isInfinite(places)) {
            return 0;
        }
        int whole = (int) places;
        double fewer = Erlang.loss(whole, ahead);
        return fewer * Math.pow(ahead / (whole + 1 + ahead * fewer), places - whole);
    }

    /** Spreads each step of the table over the numbers that a Poisson count of this mean may take. */
    private double balks(double ahead) {
        double share = 0;
        double before = 0;
        for (Map.Entry<Integer, Double> step : balking.entrySet()) {
            double reached = step.getKey() == 0 ? 1 : ahead == 0 ? 0 : RegularizedGamma.P.value(step.getKey(), ahead);
            share += (step.getValue() - before) * reached;
            before = step.getValue();
        }
        return share;
    }

    private Delay delay(int kind, Cell[] cells, double logIdle) {
        if (Double.isInfinite(logIdle)) {
            return Delay.NONE;
        }
        double top = logIdle;
        for (Cell cell : cells) {
            top = Math.max(top, cell.logMass);
        }
        double total = Math.exp(logIdle - top);
        double lost = 0;
        double entering = 0;
        double abandoning = 0;
        double wait = 0;
        Moments served = Moments.ZERO;
        for (int i = 0; i < cells.length; i++) {
            Cell cell = cells[i];
            double mass = Math.exp(cell.logMass - top);
            double admitted = mass * cell.admitted;
            double offered = times[i] + cell.offset;
            total += mass;
            lost += mass - admitted;
            entering += admitted;
            abandoning += admitted * (1 - staying[kind][i]);
            wait += admitted * (waited[kind][i] + staying[kind][i] * cell.offset);
            served = served.or(admitted * staying[kind][i], new Moments(offered, offered * offered + cell.variance));
        }
        return new Delay(
                lost / total,
                abandoning / total,
                entering / total,
                wait / Math.max(1e-12 * total, total - lost),
                Moments.ZERO.or(1 / Math.max(1e-12 * total, total - lost - abandoning), served));
    }
}
