package orthant.jobs.format;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import orthant.engine.model.Arrivals;
import orthant.engine.model.Branch;
import orthant.engine.model.Chain;
import orthant.engine.model.CustomerClass;
import orthant.engine.model.Diffusion;
import orthant.engine.model.Law;
import orthant.engine.model.Model;
import orthant.engine.model.Network;
import orthant.engine.model.Source;
import orthant.engine.model.Station;
import orthant.engine.model.Step;

/**
 * Spells a model as one line for each of its parts, for hashing. Scenario ids must stay the same in every release:
 * never change a spelling here, and write a new key only where it differs from its default.
 */
public final class ModelText {
    private static final Map<Class<? extends Law>, String> LAWS = Map.of(
            Law.Constant.class,
            "Constant",
            Law.Exponential.class,
            "Exponential",
            Law.Gamma.class,
            "Gamma",
            Law.Hyperexponential.class,
            "Hyperexponential",
            Law.Lognormal.class,
            "Lognormal",
            Law.Weibull.class,
            "Weibull",
            Law.Uniform.class,
            "Uniform",
            Law.Triangular.class,
            "Triangular",
            Law.Empirical.class,
            "Empirical");

    private final List<String> lines = new ArrayList<>();
    private final StringBuilder line = new StringBuilder();

    private ModelText() {}

    public static List<String> lines(Model model) {
        ModelText text = new ModelText();
        if (model instanceof Network network) {
            text.network(network);
        } else if (model instanceof Diffusion diffusion) {
            text.word("diffusion").numbers(diffusion.drift()).numbers(diffusion.pull());
            diffusion.covariance().forEach(text::numbers);
            diffusion.reflection().forEach(text::numbers);
            text.end();
        } else if (model instanceof Chain chain) {
            chain.rates()
                    .forEach((from, row) -> row.forEach((to, rate) ->
                            text.word("jump").word(from).word(to).number(rate).end()));
            chain.start()
                    .forEach((state, chance) ->
                            text.word("start").word(state).number(chance).end());
            chain.target().forEach(state -> text.word("target").word(state).end());
            chain.cut().forEach(state -> text.word("cut").word(state).end());
        }
        return text.lines;
    }

    private void network(Network network) {
        network.stations().forEach(this::station);
        List<String> labels = labels(network);
        for (CustomerClass customers : network.classes()) {
            word("class")
                    .word(Objects.toString(customers.name(), ""))
                    .number(customers.priority())
                    .number(customers.population());
            word(customers.isClosed() ? labels.get(customers.start()) : "").end();
        }
        for (int s = 0; s < labels.size(); s++) {
            step(network, network.steps().get(s), labels.get(s), labels);
        }
        network.sources()
                .forEach(source -> source(
                        source,
                        Objects.toString(
                                        network.classes()
                                                .get(source.customerClass())
                                                .name(),
                                        "") + "/" + source.name(),
                        labels));
    }

    /** A step's label is its class, its name, and how many of that name come before it on the route. */
    private static List<String> labels(Network network) {
        Map<String, Integer> seen = new HashMap<>();
        List<String> labels = new ArrayList<>();
        for (Step step : network.steps()) {
            String name = step.name().length() + ":" + step.name()
                    + Objects.toString(
                            network.classes().get(step.customerClass()).name(), "");
            labels.add(seen.merge(name, 1, Integer::sum) + ":" + name);
        }
        return labels;
    }

    private void station(Station station) {
        word("station")
                .word(station.name())
                .number(station.servers())
                .word(station.discipline().name())
                .number(station.capacity())
                .number(station.blocks() ? 1 : 0)
                .number(station.initial());
        if (station.breakdowns() != null) {
            word("breakdowns")
                    .law(station.breakdowns().up())
                    .law(station.breakdowns().repair());
        }
        if (station.shifts() != null) {
            word("shifts")
                    .number(station.shifts().period())
                    .numbers(station.shifts().servers());
        }
        end();
    }

    private void step(Network network, Step step, String label, List<String> labels) {
        word("step").word(label).word(network.stationOf(step).name());
        if (step.patience() != null) {
            word("patience").law(step.patience().law()).number(step.patience().inService() ? 1 : 0);
        }
        if (step.measured() != null) {
            word("measured");
            step.measured().steps().forEach(other -> word(labels.get(other)));
            step.measured().matrix().forEach(this::numbers);
        }
        end();
        for (int b = 0; b < step.branches().size(); b++) {
            Branch branch = step.branches().get(b);
            word("branch")
                    .word(label)
                    .word(branch.exits() ? "" : labels.get(branch.target()))
                    .number(branch.share())
                    .number(step.rotates() ? b : -1)
                    .law(branch.service())
                    .end();
        }
    }

    private void source(Source source, String label, List<String> labels) {
        Arrivals arrivals = source.arrivals();
        word("source")
                .word(label)
                .word(source.spread().name())
                .law(arrivals.gap())
                .numbers(arrivals.batch().sizes())
                .numbers(arrivals.batch().chances());
        if (arrivals.profile() != null) {
            word("profile")
                    .number(arrivals.profile().period())
                    .numbers(arrivals.profile().factors());
        }
        end();
        for (int e = 0; e < source.entries().size(); e++) {
            Source.Entry entry = source.entries().get(e);
            word("entry")
                    .word(label)
                    .word(labels.get(entry.step()))
                    .number(entry.share())
                    .number(source.spread() == Source.Spread.ROTATION ? e : -1)
                    .end();
        }
    }

    private ModelText law(Law law) {
        word(name(law));
        if (law instanceof Law.Uniform uniform) {
            return number(uniform.min()).number(uniform.max());
        }
        if (law instanceof Law.Triangular triangular) {
            return number(triangular.min()).number(triangular.mode()).number(triangular.max());
        }
        return law instanceof Law.Empirical empirical
                ? numbers(empirical.values())
                : number(law.mean()).number(law.scv());
    }

    /** These are literals, so that renaming a class changes no id. */
    private static String name(Law law) {
        String name = LAWS.get(law.getClass());
        if (name == null) {
            throw new IllegalStateException("scenario ids have no spelling for " + law);
        }
        return name;
    }

    private ModelText word(String word) {
        line.append(word.length()).append(':').append(word);
        return this;
    }

    /** Writes the bits, because JDKs differ in how they print a double. */
    private ModelText number(double number) {
        line.append('#')
                .append(Long.toHexString(Double.doubleToLongBits(number)))
                .append(' ');
        return this;
    }

    private ModelText numbers(List<? extends Number> numbers) {
        number(numbers.size());
        numbers.forEach(number -> number(number.doubleValue()));
        return this;
    }

    private void end() {
        lines.add(line.toString());
        line.setLength(0);
    }
}
