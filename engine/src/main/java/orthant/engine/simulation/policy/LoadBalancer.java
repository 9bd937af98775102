package orthant.engine.simulation.policy;

import java.util.function.IntUnaryOperator;
import orthant.engine.model.Station;
import orthant.engine.simulation.random.RandomStream;

/** Picks one of several queues. */
public final class LoadBalancer {
    private final Station.Balance rule;
    private final int count;
    private final IntUnaryOperator present;
    private final RandomStream random;
    private int turn;

    /** The function gives the number present at each queue. */
    public LoadBalancer(Station.Balance rule, int count, IntUnaryOperator present, RandomStream random) {
        this.rule = rule;
        this.count = count;
        this.present = present;
        this.random = random;
    }

    public int next() {
        return switch (rule) {
            case RANDOM -> random.nextInt(count);
            case ROTATION -> inTurn();
            case SHORTEST_QUEUE -> shortest();
            case TWO_CHOICES -> betterOfTwo();
        };
    }

    public void restart() {
        turn = 0;
    }

    private int inTurn() {
        int next = turn;
        turn = (turn + 1) % count;
        return next;
    }

    /** Those that tie are equally likely. */
    private int shortest() {
        int best = 0;
        int fewest = Integer.MAX_VALUE;
        int ties = 0;
        for (int i = 0; i < count; i++) {
            int here = present.applyAsInt(i);
            if (here < fewest) {
                fewest = here;
                ties = 0;
            }
            if (here == fewest && (++ties == 1 || random.nextInt(ties) == 0)) {
                best = i;
            }
        }
        return best;
    }

    private int betterOfTwo() {
        int first = random.nextInt(count);
        int second = (first + 1 + random.nextInt(count - 1)) % count;
        return present.applyAsInt(second) < present.applyAsInt(first) ? second : first;
    }
}
