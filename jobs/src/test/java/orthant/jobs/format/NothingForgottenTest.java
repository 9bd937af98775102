package orthant.jobs.format;

import static org.assertj.core.api.Assertions.assertThat;

import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import orthant.engine.model.Feature;
import orthant.engine.model.Law;
import orthant.engine.model.Model;
import orthant.engine.model.Network;
import orthant.engine.model.Source;
import orthant.engine.model.Station;
import orthant.jobs.study.Design;
import orthant.jobs.study.Scenario;
import orthant.jobs.study.Study;
import orthant.jobs.yaml.Node;

/** Fails when something is added to the model and forgotten in the reader, in the hash or in {@link Feature}. */
class NothingForgottenTest {
    private static final List<Design> DESIGNS = Examples.all().stream()
            .map(example -> Study.parse("m.yaml", example.text()).designs().get(0))
            .toList();
    private static final List<Model> MODELS =
            DESIGNS.stream().map(design -> design.own().model()).toList();
    private static final Map<String, Set<Object>> VALUES = Components.values(MODELS);

    /** These repeat a step's branches, which are hashed. */
    private static final Set<String> DERIVED = Set.of("Step.service", "Mixture.branches");

    /**
     * The components that need no feature of their own, besides the laws': every method reads them, or every method
     * that covers the feature which they describe. Add one only together with the feature that it belongs to.
     */
    private static final Set<String> UNDERSTOOD = Set.of(
            "Station.name",
            "Station.initial",
            "Breakdowns.up",
            "Breakdowns.repair",
            "Shifts.period",
            "Shifts.servers",
            "CustomerClass.name",
            "CustomerClass.priority",
            "CustomerClass.population",
            "CustomerClass.start",
            "Step.name",
            "Step.customerClass",
            "Step.branches",
            "Branch.target",
            "Branch.share",
            "Branch.service",
            "Patience.law",
            "Patience.inService",
            "FlowCovariance.steps",
            "FlowCovariance.matrix",
            "Source.name",
            "Source.customerClass",
            "Source.spread",
            "Entry.step",
            "Entry.share",
            "Arrivals.gap",
            "Batch.chances",
            "Profile.period",
            "Profile.factors",
            "Diffusion.drift",
            "Diffusion.covariance",
            "Diffusion.reflection",
            "Chain.rates",
            "Chain.start",
            "Chain.target",
            "Station.balance",
            "Batching.min",
            "Batching.max",
            "Batching.maxWait",
            "Fork.tasks",
            "Fork.waitFor",
            "Fork.keepsServer",
            "Onward.step",
            "Onward.amount",
            "StepRules.maxTries",
            "StepRules.family",
            "Modulation.factors",
            "Modulation.switching",
            "Chain.cut");

    @Test
    void theExamplesSetEveryComponentThroughAFile() {
        assertThat(Components.names())
                .filteredOn(name -> VALUES.getOrDefault(name, Set.of()).size() < 2)
                .as("components that take fewer than two values in scenario-ids.txt: declare the key, and add examples")
                .isEmpty();
        assertThat(Components.types().stream()
                        .filter(Class::isEnum)
                        .<Object>flatMap(type -> Arrays.stream(type.getEnumConstants())))
                .filteredOn(constant -> VALUES.values().stream().noneMatch(seen -> seen.contains(constant)))
                .as("constants that no example in scenario-ids.txt has")
                .isEmpty();
    }

    @Test
    void everyComponentChangesTheHashedText() {
        assertThat(Components.names())
                .filteredOn(name -> !DERIVED.contains(name) && !changes(name, ModelText::lines))
                .as("components that scenario ids ignore: say in the key's declaration where it is held")
                .isEmpty();
    }

    @Test
    void everyComponentIsAFeatureOrKnownToNeedNone() {
        List<String> laws = Arrays.stream(Law.class.getPermittedSubclasses())
                .map(Class::getSimpleName)
                .toList();
        assertThat(Components.names())
                .filteredOn(name -> !UNDERSTOOD.contains(name) && !laws.contains(name.substring(0, name.indexOf('.'))))
                .filteredOn(name -> !changes(name, model -> Feature.of(model).keySet()))
                .as("components that every method would ignore: add a Feature")
                .isEmpty();
    }

