package orthant.engine.rbm.projection;

import java.util.Arrays;

/** A sparse matrix that grows by columns, each scaled to length 1. */
final class SparseColumns {
    int[] starts = new int[64];
    int[] rows = new int[1024];
    double[] values = new double[1024];

    /** One more than the place of each row's latest entry, so that a column's terms for one row add up. */
    private int[] latest = new int[256];

    private int rowCount;
    private int columnCount;
    private int entries;

    int rowCount() {
        return rowCount;
    }

    int columnCount() {
        return columnCount;
    }

    int addRow() {
        if (rowCount == latest.length) {
            latest = Arrays.copyOf(latest, 2 * rowCount);
        }
        return rowCount++;
    }

    /** Adds a term to the column being written. */
    void add(int row, double value) {
        if (latest[row] > starts[columnCount]) {
            values[latest[row] - 1] += value;
            return;
        }
        if (entries == rows.length) {
            rows = Arrays.copyOf(rows, 2 * entries);
            values = Arrays.copyOf(values, 2 * entries);
        }
        rows[entries] = row;
        values[entries++] = value;
        latest[row] = entries;
    }

    void endColumn() {
        double square = 0;
        for (int at = starts[columnCount]; at < entries; at++) {
            square += values[at] * values[at];
        }
        double scale = square > 0 ? 1 / Math.sqrt(square) : 0;
        for (int at = starts[columnCount]; at < entries; at++) {
            values[at] *= scale;
        }
        if (columnCount + 2 > starts.length) {
            starts = Arrays.copyOf(starts, 2 * starts.length);
        }
        starts[++columnCount] = entries;
    }

    /** Returns a column's product with the vector. */
    double dot(int column, double[] vector) {
        double sum = 0;
        for (int at = starts[column]; at < starts[column + 1]; at++) {
            sum += values[at] * vector[rows[at]];
        }
        return sum;
    }

    /** Adds a multiple of a column to the vector. */
    void addTo(double[] vector, int column, double weight) {
        for (int at = starts[column]; at < starts[column + 1]; at++) {
            vector[rows[at]] += weight * values[at];
        }
    }

    /** Takes the weighted sum of the columns from the vector. */
    void subtractTimes(double[] weights, double[] vector) {
        for (int column = 0; column < columnCount; column++) {
            addTo(vector, column, -weights[column]);
        }
    }
}
