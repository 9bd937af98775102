package orthant.engine.rbm.projection;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import orthant.engine.rbm.process.Srbm;

/**
 * The basic adjoint relationship, (7) in Dai and Harrison 1992, as a sparse matrix. Each test function f gives a column:
 * the coefficients of the generator applied to f, and those of its derivative along each face's push, on that face.
 * What least squares leaves of the constant is in proportion to the density over the reference.
 */
final class AdjointSystem {
    /** The place of the rows that belong to no face. */
    static final int INTERIOR = -1;

    final SparseColumns matrix = new SparseColumns();
    final MultiIndices products;
    final List<OrthonormalBasis> bases;

    private final Srbm process;
    private final double[] faceRoots;
    private final int[][] facesPushing;
    private final int[] support;

    /** One more than the row of each place and product; rows are numbered as they first occur. */
    private int[] rowNumbers = {};

    private int degree;

    /** Takes each face's weight against the interior's. */
    AdjointSystem(Srbm process, List<OrthonormalBasis> bases, double[] faceWeights) {
        int d = process.dimension();
        this.process = process;
        this.bases = bases;
        products = new MultiIndices(d);
        faceRoots = Arrays.stream(faceWeights).map(Math::sqrt).toArray();
        support = new int[d];
        facesPushing = new int[d][];
        Arrays.setAll(
                facesPushing,
                j -> IntStream.range(0, d)
                        .filter(i -> i != j && process.reflection[j][i] != 0)
                        .toArray());
    }

    int degree() {
        return degree;
    }

    /** Adds the test functions of the next degree. Row 0 is the interior's constant, and row k + 1 is linear in k. */
    void raise() {
        degree++;
        int first = products.size();
        products.raise();
        bases.forEach(basis -> basis.growTo(degree));
        rowNumbers = Arrays.copyOf(rowNumbers, products.size() * (support.length + 1));
        for (int product = 0; product <= support.length; product++) {
            row(INTERIOR, product);
        }
        for (int product = first; product < products.size(); product++) {
            addColumn(product);
        }
    }

    private void addColumn(int product) {
        int axes = 0;
        for (int j = 0; j < support.length; j++) {
            if (products.level(product, j) > 0) {
                support[axes++] = j;
            }
        }
        for (int a = 0; a < axes; a++) {
            int j = support[a];
            int n = products.level(product, j);
            OrthonormalBasis basis = bases.get(j);
            int lowered = product;
            for (int l = n; l >= 0; l--) {
                double slope = basis.derivative(n)[l];
                add(
                        INTERIOR,
                        lowered,
                        process.drift[j] * slope
                                + process.covariance[j][j] / 2 * basis.secondDerivative(n)[l]
                                - process.pull[j] * basis.stretchedDerivative(n)[l]);
                if (slope != 0) {
                    for (int b = a + 1; b < axes; b++) {
                        addMixed(lowered, support[b], process.covariance[j][support[b]] * slope);
                    }
                    addTangential(lowered, j, slope);
                }
                lowered = l > 0 ? products.below(lowered, j) : lowered;
            }
            add(j, lowered, faceRoots[j] * process.reflection[j][j] * basis.slopeAtZero(n));
        }
        matrix.endColumn();
    }

    /** Adds a multiple of the product's derivative along the axis. */
    private void addMixed(int product, int axis, double factor) {
        int n = products.level(product, axis);
        double[] derivative = bases.get(axis).derivative(n);
        int lowered = product;
        for (int l = n; l >= 0 && factor != 0; l--) {
            add(INTERIOR, lowered, factor * derivative[l]);
            lowered = l > 0 ? products.below(lowered, axis) : lowered;
        }
    }

    /** Adds a term of the derivative along axis j to each other face whose push moves j. */
    private void addTangential(int product, int j, double slope) {
        for (int face : facesPushing[j]) {
            double trace = bases.get(face).valueAtZero(products.level(product, face));
            add(face, products.without(product, face), faceRoots[face] * process.reflection[j][face] * slope * trace);
        }
    }

    private void add(int place, int product, double value) {
        if (value != 0) {
            matrix.add(row(place, product), value);
        }
    }

    private int row(int place, int product) {
        int at = product * (support.length + 1) + place + 1;
        if (rowNumbers[at] == 0) {
            rowNumbers[at] = matrix.addRow() + 1;
        }
        return rowNumbers[at] - 1;
    }

    /** Reads the coefficient of a product in the interior's or a face's measure from a residual of this degree or less. */
    double coefficient(double[] residual, int place, int product) {
        int row = rowNumbers[product * (support.length + 1) + place + 1] - 1;
        return row < 0 || row >= residual.length
                ? 0
                : residual[row] / residual[0] * (place == INTERIOR ? 1 : faceRoots[place]);
    }
}
