package orthant.engine.fluid;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.jspecify.annotations.Nullable;
import orthant.engine.method.Estimate;
import orthant.engine.method.Figure;
import orthant.engine.method.Metric;
import orthant.engine.method.Outcome;
import orthant.engine.method.Outputs;
import orthant.engine.method.Scope;
import orthant.engine.method.Status;
import orthant.engine.model.Diffusion;
import orthant.engine.text.Words;

/** Reports the fluid path of a diffusion given directly: the regulator map of its drift, from the origin. */
final class DiffusionPaths {
    private DiffusionPaths() {}

    static Optional<String> objection(Diffusion diffusion) {
        return Regulator.isRegular(reflection(diffusion))
                ? Optional.empty()
                : Optional.of(
                        "fluid needs a reflection with nothing positive off its diagonal and an inverse with no negative entry");
    }

    private static DMatrixRMaj reflection(Diffusion diffusion) {
        return new DMatrixRMaj(
                diffusion.reflection().stream().map(DiffusionPaths::array).toArray(double[][]::new));
    }

    private static double[] array(List<Double> values) {
        return values.stream().mapToDouble(value -> value).toArray();
    }

    static Outcome solve(Diffusion diffusion, Outputs outputs, double mostWork) {
        int size = diffusion.drift().size();
        double[] pull = Arrays.copyOf(array(diffusion.pull()), size);
        double fastest = Arrays.stream(pull).max().orElseThrow();
        Dynamics dynamics =
                new LinearDynamics(reflection(diffusion), CommonOps_DDRM.diag(pull), array(diffusion.drift()));
        Trajectory trajectory = new Trajectory(dynamics, new double[2 * size], fastest > 0 ? 1 / fastest : 1, mostWork);
        List<Estimate> rows = new ArrayList<>();
        for (double time : outputs.times()) {
            if (!trajectory.moveTo(time)) {
                return Fluid.exhausted(trajectory, rows, List.of());
            }
            double[] state = trajectory.state();
            for (int i = 0; i < size; i++) {
                rows.add(row(Metric.MEAN, i, time, state[i]));
                rows.add(row(Fluid.PUSHING, i, time, state[size + i]));
            }
        }
        if (!trajectory.settle()) {
            return Fluid.exhausted(trajectory, rows, List.of());
        }
        List<String> growing = new ArrayList<>();
        for (int i = 0; i < size; i++) {
            if (trajectory.growth(i) > 0) {
                growing.add("coordinate " + (i + 1) + " grows for ever, at rate " + Words.number(trajectory.growth(i)));
            } else {
                rows.add(row(Metric.MEAN, i, null, trajectory.state()[i]));
            }
        }
        return growing.isEmpty() || !outputs.times().isEmpty()
                ? Outcome.solved(rows, growing)
                : Outcome.without(Status.UNSTABLE, String.join("; ", growing));
    }

    private static Estimate row(Metric metric, int coordinate, @Nullable Double time, double value) {
        return new Estimate(metric, Scope.ofStation(Integer.toString(coordinate + 1)), time, Figure.approximate(value));
    }
}
