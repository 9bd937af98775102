package orthant.engine.bounds.tagged;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixSparseCSC;
import org.ejml.data.DMatrixSparseTriplet;
import org.ejml.ops.DConvertMatrixStruct;
import org.ejml.sparse.csc.mult.MatrixVectorMult_DSCC;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;
import orthant.engine.bounds.ReworkLine;
import orthant.engine.markov.WorkBudget;
import orthant.engine.productform.JacksonNetwork;
import orthant.engine.productform.ProductFormLaw;

/**
 * One jump of three stations with rework at load 0.8, truncated for a gap of 0.001: the kernel, and EJML's sparse
 * product on the same states in the same order. The setup checks that both move the mass alike.
 */
@State(Scope.Benchmark)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
@Fork(value = 1, jvmArgsAppend = "-Xmx1g")
@Warmup(iterations = 3, time = 1)
@Measurement(iterations = 5, time = 1)
public class KernelBenchmark {
    private static final int STATIONS = 3;
    private static final double LOAD = 0.8;
    private static final double LEVEL = 12.8;

    private TaggedChain chain;
    private DMatrixSparseCSC matrix;
    private double[] mass;
    private double[] spare;

    @Setup
    public void build() {
        JacksonNetwork jackson = new JacksonNetwork(ReworkLine.of(STATIONS, LOAD, ReworkLine.REWORK));
        ProductFormLaw stationary = new ProductFormLaw(jackson);
        TaggedRoute route = TaggedRoute.of(jackson, stationary, new TaggedInfluence(jackson), 0, true)
                .orElseThrow();
        Truncation level = new Truncation.Level(stationary, LEVEL);
        ChainSize chainSize = ChainSize.of(
                        route, level, new WorkBudget(WorkBudget.DEFAULT_STATES, WorkBudget.DEFAULT_WORK))
                .orElseThrow();
        chain = new TaggedChain(route, level, chainSize);
        Listing listing = new Listing(route, level, chainSize);
        matrix = listing.matrix(chain.rate());
        mass = listing.start();
        spare = new double[mass.length];
        for (int jump = 0; jump < 20; jump++) {
            chain.jump();
            ejml();
            System.arraycopy(spare, 0, mass, 0, mass.length);
        }
        if (Math.abs(Arrays.stream(mass).sum() - chain.underWay()) > 1e-10) {
            throw new IllegalStateException("the kernel and the matrix are not the same chain");
        }
        System.out.printf(
                Locale.ROOT,
                "%n%,d states; bytes a state: kernel %.1f, EJML %.1f%n",
                chain.states(),
                (double) chain.bytes() / (double) chain.states(),
                20 + 12.0 * matrix.nz_length / mass.length);
    }

    @Benchmark
    public double kernel() {
        chain.jump();
        return chain.underWay();
    }

    /** A row vector times the matrix is the faster of EJML's two forms, since it gathers and does not scatter. */
    @Benchmark
    public double[] ejml() {
        MatrixVectorMult_DSCC.mult(mass, 0, matrix, spare, 0);
        return spare;
    }

    /** Lists every transition of the line. */
    private static final class Listing {
        private final TaggedRoute route;
        private final List<TruncatedRegion> regions;
        private final Map<List<Integer>, Integer> rows = new HashMap<>();
        private final int states;

        Listing(TaggedRoute route, Truncation level, ChainSize chainSize) {
            this.route = route;
            regions = route.stages().stream()
                    .map(plan -> new TruncatedRegion(route, plan, level))
                    .toList();
            states = (int) chainSize.states();
            int[] next = {0};
            for (TruncatedRegion region : regions) {
                region.forEach(counts -> {
                    rows.put(key(region.plan().station(), byStation(region, counts)), next[0]);
                    next[0] += region.length(counts);
                });
            }
        }

        private static int[] byStation(TruncatedRegion region, int[] counts) {
            return IntStream.range(0, STATIONS)
                    .map(j -> counts[region.plan().stations().indexOf(j)])
                    .toArray();
        }

        private static List<Integer> key(int tagged, int[] others) {
            return IntStream.concat(IntStream.of(tagged), Arrays.stream(others))
                    .boxed()
                    .toList();
        }

        private int row(int tagged, int[] others, int from, int to) {
            int[] moved = IntStream.range(0, STATIONS)
                    .map(j -> others[j] - (j == from ? 1 : 0) + (j == to ? 1 : 0))
                    .toArray();
            return rows.getOrDefault(key(tagged, moved), -1);
        }

        double[] start() {
            double[] start = new double[states];
            InitialDistribution.forEach(
                    route, regions.get(0), (counts, found, chance) -> start[row(0, counts, -1, -1) + found] = chance);
            return start;
        }

        DMatrixSparseCSC matrix(double rate) {
            DMatrixSparseTriplet entries = new DMatrixSparseTriplet(states, states, 6 * states);
            for (TruncatedRegion region : regions) {
                region.forEach(counts -> addRow(entries, region.plan().station(), byStation(region, counts), rate));
            }
            return DConvertMatrixStruct.convert(entries, (DMatrixSparseCSC) null);
        }

        private void addRow(DMatrixSparseTriplet entries, int tagged, int[] others, double rate) {
            int first = row(tagged, others, -1, -1);
            int length = others[tagged] + 1;
            double arrival = LOAD * (1 - ReworkLine.REWORK) / rate;
            addRun(entries, first, row(tagged, others, -1, 0), length, arrival);
            double stay = 1 - arrival;
            for (int j = 0; j < STATIONS; j++) {
                int next = (j + 1) % STATIONS;
                int ahead = j == tagged ? 1 : 0;
                double on = (next == 0 ? ReworkLine.REWORK : 1) / rate;
                addRun(entries, first + ahead, row(tagged, others, j, next), length - ahead, on);
                addRun(entries, first + ahead, row(tagged, others, j, -1), length - ahead, 1 / rate - on);
                if (j == tagged) {
                    addRun(entries, first, row(next, others, -1, -1) + others[next], 1, on);
                }
                stay -= j == tagged || others[j] > 0 ? 1 / rate : 0;
            }
            addRun(entries, first, first, length, stay);
        }

        private static void addRun(DMatrixSparseTriplet entries, int from, int to, int length, double chance) {
            for (int i = 0; i < length && to >= 0 && chance > 1e-15; i++) {
                entries.addItem(from + i, to + i, chance);
            }
        }
    }
}
