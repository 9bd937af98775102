package orthant.engine.statespace;

import java.util.Arrays;

/**
 * Lists every outcome of a piece of code that makes random choices, by running it again for each combination. The rules
 * can so be written as for a simulator.
 */
final class Choices {
    private int[] taken = new int[16];
    private int[] options = new int[16];
    private int depth;
    private int fixed;
    private double chance = 1;

    /** Returns the index of one of the chances. */
    int choose(double[] chances) {
        if (chances.length == 1) {
            return 0;
        }
        if (depth == taken.length) {
            taken = Arrays.copyOf(taken, 2 * depth);
            options = Arrays.copyOf(options, 2 * depth);
        }
        if (depth >= fixed) {
            taken[depth] = 0;
            options[depth] = chances.length;
        }
        chance *= chances[taken[depth]];
        return taken[depth++];
    }

    /** Returns the chance of the choices made in this run. */
    double chance() {
        return chance;
    }

    /** Prepares the next combination. After the last it returns false, and is ready for another piece of code. */
    boolean advance() {
        while (depth > 0 && ++taken[depth - 1] == options[depth - 1]) {
            depth--;
        }
        fixed = depth;
        depth = 0;
        chance = 1;
        return fixed > 0;
    }
}
