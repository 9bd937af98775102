package orthant.engine.qnet;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import orthant.engine.method.Estimate;
import orthant.engine.method.Figure;
import orthant.engine.method.Measures;
import orthant.engine.method.Outcome;
import orthant.engine.method.Outputs;
import orthant.engine.method.Status;
import orthant.engine.model.Arrivals;
import orthant.engine.model.Network;
import orthant.engine.model.Source;
import orthant.engine.model.Station;
import orthant.engine.model.Step;
import orthant.engine.model.Traffic;
import orthant.engine.numerics.CompletelyS;
import orthant.engine.numerics.DenseMatrices;
import orthant.engine.numerics.Erlang;
import orthant.engine.rbm.Recurrence;
import orthant.engine.rbm.SolverSettings;
import orthant.engine.rbm.StationarySolution;
import orthant.engine.rbm.StationarySolver;
import orthant.engine.rbm.process.ApproximateFigures;
import orthant.engine.rbm.process.Functional;
import orthant.engine.rbm.process.NoAnswerException;
import orthant.engine.rbm.process.Srbm;

/** A network that loses nobody, and its Brownian model, whose coordinates are the waits at the queueing stations. */
final class BrownianNetwork {
    /** The most coordinates whose covariances are found for the sojourn's distribution. */
    private static final int MOST_CORRELATED = 12;

    final Srbm process;
    final Workloads workloads;
    final List<String> warnings = new ArrayList<>();

    private final Network network;
    private final Traffic traffic;

    /** The share who would wait at each coordinate if arrivals were Poisson and services exponential. */
    private final double[] delayed;

    /** Throws {@link NoAnswerException} if the network has no stable Brownian model. */
    BrownianNetwork(Network network, Pacing pacing) {
        this.network = network;
        traffic = network.traffic();
        List<StepService> services = network.steps().stream()
                .map(step -> StepService.of(step, network.stationOf(step)))
                .toList();
        workloads = new Workloads(network, services, Workloads.queueingStations(network));
        double[][] reflection = workloads.reflection(
                workloads.content(s ->
                        traffic.flow(s) / traffic.load(network.steps().get(s).station())),
                warnings);
        double[] excess = Arrays.stream(loads()).map(load -> load - 1).toArray();
        double[] paces = pacing.paces(reflection, loads());
        double[][] toWaits = DenseMatrices.scaleRows(reflection, paces);
        double[][] pushes = DenseMatrices.scaleColumns(toWaits, paces);
        process = new Srbm(
                DenseMatrices.times(pushes, excess),
                DenseMatrices.transform(toWaits, workloads.covariance(traffic::flow, s -> 0)),
                pushes);
        workloads.checkStability(process, warnings);
        delayed = Arrays.stream(workloads.stations)
                .mapToDouble(j -> Erlang.delay(network.stations().get(j).servers(), traffic.offered(j)))
                .toArray();
    }

    double[] loads() {
        return Arrays.stream(workloads.stations).mapToDouble(traffic::load).toArray();
    }

    /** Solves the diffusion, or remedies it. Options that shape the diffusion ask for the diffusion itself. */
    static Outcome solve(
            Network network,
            Pacing pacing,
            SolverSettings effort,
            Bottlenecks bottlenecks,
            ExtraOutputs details,
            Outputs outputs) {
        boolean remedies = effort.degree() == null && !bottlenecks.isGiven() && FiniteWindows.covers(network);
        Function<String, Outcome> remedy = reason -> remedies
                ? FiniteWindows.solve(network, reason)
                : Outcome.without(Status.REFUSED, reason + "; use simulation");
        BrownianNetwork brownian;
        try {
            brownian = new BrownianNetwork(network, pacing);
        } catch (NoAnswerException none) {
            return remedy.apply(Objects.requireNonNull(none.getMessage()));
        }
        Optional<String> doubt =
                remedies ? Plausibility.illConditioning(brownian.process.reflection) : Optional.empty();
        return doubt.map(remedy).orElseGet(() -> brownian.solve(effort, bottlenecks, details, outputs, remedy));
    }

    private Outcome solve(
            SolverSettings effort,
            Bottlenecks bottlenecks,
            ExtraOutputs details,
            Outputs outputs,
            Function<String, Outcome> remedy) {
        int[] kept = effort.degree() == null || bottlenecks.isGiven()
                ? bottlenecks.choose(process, loads())
                : IntStream.range(0, delayed.length).toArray();
        List<String> names =
                Arrays.stream(kept).mapToObj(workloads.names()::get).toList();
        Srbm solved = kept.length == delayed.length ? process : reduce(kept);
        StationarySolution solution = StationarySolver.solve(solved, names, List.of(), effort);
        Figure[] means = new Figure[delayed.length];
        double[] loads = loads();
        Arrays.setAll(means, k -> Figure.approximate(Bottlenecks.productFormMean(process, k, 1 - loads[k])));
        for (int i = 0; i < kept.length; i++) {
            means[kept[i]] = solution.means().get(i);
        }
        List<QueueView> views = IntStream.range(0, means.length)
                .mapToObj(k -> view(k, means[k].value()))
                .toList();
        if (workloads.reentrant(process).length > 0) {
            Optional<String> excess = Plausibility.excess(
                    network,
                    workloads.stations,
                    views.stream().mapToDouble(QueueView::meanQueue).toArray());
            if (excess.isPresent()) {
                return remedy.apply(excess.get());
            }
            warnings.add(Plausibility.CAUTION);
        }
        List<Figure> waits = stepWaits(means);
        List<Estimate> rows = new ArrayList<>(Measures.ofWaits(network, waits));
        try {
            rows.addAll(details.ofNetwork(
                    solved,
                    Arrays.stream(kept).mapToObj(views::get).toList(),
                    outputs,
                    readings -> StationarySolver.solve(solved, names, readings, effort)));
            if ((!outputs.times().isEmpty() || !outputs.quantiles().isEmpty()) && SnapshotSojourn.reaches(network)) {
                rows.addAll(new SnapshotSojourn(network, workloads, views, moments(solved, kept, names, effort), waits)
                        .rows(outputs));
            }
        } catch (NoAnswerException stopped) {
            if (!effort.monitor().isCancelled()) {
                throw stopped;
            }
            return Outcome.exhausted(
                    "cancelled once the means had estimates, and before the distributions", rows, warnings);
        }
        return solution.outcome(rows, warnings);
    }

