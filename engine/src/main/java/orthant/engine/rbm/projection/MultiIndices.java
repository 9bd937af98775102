package orthant.engine.rbm.projection;

import java.util.Arrays;

/**
 * Numbers the products of one function for each coordinate, in order of total degree. Product 0 is the constant, and
 * product k + 1 is linear in coordinate k.
 */
public final class MultiIndices {
    private final int dimension;
    private byte[] levels;
    private int[] below;
    private int[] lastAxis = {0};
    private int[] firstChild = {0};
    private int topStart;
    private int size = 1;

    MultiIndices(int dimension) {
        this.dimension = dimension;
        levels = new byte[dimension];
        below = new int[dimension];
    }

    /** Returns how many products have a degree from 1 to the given one. */
    public static double count(int dimension, int degree) {
        double count = 1;
        for (int n = 1; n <= degree; n++) {
            count = count * (dimension + n) / n;
        }
        return count - 1;
    }

    /** Adds the products of the next degree. Each raises one of its parent's, on the parent's last axis or later. */
    void raise() {
        int end = size;
        int total = size;
        for (int parent = topStart; parent < end; parent++) {
            total += dimension - lastAxis[parent];
        }
        levels = Arrays.copyOf(levels, total * dimension);
        below = Arrays.copyOf(below, total * dimension);
        lastAxis = Arrays.copyOf(lastAxis, total);
        firstChild = Arrays.copyOf(firstChild, total);
        for (int parent = topStart; parent < end; parent++) {
            firstChild[parent] = size;
            for (int axis = lastAxis[parent]; axis < dimension; axis++) {
                addChild(parent, axis);
            }
        }
        topStart = end;
    }

    private void addChild(int parent, int axis) {
        int at = size * dimension;
        for (int j = 0; j < axis; j++) {
            if (level(parent, j) > 0) {
                int uncle = below(parent, j);
                levels[at + j] = levels[parent * dimension + j];
                below[at + j] = firstChild[uncle] + axis - lastAxis[uncle];
            }
        }
        levels[at + axis] = (byte) (level(parent, axis) + 1);
        below[at + axis] = parent;
        lastAxis[size++] = axis;
    }

    int size() {
        return size;
    }

    /** Returns which of the coordinate's functions the product holds. */
    int level(int product, int axis) {
        return levels[product * dimension + axis];
    }

    /** Returns the product that holds the function before on this axis. The level there must be above 0. */
    int below(int product, int axis) {
        return below[product * dimension + axis];
    }

    /** Returns the product with the constant on this axis. */
    int without(int product, int axis) {
        int result = product;
        while (level(result, axis) > 0) {
            result = below(result, axis);
        }
        return result;
    }
}
