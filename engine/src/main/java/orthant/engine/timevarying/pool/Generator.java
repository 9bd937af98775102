package orthant.engine.timevarying.pool;

import java.util.function.IntToDoubleFunction;

/**
 * The equations v'(i) = fromBelow(i) v(i - 1) - out(i) v(i) + fromAbove(i) v(i + 1), for i from least to most.
 *
 * @param negligible an entry of this size at either end of the vector is dropped
 */
record Generator(
        IntToDoubleFunction fromBelow,
        IntToDoubleFunction out,
        IntToDoubleFunction fromAbove,
        int least,
        int most,
        double negligible) {}
