package orthant.jobs.format;

import java.util.List;
import java.util.function.BiFunction;
import orthant.engine.model.ClassBuilder;
import orthant.engine.model.Law;
import orthant.engine.model.Patience;
import orthant.engine.model.Step;
import orthant.jobs.yaml.Node;

/** The keys of a step. */
final class StepFormat {
    /** A step under construction: its class's builder, and its name there. */
    private record Declared(ClassBuilder owner, String name) {}

    /** One of the builder's methods that set something of a named step. */
    private interface Setter<V> {
        void set(ClassBuilder owner, String step, V value);
    }

    static final Key<Law> SERVICE = Key.of("service", LawFormat.LAW, "The service time.");
    static final Key<Patience> PATIENCE =
            Key.of("patience", LawFormat.PATIENCE, "How long a customer waits at one visit before it leaves.");

    /** Read and spelled in this order. A new key goes last, with {@link Key#heldIn}. */
    private static final List<Field.Settable<Declared, Step, ?>> KEYS = List.of(
            Key.of("station", Shape.NAME, "Defaults to the step's name.")
                    .spelledBy((Step step, Spelling text) -> text.station(step.station()))
                    .setBy(call((owner, step, station) -> owner.step(step, station, null, null))),
            SERVICE.<Step>resolved().setBy(call(ClassBuilder::service)),
            PATIENCE.heldIn(Step::patience).setBy(call(ClassBuilder::patience)),
            Key.of(
                            "service_if_next",
                            LawFormat.LAW.byName(),
                            "The service time of those who go on to a step, or to exit.")
                    .<Step>resolved()
                    .setBy(call(
                            (owner, step, laws) -> laws.forEach((next, law) -> owner.serviceIfNext(step, next, law)))));

    static final List<Field<Step, ?>> FIELDS = Field.of(KEYS);
    static final Part PART = Part.of("step", FIELDS);

    private StepFormat() {}

    private static <V> BiFunction<Declared, V, Declared> call(Setter<V> setter) {
        return (step, value) -> {
            setter.set(step.owner(), step.name(), value);
            return step;
        };
    }

    static void read(String name, Node node, Values values, ClassBuilder builder) {
        PART.check(node)
                .build(() ->
                        Field.readAll(KEYS, new Declared(builder.step(name, name, null, null), name), node, values));
    }
}
