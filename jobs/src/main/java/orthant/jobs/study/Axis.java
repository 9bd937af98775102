package orthant.jobs.study;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.Map;

/** One way of listing values for some parameters. A study's scenarios are every combination of its axes' rows. */
public interface Axis extends Serializable {
    List<String> parameters();

    int size();

    /** Returns the parameters' values in a row. NaN leaves a parameter at its own value. */
    double[] row(int index);

    /** Returns the texts that describe the rows and change nothing in them: a column for each name. */
    default Map<String, List<String>> labels() {
        return Map.of();
    }

    /** Returns an axis of rows that are written out, laid end to end in one array. */
    static Axis of(List<String> parameters, double[] cells) {
        return of(parameters, cells, Map.of());
    }

    static Axis of(List<String> parameters, double[] cells, Map<String, List<String>> labels) {
        return new Listed(parameters, cells, labels);
    }

    /** Rows that are written out. */
    final class Listed implements Axis {
        private static final long serialVersionUID = 1L;

        private final List<String> parameters;
        private final double[] cells;
        private final Map<String, List<String>> labels;

        private Listed(List<String> parameters, double[] cells, Map<String, List<String>> labels) {
            this.parameters = List.copyOf(parameters);
            this.cells = cells.clone();
            this.labels = labels;
        }

        @Override
        public Map<String, List<String>> labels() {
            return labels;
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
