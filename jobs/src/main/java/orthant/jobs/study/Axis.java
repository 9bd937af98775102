package orthant.jobs.study;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;

/** One way of listing values for some parameters. A study's scenarios are every combination of its axes' rows. */
public interface Axis extends Serializable {
    List<String> parameters();

    int size();

    /** Returns the parameters' values in a row. NaN leaves a parameter at its own value. */
    double[] row(int index);

    /** Returns an axis of rows that are written out, laid end to end in one array. */
    static Axis of(List<String> parameters, double[] cells) {
        return new Listed(parameters, cells);
    }

    /** Rows that are written out. */
    final class Listed implements Axis {
        private static final long serialVersionUID = 1L;

        private final List<String> parameters;
        private final double[] cells;

        private Listed(List<String> parameters, double[] cells) {
            this.parameters = List.copyOf(parameters);
            this.cells = cells.clone();
        }

        @Override
        public List<String> parameters() {
            return parameters;
        }

        @Override
        public int size() {
            return cells.length / parameters.size();
        }

        @Override
        public double[] row(int index) {
            return Arrays.copyOfRange(cells, index * parameters.size(), (index + 1) * parameters.size());
        }
    }
}