    /** Returns the mean product of each two coordinates over the product of their means. Only their shape is wanted, roughly. */
    private double[][] moments(Srbm solved, int[] kept, List<String> names, SolverSettings effort) {
        double[][] moments = new double[delayed.length][delayed.length];
        for (int k = 0; k < moments.length; k++) {
            Arrays.fill(moments[k], 1);
            moments[k][k] = 2;
        }
        if (solved.hasProductForm()) {
            return moments;
        }
        if (kept.length > MOST_CORRELATED) {
            warnings.add("the sojourn's distribution takes the stations' waits as independent and exponential");
            return moments;
        }
        List<Functional> readings = IntStream.range(0, kept.length)
                .boxed()
                .flatMap(i -> IntStream.rangeClosed(0, i).mapToObj(j -> product(i, j)))
                .toList();
        StationarySolution law = StationarySolver.solve(solved, names, readings, effort.rough());
        double[] means = law.values();
        for (int i = 0; i < kept.length; i++) {
            for (int j = 0; j < kept.length; j++) {
                if (means[i] * means[j] > 0) {
                    moments[kept[i]][kept[j]] = law.get(product(i, j)).value() / (means[i] * means[j]);
                }
            }
        }
        return moments;
    }

    private static Functional product(int i, int j) {
        return i == j ? Functional.power(i, 2) : Functional.product(Math.min(i, j), Math.max(i, j));
    }

    private Srbm reduce(int[] kept) {
        Srbm reduced = process.reducedTo(kept);
        List<String> names =
                Arrays.stream(kept).mapToObj(workloads.names()::get).toList();
        if (!CompletelyS.test(reduced.reflection).trap().isEmpty()
                || Recurrence.of(reduced, names).verdict() == Recurrence.Verdict.UNSTABLE) {
            throw new NoAnswerException(
                    Status.REFUSED,
                    "the bottleneck subnetwork has no stable Brownian model; bottlenecks: 0 keeps every station");
        }
        warnings.add(Bottlenecks.note(names, delayed.length));
        return reduced;
    }

    private QueueView view(int k, double mean) {
        int j = workloads.stations[k];
        Station station = network.stations().get(j);
        double wait = mean * delayed[k] / traffic.load(j);
        return new QueueView(station, traffic.offered(j), delayed[k], mean, wait, wait * traffic.stationFlow(j));
    }

    /** Scaling by Erlang's delay probability over the load makes a pool of exponential servers exact. */
    private List<Figure> stepWaits(Figure[] means) {
        double[] behindBatch = batchWaits();
        List<Figure> waits = new ArrayList<>();
        for (int s = 0; s < behindBatch.length; s++) {
            Step step = network.steps().get(s);
            double repairs =
                    step.service().mean() * (1 / network.stationOf(step).availability() - 1);
            Figure wait = ApproximateFigures.sharp(repairs + behindBatch[s]);
            int k = workloads.coordinate(s);
            waits.add(k < 0 ? wait : wait.plus(means[k].times(delayed[k] / traffic.load(step.station()))));
        }
        return waits;
    }

    /** The diffusion gives the wait of a batch's first customer. Returns what each step's visitors wait beyond that. */
    private double[] batchWaits() {
        double[] waits = new double[network.steps().size()];
        for (Source source : network.sources()) {
            Arrivals.Batch batch = source.arrivals().batch();
            double[] earlierWork = new double[delayed.length];
            for (Source.Entry entry : source.entries()) {
                int k = workloads.coordinate(entry.step());
                if (k < 0 || network.steps().get(entry.step()).service().mean() == 0) {
                    continue;
                }
                Step step = network.steps().get(entry.step());
                Station station = network.stationOf(step);
                double work = step.service().mean() / station.availability();
                double turns = 0;
                for (int i = 0; i < batch.sizes().size(); i++) {
                    double size = batch.sizes().get(i);
                    double first = size * earlierWork[k] / work;
                    turns += batch.chances().get(i)
                            * (delayed[k] * turns(first, size)
                                    + (1 - delayed[k]) * turns(first - station.servers() + 1, size));
                }
                waits[entry.step()] += turns
                        / batch.mean()
                        * work
                        / station.servers()
                        * source.rate(entry)
                        / traffic.flow(entry.step());
                earlierWork[k] += source.spread() == Source.Spread.TOGETHER ? work : 0;
            }
        }
        return waits;
    }

    /** Returns the sum of the positive ones among first, first + 1, and so on, for so many customers. */
    private static double turns(double first, double customers) {
        double skipped = Math.min(customers, Math.max(0, Math.ceil(-first)));
        return (customers - skipped) * (first + (skipped + customers - 1) / 2);
    }
}
