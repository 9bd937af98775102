package orthant.engine.bounds.tagged;

import java.util.List;
import orthant.engine.productform.ProductFormLaw;

/** The counts of other customers that are kept. Each station's count uses up some of an allowance. */
public sealed interface Truncation {
    double allowance();

    int least(int station, double allowance);

    /** Returns the largest count. The tagged customer is not counted, but may be present. */
    int most(int station, double allowance, boolean tagged);

    double cost(int station, int count);

    /** Keeps the states that are at most exp(allowance) times less likely than the likeliest. */
    record Level(ProductFormLaw stationary, double allowance) implements Truncation {
        @Override
        public int least(int station, double allowance) {
            return stationary.marginal(station).least(allowance);
        }

        @Override
        public int most(int station, double allowance, boolean tagged) {
            return stationary.marginal(station).most(allowance);
        }

        @Override
        public double cost(int station, int count) {
            return stationary.marginal(station).cost(count);
        }
    }

    /** The box of Melamed and Yadin (1984), (5.9): the most customers at each station, the tagged one included. */
    record Caps(List<Integer> caps) implements Truncation {
        @Override
        public double allowance() {
            return 0;
        }

        @Override
        public int least(int station, double allowance) {
            return 0;
        }

        @Override
        public int most(int station, double allowance, boolean tagged) {
            return caps.get(station) - (tagged ? 1 : 0);
        }

        @Override
        public double cost(int station, int count) {
            return 0;
        }
    }
}
