package orthant.engine.simulation.random;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import orthant.engine.simulation.events.Branchless;

/** Picks one of several ways by their shares, at random or in rotation. */
public final class BranchSelector {
    private static final int SCANNED = 8;

    private final double[] shares;
    private final double[] cumulative;
    private final double[] credit;
    private final @Nullable RandomStream random;

    /** Without a random stream the ways are taken in turn, as evenly as the shares allow. */
    public BranchSelector(double[] shares, @Nullable RandomStream random) {
        double total = Arrays.stream(shares).sum();
        this.shares = Arrays.stream(shares).map(share -> share / total).toArray();
        this.cumulative = this.shares.clone();
        for (int i = 1; i < cumulative.length; i++) {
            cumulative[i] += cumulative[i - 1];
        }
        this.credit = new double[shares.length];
        this.random = random;
    }

    public int next() {
        return random == null ? inTurn() : at(random.nextDouble());
    }

    public boolean isRandom() {
        return random != null;
    }

    void restart(long replication) {
        Arrays.fill(credit, 0);
        if (random != null) {
            random.restart(replication);
        }
    }

    private int at(double chance) {
        int low = 0;
        int high = cumulative.length - 1;
        while (high - low > SCANNED) {
            int middle = (low + high) >>> 1;
            if (chance > cumulative[middle]) {
                low = middle + 1;
            } else {
                high = middle;
            }
        }
        int way = low;
        for (int i = low; i < high; i++) {
            way += Branchless.exceeds(chance, cumulative[i]);
        }
        return way;
    }

    /** The way that is furthest behind its share goes next; the first listed wins a tie. */
    private int inTurn() {
        int behind = 0;
        for (int i = 0; i < credit.length; i++) {
            credit[i] += shares[i];
            if (credit[i] > credit[behind] + 1e-9) {
                behind = i;
            }
        }
        credit[behind]--;
        return behind;
    }
}
