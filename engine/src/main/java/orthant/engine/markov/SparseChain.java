package orthant.engine.markov;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Deque;
import java.util.List;

/** Any finite chain, as a list of its transitions. Three sinks stand for the target, the lost and the stranded. */
public final class SparseChain {
    public static final int TARGET = -1;
    static final int LOST = -2;
    public static final int STRANDED = -3;
    static final int SINKS = 3;

    private int[] sources = new int[16];
    private int[] targets = new int[16];
    private double[] rates = new double[16];
    private double[] start = new double[16];
    private int arcs;
    private int states;

    /** Adds a state and returns its number. */
    public int addState() {
        if (SINKS + states == start.length) {
            start = Arrays.copyOf(start, 2 * start.length);
        }
        return states++;
    }

    /** Adds to the chance of starting in a state or a sink. What is never given counts as lost. */
    public void addStart(int state, double chance) {
        start[SINKS + state] += chance;
    }

    public void addRate(int from, int to, double rate) {
        if (from == to || rate == 0) {
            return;
        }
        if (arcs == rates.length) {
            int length = arcs + arcs / 2;
            sources = Arrays.copyOf(sources, length);
            targets = Arrays.copyOf(targets, length);
            rates = Arrays.copyOf(rates, length);
        }
        sources[arcs] = from;
        targets[arcs] = to;
        rates[arcs++] = rate;
    }

    public int states() {
        return states;
    }

    public int arcs() {
        return arcs;
    }

    int source(int arc) {
        return sources[arc];
    }

    int target(int arc) {
        return targets[arc];
    }

    double rate(int arc) {
        return rates[arc];
    }

    /** Returns the starting chances of the sinks, and then of the states. */
    double[] start() {
        return Arrays.copyOf(start, SINKS + states);
    }

    /** Returns the rates out of the sinks, which are 0, and then out of the states. */
    double[] outflows() {
        double[] outflows = new double[SINKS + states];
        for (int arc = 0; arc < arcs; arc++) {
            outflows[SINKS + sources[arc]] += rates[arc];
        }
        return outflows;
    }

    /** Tells whether the start or any transition leads to a sink. */
    public boolean reaches(int sink) {
        return start[SINKS + sink] > 0 || Arrays.stream(targets, 0, arcs).anyMatch(target -> target == sink);
    }

    /** Counts the stranded among those who reach the target, from here on. */
    public void joinStrandedToTarget() {
        start[SINKS + TARGET] += start[SINKS + STRANDED];
        start[SINKS + STRANDED] = 0;
        for (int arc = 0; arc < arcs; arc++) {
            targets[arc] = targets[arc] == STRANDED ? TARGET : targets[arc];
        }
    }

    /** Returns the chain with every state that leads to neither the target nor the cut merged into one sink. */
    SparseChain withStrandedMerged() {
        int[] latest = new int[SINKS + states];
        Arrays.fill(latest, -1);
        int[] earlier = new int[arcs];
        for (int arc = 0; arc < arcs; arc++) {
            earlier[arc] = latest[SINKS + targets[arc]];
            latest[SINKS + targets[arc]] = arc;
        }
        SparseChain merged = new SparseChain();
        BitSet hopeful = new BitSet();
        Deque<Integer> open = new ArrayDeque<>(List.of(TARGET, LOST));
        while (!open.isEmpty()) {
            for (int arc = latest[SINKS + open.pop()]; arc >= 0; arc = earlier[arc]) {
                if (!hopeful.get(sources[arc])) {
                    hopeful.set(sources[arc]);
                    open.push(sources[arc]);
                }
            }
        }
        int[] renamed = new int[SINKS + states];
        for (int state = -SINKS; state < states; state++) {
            renamed[SINKS + state] = state < 0 ? state : hopeful.get(state) ? merged.addState() : STRANDED;
            merged.addStart(renamed[SINKS + state], start[SINKS + state]);
        }
        for (int arc = 0; arc < arcs; arc++) {
            merged.addRate(renamed[SINKS + sources[arc]], renamed[SINKS + targets[arc]], rates[arc]);
        }
        return merged;
    }

    /** Returns the randomized chain at its start, given a bound on the rate at which lost mass reaches the target. */
    public JumpChain randomize(double lostExitRate) {
        return new Walk(lostExitRate);
    }

    private final class Walk implements JumpChain {
        private final double lostExitRate;
        private final double rate;
        private final double[] stays = outflows();
        private final int terms;
        private double[] mass = start();
        private double[] spare = new double[mass.length];
        private double underWay = Arrays.stream(mass).skip(SINKS).sum();
        private int jumps;

        Walk(double lostExitRate) {
            this.lostExitRate = lostExitRate;
            double fastest = Arrays.stream(stays).max().orElseThrow();
            rate = fastest > 0 ? fastest : 1;
            Arrays.setAll(stays, i -> 1 - stays[i] / rate);
            int[] degrees = new int[stays.length];
            for (int arc = 0; arc < arcs; arc++) {
                degrees[SINKS + sources[arc]]++;
                degrees[SINKS + targets[arc]]++;
            }
            terms = Arrays.stream(degrees).max().orElseThrow();
        }

        @Override
        public void jump() {
            for (int i = 0; i < mass.length; i++) {
                spare[i] = stays[i] * mass[i];
            }
            double scale = 1 / rate;
            for (int arc = 0; arc < arcs; arc++) {
                spare[SINKS + targets[arc]] += scale * rates[arc] * mass[SINKS + sources[arc]];
            }
            double[] next = spare;
            spare = mass;
            mass = next;
            if (++jumps % 64 == 0) {
                JumpChain.dropNegligible(mass);
            }
            double total = 0;
            for (int i = SINKS; i < mass.length; i++) {
                total += mass[i];
            }
            underWay = total;
        }

        @Override
        public double rate() {
            return rate;
        }

        @Override
        public long states() {
            return states;
        }

        @Override
        public double work() {
            return 200 + 4.0 * (arcs + states);
        }

        @Override
        public int terms() {
            return terms;
        }

        @Override
        public double lostExitRate() {
            return lostExitRate;
        }

        @Override
        public double arrived() {
            return mass[SINKS + TARGET];
        }

        @Override
        public double underWay() {
            return underWay;
        }

        @Override
        public double stranded() {
            return mass[SINKS + STRANDED];
        }
    }
}
