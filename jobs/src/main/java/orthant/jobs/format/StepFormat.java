package orthant.jobs.format;

import java.util.Comparator;
import java.util.List;
import java.util.Map;
import orthant.engine.model.Batching;
import orthant.engine.model.ClassBuilder;
import orthant.engine.model.Patience;
import orthant.engine.model.Step;
import orthant.engine.model.StepBuilder;
import orthant.engine.model.StepRules;
import orthant.jobs.yaml.Node;

/** The keys of a step. */
final class StepFormat {
    /** A fork as it is written. */
    private record Forking(Map<String, Double> to, int waitFor, boolean keepsServer) {}

    private static final Shape<Map<String, Double>> AMOUNTS = Shape.NUMBER.byName();
    private static final Key<Map<String, Double>> TO =
            Key.required("to", AMOUNTS, "The tasks sent to each step: a whole number, or a chance below 1.");
    private static final Key<Integer> WAIT_FOR = Key.of("wait_for", Shape.WHOLE, "The tasks to wait for. Default all.");
    private static final Key<Boolean> KEEP_SERVER =
            Key.of("keep_server", Shape.FLAG, "Whether the customer holds its server meanwhile.");
    private static final Shape<Forking> FORK = Shape.of(
            "fork",
            List.of(TO.resolved(), WAIT_FOR.resolved(), KEEP_SERVER.resolved()),
            (node, values) -> new Forking(
                    TO.get(node, values),
                    WAIT_FOR.find(node, values).orElse(StepRules.Fork.ALL),
                    KEEP_SERVER.find(node, values).orElse(false)));

    private static final Key<Integer> MIN =
            Key.of("min", Shape.WHOLE, "A free server starts when so many of a family wait. Default 1.");
    private static final Key<Integer> MAX = Key.of("max", Shape.WHOLE, "It takes at most so many. Defaults to min.");
    private static final Key<Double> MAX_WAIT =
            Key.of("max_wait", Shape.TIME, "It also starts when the oldest has waited so long.");
    private static final Shape<Batching> BATCHING = Shape.of(
            "batching",
            List.of(
                    MIN.alwaysHeldIn(Batching::min),
                    MAX.alwaysHeldIn(Batching::max),
                    MAX_WAIT.alwaysHeldIn(Batching::maxWait)),
            (node, values) -> {
                int min = MIN.find(node, values).orElse(1);
                return new Batching(
                        min,
                        MAX.find(node, values).orElse(min),
                        MAX_WAIT.find(node, values).orElse(Double.POSITIVE_INFINITY));
            });

    static final Key<Batching> BATCH = Key.of("batch", BATCHING, "Serves several of a family in one service time.");
    static final Key<ServiceFormat.Service> SERVICE = Key.of("service", ServiceFormat.SERVICE, "The service time.");
    static final Key<Patience> PATIENCE =
            Key.of("patience", LawFormat.PATIENCE, "How long a customer waits at one visit before it leaves.");

    /** Read and spelled in this order. A new key goes last, with {@link Key#heldIn}. */
    private static final List<Field.Settable<StepBuilder, Step, ?>> KEYS = List.of(
            Key.of("station", Shape.NAME.oneOrMore(), "Defaults to the step's name. Any of a list may serve it.")
                    .spelledBy((Step step, Spelling text) ->
                            spellSteps("or", step.rules().alternatives(), text.station(step.station())))
                    .setBy(StepBuilder::stations),
            SERVICE.spelledBy(ServiceFormat::spellProfile)
                    .setBy((step, service) -> step.service(service.law()).serviceProfile(service.profile())),
            PATIENCE.heldIn(Step::patience).setBy(StepBuilder::patience),
            Key.of(
                            "service_if_next",
                            LawFormat.LAW.byName(),
                            "The service time of those who go on to a step, or to exit.")
                    .<Step>resolved()
                    .setBy((step, laws) -> {
                        laws.forEach(step::serviceIfNext);
                        return step;
                    }),
            Key.of("keep_until", Shape.NAME, "The customer keeps this server until it has finished that step, or exit.")
                    .heldIn((Step step) -> step.rules().keepUntil())
                    .setBy(StepBuilder::keepUntil),
            Key.of("also_needs", Shape.NAME.oneOrMore(), "Stations of which the service also takes a server.")
                    .spelledBy((Step step, Spelling text) ->
                            spellSteps("also_needs", step.rules().alsoNeeds(), text))
                    .setBy(StepBuilder::alsoNeeds),
            Key.of("fork", FORK, "Tasks that are sent out after the service.")
                    .spelledBy(StepFormat::spellFork)
                    .setBy((step, fork) -> step.fork(fork.to(), fork.waitFor(), fork.keepsServer())),
            Key.of("if_gives_up", AMOUNTS, "The shares of those who give up that go to other steps.")
                    .spelledBy((Step step, Spelling text) ->
                            spellOnward("if_gives_up", step.rules().ifGivesUp(), text))
                    .setBy(StepBuilder::ifGivesUp),
            Key.of("if_full", AMOUNTS, "The shares of those who balk or are turned away that go to other steps.")
                    .spelledBy((Step step, Spelling text) ->
                            spellOnward("if_full", step.rules().ifFull(), text))
                    .setBy(StepBuilder::ifFull),
            Key.of("max_tries", Shape.WHOLE, "A customer leaves when it has failed here so many times.")
                    .heldIn((Step step) -> step.rules().maxTries(), 0)
                    .setBy(StepBuilder::maxTries),
            Key.of("work_goes_on", Shape.FLAG, "Whether the work of a customer who gives up is still done.")
                    .heldIn((Step step) -> step.rules().workGoesOn(), false)
                    .setBy(StepBuilder::workGoesOn),
            Key.of("family", Shape.NAME, "What a batch or a setup is shared by.")
                    .heldIn((Step step) -> step.rules().family())
                    .setBy(StepBuilder::family),
            Key.of("priority", Shape.WHOLE, "In place of the class's.")
                    .heldIn((Step step) -> step.rules().priority(), 0)
                    .setBy(StepBuilder::priority),
            Key.of("weight", Shape.NUMBER, "The step's weight at a sharing station. Default 1.")
                    .heldIn((Step step) -> step.rules().weight(), 1.0)
                    .setBy(StepBuilder::weight),
            BATCH.heldIn((Step step) -> step.rules().batching()).setBy(StepBuilder::batching));

    static final List<Field<Step, ?>> FIELDS = Field.of(KEYS);
    static final Part PART = Part.of("step", FIELDS);

    private StepFormat() {}

    private static void spellSteps(String key, List<Integer> steps, Spelling text) {
        steps.forEach(step -> text.word(key).step(step));
    }

    /** The order in the file means nothing, so it is not spelled. */
    private static void spellOnward(String key, List<StepRules.Onward> onward, Spelling text) {
        onward.stream()
                .sorted(Comparator.comparing(to -> text.label(to.step())))
                .forEach(to -> text.word(key).step(to.step()).number(to.amount()));
    }

    private static void spellFork(Step step, Spelling text) {
        StepRules.Fork fork = step.rules().fork();
        if (fork != null) {
            spellOnward("fork", fork.tasks(), text);
            text.number(fork.waitFor()).flag(fork.keepsServer());
        }
    }

    static void read(String name, Node node, Values values, ClassBuilder builder) {
        PART.check(node).build(() -> Field.readAll(KEYS, builder.step(name), node, values));
    }
}
