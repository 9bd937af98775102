package orthant.engine.qnet;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import orthant.engine.method.Estimate;
import orthant.engine.method.Figure;
import orthant.engine.method.Metric;
import orthant.engine.method.Scope;
import orthant.engine.method.Status;
import orthant.engine.rbm.StationarySolution;
import orthant.engine.rbm.process.ApproximateFigures;
import orthant.engine.rbm.process.Functional;
import orthant.engine.rbm.process.NoAnswerException;
import orthant.engine.rbm.process.Srbm;
import orthant.engine.text.Words;

/** Plans rows about a stationary law: first the readings that they need, and then the rows from a solution. */
final class LawRows {
    /** A grid runs from 0 to about this many times the mean. */
    private static final double SPAN = 5;

    private record Planned(
            Metric metric, Scope scope, @Nullable Double point, Function<StationarySolution, Figure> figure) {}

    private final List<String> names;
    private final List<Double> units;
    private final String prefix;
    private final Set<Functional> readings = new LinkedHashSet<>();
    private final List<Planned> planned = new ArrayList<>();

    /** Each coordinate is reported under its name and times its unit. The prefix says what it stands for. */
    LawRows(List<String> names, List<Double> units, String prefix) {
        this.names = names;
        this.units = units;
        this.prefix = prefix;
    }

    boolean isEmpty() {
        return planned.isEmpty();
    }

    List<Functional> readings() {
        return List.copyOf(readings);
    }

    /** Leaves out what has no value, such as a correlation with a coordinate that never moves. */
    List<Estimate> estimates(StationarySolution solution) {
        return planned.stream()
                .map(row -> new Estimate(
                        row.metric(), row.scope(), row.point(), row.figure().apply(solution)))
                .filter(row -> Double.isFinite(row.value()))
                .toList();
    }

    private Function<StationarySolution, Figure> need(Functional reading) {
        readings.add(reading);
        return solution -> solution.get(reading);
    }

    private Scope scope(int k) {
        return Scope.ofStation(names.get(k));
    }

    private void plan(String metric, Scope scope, @Nullable Double point, Function<StationarySolution, Figure> figure) {
        planned.add(new Planned(new Metric(metric), scope, point, figure));
    }

    void addTail(int k, double level) {
        plan(Metric.NUMBER_TAIL.name(), scope(k), level, chanceAbove(k, level));
    }

    private Function<StationarySolution, Figure> chanceAbove(int k, double level) {
        return need(Functional.above(k, level))
                .andThen(chance -> ApproximateFigures.map(chance, value -> Math.min(1, value)));
    }

    void addNumberTail(int k, QueueView view, double level) {
        double queue = Math.floor(level) + 1 - view.station().servers();
        plan(
                Metric.NUMBER_TAIL.name(),
                scope(k),
                level,
                queue <= 0
                        ? solution -> ApproximateFigures.sharp(view.tailBelowServers((int) level))
                        : chanceAbove(k, view.levelOf(queue)).andThen(chance -> chance.times(view.delayed())));
    }

    private Function<StationarySolution, Figure> variance(int k) {
        Function<StationarySolution, Figure> square = need(Functional.power(k, 2));
        return solution -> ApproximateFigures.map(
                square.apply(solution), solution.means().get(k), (second, mean) -> Math.max(0, second - mean * mean));
    }

    void addVariance(int k) {
        double unit = units.get(k);
        plan(prefix + Metric.VARIANCE.name(), scope(k), null, variance(k).andThen(f -> f.times(unit * unit)));
    }

    /** Adds the second moment, and the variance where that is not always given. */
    void addMoments(int k) {
        double unit = units.get(k);
        plan(
                prefix + "second_moment",
                scope(k),
                null,
                need(Functional.power(k, 2)).andThen(f -> f.times(unit * unit)));
        if (!prefix.isEmpty()) {
            addVariance(k);
        }
    }

    void addCorrelations(int k) {
        for (int other = 0; other < names.size(); other++) {
            if (other != k) {
                plan(
                        prefix + "correlation",
                        scope(k).withDetail("with=" + names.get(other)),
                        null,
                        correlation(k, other));
            }
        }
    }

