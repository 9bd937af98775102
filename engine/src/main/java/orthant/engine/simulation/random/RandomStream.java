package orthant.engine.simulation.random;

import java.util.List;
import org.apache.commons.rng.UniformRandomProvider;

/**
 * The random bits for one purpose: SplitMix64 (Steele, Lea and Flood 2014), started from the seed and from names alone,
 * so that models which share names share random numbers. Unlike the library's generator it can skip, which lets a
 * rejection sampler begin each draw at a fixed place.
 */
public final class RandomStream implements UniformRandomProvider {
    private static final long STEP = 0x9e3779b97f4a7c15L;
    /** 61 steps, modulo 2 to the 64. */
    private static final long STRIDE = 0xb338013354bf9101L;

    private final long key;
    private long state;
    private long mark;

    RandomStream(long seed, List<String> names) {
        long hash = mix(seed + STEP);
        for (String name : names) {
            for (int i = 0; i < name.length(); i++) {
                hash = mix(hash + STEP + name.charAt(i));
            }
            hash = mix(hash - STEP);
        }
        key = hash;
        restart(0);
    }

    /** Moves to the numbers of one replication. */
    void restart(long replication) {
        state = mix(key + replication * STEP);
        mark = state;
    }

    /** Skips to the start of the next draw, however many numbers the last one used. */
    void align() {
        mark += STRIDE;
        state = mark;
    }

    @Override
    public long nextLong() {
        state += STEP;
        return mix(state);
    }

    private static long mix(long bits) {
        long z = (bits ^ (bits >>> 30)) * 0xbf58476d1ce4e5b9L;
        z = (z ^ (z >>> 27)) * 0x94d049bb133111ebL;
        return z ^ (z >>> 31);
    }
}
