package orthant.jobs.sensitivity;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import orthant.engine.method.Figure;
import orthant.engine.method.Kind;
import orthant.engine.method.Monitor;
import orthant.engine.method.Outcome;
import orthant.engine.method.Status;
import orthant.jobs.study.Design;
import orthant.jobs.study.DesignEdits;
import orthant.jobs.study.MethodEntry;
import orthant.jobs.study.Sample;
import orthant.jobs.study.Study;
import orthant.jobs.study.Target;
import orthant.jobs.yaml.Node;
import orthant.jobs.yaml.Place;

/** Works out how much each parameter of one model matters to one figure. */
public final class Sensitivity {
    private static final int LEAST_DRAWS = 32;
    private static final int MOST_SOLVES = 1_000_000;

    private record Shares(Ranking.Effect firstOrder, Ranking.Effect total) {}

    private final Response response;
    private final Monitor monitor;
    private final List<String> notes = new ArrayList<>();

    private Sensitivity(Response response) {
        this.response = response;
        monitor = response.monitor();
    }

    /**
     * Ranks a study's parameters.
     *
     * @param figure the keys that name the figure, as in a target
     * @param method null for the file's first
     */
    public static Ranking rank(Study study, Map<String, String> figure, @Nullable String method, Monitor monitor) {
        Design design = study.designs().get(0);
        if (study.designs().size() > 1 || study.parameters().isEmpty()) {
            throw design.root()
                    .fault(
                            study.designs().size() > 1
                                    ? "sensitivity is for one model, but this file names "
                                            + study.designs().size()
                                    : "the file has no parameters to rank; name its inputs under parameters, as in {demand: 12/h}");
        }
        Place place = Place.of("the command line", 0);
        Map<String, Node> keys = new LinkedHashMap<>();
        figure.forEach((key, text) -> keys.put(key, new Node.Text(place, text)));
        Target target = Target.figure(new Node.Entries(place, keys), design.own());
        MethodEntry entry = design.methods().stream()
                .filter(listed -> method == null || listed.label().equals(method))
                .findFirst()
                .orElseGet(() -> MethodEntry.plain(Objects.requireNonNull(method), place));
        return new Sensitivity(new Response(
                        DesignEdits.withPoints(design, design.own().outputs(), List.of(target)),
                        target,
                        entry,
                        monitor))
                .rank(study.name());
    }

    private Ranking rank(String study) {
        Design design = response.design();
        design.own().request(response.method());
        Outcome outcome = response.solve(Map.of());
        Figure own = response.in(outcome)
                .orElseThrow(() -> design.root()
                        .fault("there is no " + response.figure().describe() + " at the parameters' own values ("
                                + response.whyNot(outcome) + "); --method chooses another method"));
        if (outcome.status() != Status.SOLVED) {
            notes.add("At the parameters' own values the method ended " + response.whyNot(outcome) + ".");
        }
        Map<String, Shares> shares = Sample.of(design).map(this::sobol).orElse(Map.of());
        Map<String, Double> parameters = design.values(Map.of()).all();
        List<Ranking.Input> inputs = new ArrayList<>();
        parameters.forEach((name, value) -> {
            monitor.progress((double) inputs.size() / parameters.size(), "of the elasticities");
            Optional<Elasticity> elasticity = Elasticity.of(response, name, value);
            Optional<Shares> share = Optional.ofNullable(shares.get(name));
            if (elasticity.isEmpty()) {
                notes.add(
                        name
                                + " has no elasticity, because it or the figure is 0, or no value beside its own has the figure.");
            }
            inputs.add(new Ranking.Input(
                    name,
                    value,
                    elasticity.map(Elasticity::from).orElse(null),
                    elasticity.map(Elasticity::to).orElse(null),
                    elasticity.map(Elasticity::effect).orElse(null),
                    share.map(Shares::firstOrder).orElse(null),
                    share.map(Shares::total).orElse(null)));
        });
        monitor.progress(1, "of the elasticities");
        inputs.sort(Comparator.comparingDouble((Ranking.Input input) -> -size(input.total()))
                .thenComparingDouble(input -> -size(input.elasticity())));
        if (own.kind() == Kind.APPROXIMATION || own.kind() == Kind.CALIBRATED) {
            notes.add(
                    "The effects are those of an approximation, whose own error no interval covers. --method simulation checks them.");
        }
        return new Ranking(
                study,
                response.figure().describe(),
                response.method().label(),
                own.value(),
                own.kind().label(),
                shares.isEmpty() ? 0 : Sample.of(design).orElseThrow().size(),
                inputs,
                notes);
    }

    private static double size(Ranking.@Nullable Effect effect) {
        return effect == null ? -1 : Math.abs(effect.value());
    }

    private Map<String, Shares> sobol(Sample sample) {
        List<String> names = sample.parameters();
        int most = MOST_SOLVES / (names.size() + 2);
        if (sample.size() < LEAST_DRAWS || sample.size() > most) {
            notes.add("Sobol indices need a sample with a count from " + LEAST_DRAWS + " to " + most + ", but it is "
                    + sample.size() + ".");
            return Map.of();
        }
        Sample twin = sample.twin();
        List<double[]> figures = new ArrayList<>();
        for (List<String> swapped : Stream.concat(
                        Stream.of(List.<String>of(), names), names.stream().map(List::of))
                .toList()) {
            monitor.progress(figures.size() / (names.size() + 2.0), "of the Sobol indices");
            List<Map<String, Double>> points = IntStream.range(0, sample.size())
                    .mapToObj(i -> mix(sample.draw(i), twin.draw(i), swapped))
                    .toList();
            double[] values = response.at(points);
            int[] blank = IntStream.range(0, values.length)
                    .filter(i -> !Double.isFinite(values[i]))
                    .toArray();
            if (blank.length > 0) {
                notes.add("There are no Sobol indices, because " + blank.length + " of " + values.length
                        + " draws have no figure (" + response.whyNot(response.solve(points.get(blank[0])))
                        + "). Narrow the sample, with min and max on a law.");
                return Map.of();
            }
            figures.add(values);
        }
        SobolIndices indices = new SobolIndices(figures.get(0), figures.get(1));
        if (!indices.varies()) {
            notes.add("There are no Sobol indices, because the figure is the same in every draw.");
            return Map.of();
        }
        if (response.isSimulated()) {
            notes.add("The total indices include some of the simulation's noise. A finer precision lessens it.");
        }
        Map<String, Shares> shares = new LinkedHashMap<>();
        for (String name : names) {
            double[] mixed = figures.get(2 + shares.size());
            shares.put(name, new Shares(indices.firstOrder(mixed), indices.total(mixed)));
        }
        return shares;
    }

    private static Map<String, Double> mix(Map<String, Double> draw, Map<String, Double> other, List<String> swapped) {
        swapped.forEach(name -> draw.put(name, other.get(name)));
        return draw;
    }
}