    private Function<StationarySolution, Figure> correlation(int one, int other) {
        Function<StationarySolution, Figure> product =
                need(Functional.product(Math.min(one, other), Math.max(one, other)));
        Function<StationarySolution, Figure> first = variance(one);
        Function<StationarySolution, Figure> second = variance(other);
        return solution -> {
            Figure apart = ApproximateFigures.map(
                    solution.means().get(one), solution.means().get(other), (a, b) -> a * b);
            Figure covariance = ApproximateFigures.map(product.apply(solution), apart, (a, b) -> a - b);
            Figure scale =
                    ApproximateFigures.map(first.apply(solution), second.apply(solution), (a, b) -> Math.sqrt(a * b));
            return scale.value() == 0
                    ? Figure.approximate(Double.NaN)
                    : ApproximateFigures.map(
                            covariance, scale, (a, b) -> a == 0 ? 0 : Math.max(-1, Math.min(1, a / b)));
        };
    }

    /** Returns a cell's width in reported units, rounded so that grids of similar models and methods line up. */
    private double cellWidth(int k, double mean, int cells) {
        return Double.parseDouble(Words.number(SPAN * mean * units.get(k) / cells, 1));
    }

    private Functional.Factor cell(int k, double width, int index) {
        double inner = width / units.get(k);
        return new Functional.Factor(k, 0, index == 0 ? Double.NEGATIVE_INFINITY : index * inner, (index + 1) * inner);
    }

    private static double middle(double width, int index) {
        return Double.parseDouble(Words.number((index + 0.5) * width));
    }

    /** Adds the mean density over each cell, which is finite even where the density is not. */
    void addDensity(int k, double mean, int cells) {
        double width = cellWidth(k, mean, cells);
        for (int i = 0; i < cells && width > 0; i++) {
            Functional chance = new Functional.Moment(1, List.of(cell(k, width, i)));
            plan(prefix + "density", scope(k), middle(width, i), need(chance).andThen(f -> f.times(1 / width)));
        }
    }

    void addJointDensity(List<String> pair, List<Double> means, int cells) {
        for (String name : pair) {
            if (!names.contains(name) || means.get(names.indexOf(name)) == 0) {
                throw new NoAnswerException(
                        Status.REFUSED,
                        "qnet has no joint density for '" + name + "': it has no queue, or is not a bottleneck");
            }
        }
        int one = names.indexOf(pair.get(0));
        int other = names.indexOf(pair.get(1));
        double across = cellWidth(one, means.get(one), cells);
        double up = cellWidth(other, means.get(other), cells);
        for (int j = 0; j < cells; j++) {
            Scope scope = scope(one).withDetail("with=" + pair.get(1) + ",at=" + Words.number(middle(up, j)));
            for (int i = 0; i < cells; i++) {
                Functional chance = new Functional.Moment(1, List.of(cell(one, across, i), cell(other, up, j)));
                plan(
                        prefix + "joint_density",
                        scope,
                        middle(across, i),
                        need(chance).andThen(f -> f.times(1 / (across * up))));
            }
        }
    }

    /** Adds each face's mass, and the mean of every other coordinate under that face's measure. */
    void addBoundary(Srbm process) {
        double[] known = process.hasPull() ? new double[0] : process.pushRates(new double[names.size()]);
        for (int face = 0; face < names.size(); face++) {
            double rate = known.length == 0 ? 0 : known[face];
            Function<StationarySolution, Figure> mass =
                    known.length == 0 ? need(new Functional.Push(face)) : solution -> ApproximateFigures.sharp(rate);
            plan("boundary_mass", scope(face), null, mass);
            for (int k = 0; k < names.size(); k++) {
                if (k != face) {
                    Function<StationarySolution, Figure> moment = need(new Functional.OnFace(face, k));
                    double unit = units.get(k);
                    plan(
                            prefix + "boundary_mean",
                            scope(k).withDetail("face=" + names.get(face)),
                            null,
                            solution -> ratio(moment.apply(solution).times(unit), mass.apply(solution)));
                }
            }
        }
    }

    /** A face that is all but never reached has no mean worth reporting. */
    private static Figure ratio(Figure moment, Figure mass) {
        return mass.lower() != null && !(mass.lower() > 0)
                ? Figure.approximate(Double.NaN)
                : ApproximateFigures.map(moment, mass, (a, b) -> a / b);
    }

    void addMaximum() {
        plan(prefix + "mean_maximum", Scope.NETWORK, null, need(new Functional.Maximum(units)));
    }
}
