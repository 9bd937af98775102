package orthant.engine;

import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import orthant.engine.method.Metric;
import orthant.engine.method.Scope;
import orthant.engine.model.Arrivals;
import orthant.engine.model.Batching;
import orthant.engine.model.Chain;
import orthant.engine.model.ClassBuilder;
import orthant.engine.model.Diffusion;
import orthant.engine.model.Feature;
import orthant.engine.model.Law;
import orthant.engine.model.Model;
import orthant.engine.model.Modulation;
import orthant.engine.model.Network;
import orthant.engine.model.NetworkBuilder;
import orthant.engine.model.Patience;
import orthant.engine.model.Setups;
import orthant.engine.model.Source;
import orthant.engine.model.Station;
import orthant.engine.model.StepBuilder;
import orthant.engine.model.StepRules;

/**
 * A small model with a feature, and a figure of it from a closed form. Ignoring the feature would move the figure by
 * more than a tenth.
 *
 * @param fluid the first station's throughput in the fluid limit, or a diffusion's resting point
 */
record FeatureExample(
        Model model, Metric metric, Scope scope, @Nullable Double point, double truth, double fluid) {
    private static final Law ONE = Law.of(1, 1);
    private static final Station A = Station.of("a", 1);
    private static final Scope AT_A = Scope.ofStation("a");
    private static final Arrivals POISSON = Arrivals.of(0.8, 1);

    /** The switch has no default, so a new feature does not compile until it has an example. */
    static FeatureExample of(Feature feature) {
        return switch (feature) {
            // M/M/1 at load 0.8.
            case NETWORK -> sojourn(one(A, ONE, POISSON), 5);
            // Reflected Brownian motion has the mean variance / (2 |drift|); with pull and no drift it is half-normal.
            case DIFFUSION -> diffusion(-1, 0, 1);
            case PULL -> diffusion(0, 1, Math.sqrt(2 / Math.PI));
            case CHAIN ->
                new FeatureExample(
                        new Chain(Map.of("a", Map.of("done", 2.0)), Map.of("a", 1.0), List.of("done"), List.of()),
                        Metric.SOJOURN_CDF,
                        Scope.NETWORK,
                        1.0,
                        1 - Math.exp(-2),
                        Double.NaN);
            case DELAY -> sojourn(one(A.withServers(Station.UNLIMITED), ONE, POISSON), 1);
            // Cobham's formula; under pre-emption the first class has an M/M/1 queue to itself.
            case PRIORITY -> ranked(Station.Discipline.PRIORITY, 1 + 0.8 / 0.6);
            case PREEMPTIVE -> ranked(Station.Discipline.PREEMPTIVE, 1 / 0.6);
            // Processor sharing is insensitive to the law, where M/D/1 would give 3.
            case SHARING -> sojourn(one(A.withDiscipline(Station.Discipline.SHARING), Law.of(1, 0), POISSON), 5);
            // M/M/1/2: those admitted find nobody or one, in the ratio 1 to 0.8.
            case CAPACITY -> sojourn(one(A.withCapacity(2, false), ONE, POISSON), (1 + 0.8 * 2) / 1.8);
            // Two stations without buffers, all rates 1: the five states have weights 2, 3, 2, 1 and 1.
            case BLOCKING ->
                number(
                        pair(A.withCapacity(1, false), Station.of("b", 1).withCapacity(1, true))
                                .arrivals("a", Arrivals.of(1, 1))
                                .routing("a", "b", 1),
                        (3 + 2 + 2 * 2) / 9.0,
                        Double.NaN);
            // Pollaczek-Khinchine on the completion time, whose moments are 10/9 and 218/81 (Gaver).
            case BREAKDOWNS ->
                new FeatureExample(
                        one(A.withBreakdowns(Law.of(9, 1), ONE), ONE, Arrivals.of(0.72, 1))
                                .build(),
                        Metric.MEAN_SOJOURN,
                        AT_A,
                        null,
                        10.0 / 9 + 0.72 * 218 / 81 / 0.4,
                        0.72);
            // With ample servers every other unit of time, a service of 0.5 is held up by 0.5 on average.
            case SHIFTS ->
                sojourn(one(A.withShifts(new Station.Shifts(2, List.of(0, 100))), Law.of(0.5, 0), POISSON), 1);
            // Where patience and service have one rate, the number present is that of M/M/infinity.
            case PATIENCE ->
                number(
                        Network.builder()
                                .station(A.withServers(20), ONE, new Patience(ONE, false))
                                .customers()
                                .arrivals("a", Arrivals.of(22, 1)),
                        22,
                        20);
            // A cycle of two equal exponential stations with N customers takes N + 1.
            case POPULATION ->
                new FeatureExample(
                        pair(A, Station.of("b", 1))
                                .population(3, "a")
                                .route(List.of("a", "b"))
                                .build(),
                        Metric.MEAN_SOJOURN,
                        Scope.NETWORK,
                        null,
                        4,
                        Double.NaN);
            // Batches of size k multiply the sojourn of M/M/1 by (k + 1) / 2, and so do two streams in step.
            case BATCH ->
                sojourn(
                        one(A, ONE, new Arrivals(Law.of(2.5, 1), new Arrivals.Batch(List.of(2), List.of(1.0)), null)),
                        7.5);
            case LINKED_ARRIVALS ->
                sojourn(
                        Network.builder()
                                .station(A, ONE, null)
                                .customers()
                                .step("twin", "a", null, null)
                                .arrivals(
                                        "both",
                                        Arrivals.of(0.4, 1),
                                        new TreeMap<>(Map.of("a", 1.0, "twin", 1.0)),
                                        Source.Spread.TOGETHER),
                        7.5);
            // Little's law at a pure delay, with a mean factor of 2.
            case PROFILE ->
                number(
                        one(
                                A.withServers(Station.UNLIMITED),
                                ONE,
                                new Arrivals(
                                        Law.of(2.5, 1),
                                        Arrivals.Batch.SINGLE,
                                        new Arrivals.Profile(4, List.of(1.0, 3.0)))),
                        0.8,
                        0.8);
            // Every other one of a Poisson stream makes E2/M/1, whose root solves s^2 - 4.2 s + 2.56 = 0.
            case ROTATION ->
                sojourn(
                        pair(A, Station.of("b", Station.UNLIMITED))
                                .arrivals("b", Arrivals.of(1.6, 1))
                                .routing("b", "a", 0.5)
                                .rotation("b"),
                        1 / (1 - (4.2 - Math.sqrt(7.4)) / 2));
            // Pollaczek-Khinchine, with the second moments 1.25 and 4.
            case LINKED_ROUTING ->
                sojourn(
                        pair(A, Station.of("b", Station.UNLIMITED))
                                .arrivals("a", POISSON)
                                .routing("a", "b", 0.5)
                                .serviceIfNext("a", "b", Law.of(0.5, 0))
                                .serviceIfNext("a", ClassBuilder.EXIT, Law.of(1.5, 0)),
                        1 + 2 * 1.25);
            case MEASURED ->
                sojourn(
                        one(A, ONE, POISSON).measured("a", List.of("a"), List.of(1.0), List.of(List.of(3.0))),
                        1 + 2 * 4);
            // By hand: the last of four who come together.
            case LIFO -> lastOfFour(Station.Discipline.LIFO, 1, 2);
            case RANDOM_ORDER -> lastOfFour(Station.Discipline.RANDOM, 1, 3);
            case SHORTEST_FIRST -> lastOfFour(Station.Discipline.SHORTEST, 0.5, 1.5);
            case LONGEST_FIRST -> lastOfFour(Station.Discipline.LONGEST, 2, 3);
            case RESTART -> restart();
            // As for shifts, but only those who come off duty wait.
            case SHIFT_FINISH ->
                sojourn(one(A.withShifts(new Station.Shifts(2, List.of(0, 100), true)), Law.of(0.5, 0), POISSON), 0.75);
            // Two exponential kinds are one of twice the rate, as for breakdowns.
            case BREAKDOWN_KINDS ->
                sojourn(
                        one(
                                A.withBreakdownKinds(
                                        Collections.nCopies(2, new Station.Breakdowns(Law.of(18, 1), ONE))),
                                ONE,
                                Arrivals.of(0.72, 1)),
                        10.0 / 9 + 0.72 * 218 / 81 / 0.4);
            // White and Christie's queue with interruptions, from its Markov chain.
            case CALENDAR_BREAKDOWNS ->
                sojourn(
                        one(
                                A.withBreakdowns(new Station.Breakdowns(Law.of(20, 1), Law.of(4, 1), true, false)),
                                ONE,
                                Arrivals.of(0.5, 1)),
                        14.0 / 3);
            // A stop after every job makes M/D/1 with a service of 2, of which the customer stays for 1.
            case MAINTENANCE ->
                sojourn(
                        one(
                                A.withBreakdowns(new Station.Breakdowns(Law.of(0.5, 0), Law.of(1, 0), false, true)),
                                Law.of(1, 0),
                                Arrivals.of(0.4, 1)),
                        5);
            // Neuts's general bulk service, from its Markov chain.
            case BATCH_SERVICE ->
                sojourn(
                        one(A.withBatching(new Batching(2, 3, Double.POSITIVE_INFINITY)), ONE, Arrivals.of(2.1, 1)),
                        2.9790702123393);
            // Pollaczek-Khinchine: half of the services follow a setup, whatever came before.
            case SETUP ->
                sojourn(
                        one(A.withSetups(Setups.NONE.withTime(Law.of(0.8, 1))), ONE, Arrivals.of(0.25, 1))
                                .step("other", "a", null, null)
                                .arrivals("other", Arrivals.of(0.25, 1)),
                        64.0 / 15);
            // Each copy is M/M/1 at load 0.4.
            case REPLICAS -> sojourn(one(A.withReplicas(2, Station.Balance.RANDOM), ONE, POISSON), 1 / 0.6);
            // Nobody joins one who waits, which makes M/M/1/2.
            case BALKING -> sojourn(one(A.withBalking(Map.of(1, 1.0)), ONE, POISSON), (1 + 0.8 * 2) / 1.8);
            // The server is taken for both services, which makes M/E2/1 at load 0.6.
            case KEPT_SERVER ->
                sojourn(
                        pair(A, Station.of("b", 1))
                                .arrivals("a", Arrivals.of(0.3, 1))
                                .routing("a", "b", 1)
                                .step("a")
                                .keepUntil("b")
                                .customers(),
                        2 + 0.3 * 6 / 0.8);
            // One operator makes two machines M/M/1.
            case ALSO_NEEDS ->
                sojourn(
                        pair(A.withServers(2), Station.of("b", 1))
                                .arrivals("a", POISSON)
                                .step("a")
                                .alsoNeeds(List.of("b"))
                                .customers(),
                        5);
            // Two servers who take from one line are M/M/2.
            case SKILLS ->
                trip(
                        pair(A, Station.of("b", 1))
                                .arrivals("a", Arrivals.of(1.6, 1))
                                .step("a")
                                .stations(List.of("a", "b"))
                                .customers(),
                        1 / 0.36);
            // Nelson and Tantawi: (12 - load) / 8 times the sojourn of M/M/1.
            case FORK ->
                trip(
                        pair(A, Station.of("b", 1))
                                .arrivals("split", Arrivals.of(0.6, 1))
                                .step("split")
                                .fork(new TreeMap<>(Map.of("a", 1.0, "b", 1.0)), StepRules.Fork.ALL, false)
                                .customers(),
                        11.4 / 8 * 2.5);
            // The M/M/1 retrial queue waits load / (1 - load) times a service and a pause.
            case RETRY ->
                trip(
                        pair(A.withCapacity(1, false), Station.of("b", Station.UNLIMITED))
                                .arrivals("a", Arrivals.of(0.5, 1))
                                .routing("b", "a", 1)
                                .step("a")
                                .ifFull(Map.of("b", 1.0))
                                .customers(),
                        3);
            // The station is M/M/1, though every caller has long gone.
            case ORPHANED_WORK ->
                sojourn(
                        one(A, ONE, POISSON)
                                .step("a")
                                .patience(new Patience(Law.of(0.1, 0), true))
                                .workGoesOn(true)
                                .customers(),
                        5);
            // Cobham's formula again; and for weights of 4 and 1 that of Fayolle, Mitrani and Iasnogorodski.
            case STEP_PRIORITY -> favoured(Station.Discipline.PRIORITY, step -> step.priority(1), 1 + 0.8 / 0.6);
            case WEIGHTS -> favoured(Station.Discipline.SHARING, step -> step.weight(4), 3);
            // Two queues at load 0.75, from their Markov chain.
            case SHORTEST_QUEUE ->
                trip(
                        Network.builder()
                                .station("a", 1, ONE)
                                .station("b", 1, ONE)
                                .station("door", Station.UNLIMITED, Law.of(0, 0))
                                .customers()
                                .arrivals("door", Arrivals.of(1.5, 1))
                                .routing("door", "a", 0.5)
                                .routing("door", "b", 0.5)
                                .step("door")
                                .joinShortestQueue()
                                .customers(),
                        2.44805353);
            // Two stations without a buffer, the first never starved, pass two thirds of their rate.
            case SATURATED ->
                new FeatureExample(
                        pair(A, Station.of("b", 1).withCapacity(1, true))
                                .arrivals("a", Arrivals.SATURATED)
                                .routing("a", "b", 1)
                                .build(),
                        Metric.THROUGHPUT,
                        Scope.NETWORK,
                        null,
                        2.0 / 3,
                        Double.NaN);
            // Little's law at a pure delay: the chain spends a quarter of its time at the factor 5.
            // Little's law, where half of those who arrive stay three times as long.
            case SERVICE_PROFILE ->
                number(
                        Network.builder()
                                .station(A.withServers(Station.UNLIMITED), ONE, null)
                                .serviceProfile("a", new Arrivals.Profile(4, List.of(1.0, 3.0)))
                                .customers()
                                .arrivals("a", POISSON),
                        1.6,
                        0.8);
            case MODULATED ->
                number(
                        one(
                                A.withServers(Station.UNLIMITED),
                                ONE,
                                Arrivals.of(0.4, 1)
                                        .withModulation(new Modulation(
                                                List.of(1.0, 5.0), List.of(List.of(0.0, 0.1), List.of(0.3, 0.0))))),
                        0.8,
                        0.8);
        };
    }

    private static ClassBuilder one(Station station, Law service, Arrivals arrivals) {
        return Network.builder().station(station, service, null).customers().arrivals("a", arrivals);
    }

    private static ClassBuilder pair(Station first, Station second) {
        return Network.builder()
                .station(first, ONE, null)
                .station(second, ONE, null)
                .customers();
    }

    private static FeatureExample sojourn(ClassBuilder network, double truth) {
        return new FeatureExample(network.build(), Metric.MEAN_SOJOURN, AT_A, null, truth, 0.8);
    }

    private static FeatureExample trip(ClassBuilder network, double truth) {
        return new FeatureExample(network.build(), Metric.MEAN_SOJOURN, Scope.NETWORK, null, truth, Double.NaN);
    }

    private static FeatureExample ofFirst(NetworkBuilder builder, double truth) {
        return new FeatureExample(builder.build(), Metric.MEAN_SOJOURN, Scope.ofClass("first"), null, truth, 0.8);
    }

    private static FeatureExample lastOfFour(Station.Discipline order, double service, double truth) {
        NetworkBuilder builder = Network.builder().station(A.withDiscipline(order), Law.of(1, 0), null);
        builder.customers("three")
                .arrivals("a", new Arrivals(Law.of(10, 0), new Arrivals.Batch(List.of(3), List.of(1.0)), null));
        builder.customers("first").arrivals("a", Arrivals.of(0.1, 0)).service("a", Law.of(service, 0));
        return ofFirst(builder, truth);
    }

    /** A service of 2 is broken off after 1, for 1. */
    private static FeatureExample restart() {
        NetworkBuilder builder = Network.builder()
                .station(A.withDiscipline(Station.Discipline.PREEMPTIVE).withRestart(true), Law.of(1, 0), null)
                .station("b", 1, Law.of(1, 0));
        builder.customers("urgent")
                .priority(1)
                .arrivals("b", Arrivals.of(0.1, 0))
                .routing("b", "a", 1);
        builder.customers("first").arrivals("a", Arrivals.of(0.1, 0)).service("a", Law.of(2, 0));
        return ofFirst(builder, 4);
    }

    private static FeatureExample favoured(Station.Discipline order, Consumer<StepBuilder> favour, double truth) {
        NetworkBuilder builder = Network.builder().station(A.withDiscipline(order), ONE, null);
        favour.accept(
                builder.customers("first").arrivals("a", Arrivals.of(0.4, 1)).step("a"));
        builder.customers("second").arrivals("a", Arrivals.of(0.4, 1));
        return ofFirst(builder, truth);
    }

    private static FeatureExample number(ClassBuilder network, double truth, double throughput) {
        return new FeatureExample(network.build(), Metric.MEAN_NUMBER, Scope.NETWORK, null, truth, throughput);
    }

    private static FeatureExample ranked(Station.Discipline order, double truth) {
        NetworkBuilder builder = Network.builder().station(A.withDiscipline(order), ONE, null);
        builder.customers("first").priority(1).arrivals("a", Arrivals.of(0.4, 1));
        builder.customers("second").priority(2).arrivals("a", Arrivals.of(0.4, 1));
        return ofFirst(builder, truth);
    }

    private static FeatureExample diffusion(double drift, double pull, double truth) {
        Diffusion model = new Diffusion(List.of(drift), List.of(List.of(2.0)), List.of(List.of(1.0)), List.of(pull));
        return new FeatureExample(model, Metric.MEAN, Scope.ofStation("1"), null, truth, 0);
    }
}