    /** A new discipline, say, must not pass for first come, first served. */
    @Test
    void everyConstantHasFeaturesOfItsOwn() {
        assertThat(Source.Spread.values())
                .as("the spreads that LINKED_ARRIVALS stands for")
                .hasSize(3);
        assertThat(Station.Balance.values())
                .as("the rules that REPLICAS stands for")
                .hasSize(4);
        VALUES.forEach((name, seen) -> {
            if (!UNDERSTOOD.contains(name) && seen.stream().anyMatch(value -> value instanceof Enum)) {
                assertThat(MODELS)
                        .as("a model whose features tell the values of " + name + " apart")
                        .anyMatch(model -> seen.stream()
                                        .flatMap(constant -> Components.changed(model, name, constant)
                                                .limit(1))
                                        .map(changed ->
                                                Feature.of((Model) changed).keySet())
                                        .distinct()
                                        .count()
                                == seen.size());
            }
        });
    }

    @Test
    void aNetworkHoldsNothingButItsPartsAndWhatFollowsFromThem() {
        assertThat(Arrays.stream(Network.class.getDeclaredFields())
                        .filter(field -> !Modifier.isStatic(field.getModifiers()))
                        .map(field -> field.getName())
                        .filter(name -> !Components.OF_A_NETWORK.contains(name)))
                .containsExactlyInAnyOrder("traffic", "stepsAt", "plan", "unused", "features", "stability");
    }

    @Test
    void aCopyDropsNothing() {
        for (Model model : MODELS) {
            if (model instanceof Network network) {
                assertThat(ModelText.lines(network.toBuilder().build())).isEqualTo(ModelText.lines(network));
                network.stations()
                        .forEach(station -> assertThat(station.withInitial(station.initial()))
                                .isEqualTo(station));
            }
        }
    }

    private static boolean changes(String component, Function<Model, Object> view) {
        return MODELS.stream()
                .anyMatch(model -> VALUES.getOrDefault(component, Set.of()).stream()
                        .flatMap(value -> Components.changed(model, component, value))
                        .anyMatch(changed -> {
                            try {
                                return !view.apply((Model) changed).equals(view.apply(model));
                            } catch (IndexOutOfBoundsException fromAnotherNetwork) {
                                return false;
                            }
                        }));
    }

    /** A key is read if some example becomes another model, or an error, without it. */
    @Test
    void everyKeyOfAModelIsRead() {
        Set<Key<?>> read = new HashSet<>();
        DESIGNS.forEach(design -> dropEachKey(design, StudyFormat.TOP, design.root(), root -> root, read));
        assertThat(Stream.of(
                                StationFormat.PART,
                                ClassFormat.PART,
                                DirectFormat.DIFFUSION.form(),
                                DirectFormat.CHAIN.form())
                        .flatMap(SchemaTest::parts)
                        .flatMap(part -> part.keys().stream()
                                .filter(key -> !read.contains(key))
                                .map(key -> part.name() + "." + key.name())))
                .as("keys that are accepted, but change no example in scenario-ids.txt")
                .isEmpty();
    }

    private static void dropEachKey(
            Design design, Form form, Node node, UnaryOperator<Node> intoRoot, Set<Key<?>> read) {
        if (form instanceof Form.MapOf map) {
            node.entries()
                    .forEach((name, value) -> dropEachKey(
                            design, map.value(), value, inner -> intoRoot.apply(node.with(name, inner)), read));
        } else if (form instanceof Form.ListOf list && node instanceof Node.Items items) {
            items.values()
                    .forEach(item -> dropEachKey(
                            design,
                            list.item(),
                            item,
                            inner -> {
                                List<Node> copy = new ArrayList<>(items.values());
                                copy.set(copy.indexOf(item), inner);
                                return intoRoot.apply(new Node.Items(node.place(), copy));
                            },
                            read));
        } else if (form instanceof Form.AnyOf any) {
            any.choices().stream()
                    .filter(choice -> node instanceof Node.Entries != choice instanceof Form.ListOf
                            && !(node instanceof Node.Text))
                    .forEach(choice -> dropEachKey(design, choice, node, intoRoot, read));
        } else if (form instanceof Part part) {
            for (Key<?> key : part.keys()) {
                if (key.isIn(node) && !List.of("time_unit", "parameters").contains(key.name())) {
                    Scenario without = design.withRoot(intoRoot.apply(node.without(key.name())))
                            .own();
                    if (without.fault().isPresent()
                            || !ModelText.lines(without.model())
                                    .equals(ModelText.lines(design.own().model()))) {
                        read.add(key);
                    }
                    dropEachKey(
                            design,
                            key.shape().form(),
                            key.at(node),
                            inner -> intoRoot.apply(node.with(key.name(), inner)),
                            read);
                }
            }
        }
    }
}
