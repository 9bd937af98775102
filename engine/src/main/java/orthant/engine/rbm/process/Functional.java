package orthant.engine.rbm.process;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/** Something whose stationary expectation is wanted. Coordinates have the numbers of the process that is asked. */
public sealed interface Functional {
    /** Returns the value at a state, given how fast each face is pushing. */
    double at(double[] state, double[] pushing);

    /** Returns the coordinates that it reads, in a process of this dimension. */
    IntStream axes(int dimension);

    /** Returns the same reading with its coordinates renumbered. Those mapped to -1 stay at zero. */
    Functional renumbered(int[] numbers);

    static Functional power(int axis, int power) {
        return new Moment(1, List.of(new Factor(axis, power, Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY)));
    }

    static Functional product(int one, int other) {
        return new Moment(
                1,
                IntStream.of(one, other)
                        .mapToObj(axis -> new Factor(axis, 1, Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY))
                        .toList());
    }

    static Functional above(int axis, double level) {
        return new Moment(1, List.of(new Factor(axis, 0, level, Double.POSITIVE_INFINITY)));
    }

    /** A coordinate to a power where it lies above one end and not above the other; 0 elsewhere. */
    record Factor(int axis, int power, double from, double to) {
        double at(double x) {
            return x > from && x <= to ? (power == 0 ? 1 : power == 1 ? x : x * x) : 0;
        }
    }

    /** A constant times factors on different coordinates. */
    record Moment(double constant, List<Factor> factors) implements Functional {
        @Override
        public double at(double[] state, double[] pushing) {
            double value = constant;
            for (int i = 0; i < factors.size(); i++) {
                value *= factors.get(i).at(state[factors.get(i).axis()]);
            }
            return value;
        }

        @Override
        public IntStream axes(int dimension) {
            return factors.stream().mapToInt(Factor::axis);
        }

        @Override
        public Functional renumbered(int[] numbers) {
            double fixed = constant;
            List<Factor> moving = new ArrayList<>();
            for (Factor factor : factors) {
                if (numbers[factor.axis()] < 0) {
                    fixed *= factor.at(0);
                } else {
                    moving.add(new Factor(numbers[factor.axis()], factor.power(), factor.from(), factor.to()));
                }
            }
            return new Moment(fixed, moving);
        }
    }

    /** The largest of the coordinates, each times its weight. */
    record Maximum(List<Double> weights) implements Functional {
        @Override
        public double at(double[] state, double[] pushing) {
            double largest = 0;
            for (int k = 0; k < state.length; k++) {
                largest = Math.max(largest, weights.get(k) * state[k]);
            }
            return largest;
        }

        @Override
        public IntStream axes(int dimension) {
            return IntStream.range(0, dimension);
        }

        @Override
        public Functional renumbered(int[] numbers) {
            return new Maximum(IntStream.range(0, numbers.length)
                    .filter(k -> numbers[k] >= 0)
                    .mapToObj(weights::get)
                    .toList());
        }
    }

    /** A coordinate's integral against the boundary measure of another's face, whose mass is the push rate. */
    record OnFace(int face, int axis) implements Functional {
        @Override
        public double at(double[] state, double[] pushing) {
            return state[axis] * pushing[face];
        }

        @Override
        public IntStream axes(int dimension) {
            return IntStream.of(face, axis);
        }

        @Override
        public Functional renumbered(int[] numbers) {
            return numbers[face] < 0 || numbers[axis] < 0
                    ? new Moment(numbers[face] < 0 ? Double.NaN : 0, List.of())
                    : new OnFace(numbers[face], numbers[axis]);
        }
    }

    /** How fast a face pushes. It is not read, and so not a number, on a face that the process never leaves. */
    record Push(int face) implements Functional {
        @Override
        public double at(double[] state, double[] pushing) {
            return pushing[face];
        }

        @Override
        public IntStream axes(int dimension) {
            return IntStream.of(face);
        }

        @Override
        public Functional renumbered(int[] numbers) {
            return numbers[face] < 0 ? new Moment(Double.NaN, List.of()) : new Push(numbers[face]);
        }
    }
}
