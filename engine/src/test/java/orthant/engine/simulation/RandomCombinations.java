package orthant.engine.simulation;

import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.TreeMap;
import orthant.engine.model.Arrivals;
import orthant.engine.model.Batching;
import orthant.engine.model.ClassBuilder;
import orthant.engine.model.Law;
import orthant.engine.model.ModelException;
import orthant.engine.model.Network;
import orthant.engine.model.NetworkBuilder;
import orthant.engine.model.Patience;
import orthant.engine.model.Setups;
import orthant.engine.model.Station;
import orthant.engine.model.StepBuilder;
import orthant.engine.model.StepRules;

/**
 * A line a, b, c with every key of stations and steps thrown in at random. Tasks go to t and u, a retry pauses, and servers
 * are borrowed from x and y. All are got in one order, so nothing deadlocks.
 */
final class RandomCombinations {
    private final SplittableRandom random;

    private RandomCombinations(long seed) {
        random = new SplittableRandom(seed);
    }

    /** Draws until the keys may go together, and the simulator takes them. */
    static Network of(long seed) {
        RandomCombinations draw = new RandomCombinations(seed);
        while (true) {
            try {
                Network network = draw.network();
                if (Unsupported.objection(network, false).isEmpty()) {
                    return network;
                }
            } catch (ModelException refused) {
                if (!refused.problem().contains("cannot go with")) {
                    throw refused;
                }
            }
        }
    }

    private boolean oneIn(int chances) {
        return random.nextInt(chances) == 0;
    }

    private <T> T anyOf(List<T> choices) {
        return choices.get(random.nextInt(choices.size()));
    }

    private Law law(double mean) {
        return Law.of(mean, anyOf(List.of(0.0, 0.5, 1.0, 2.0)));
    }

    private Network network() {
        NetworkBuilder builder = Network.builder().station("pause", Station.UNLIMITED, law(1));
        for (String name : List.of("a", "b", "b2", "c", "t", "u")) {
            builder.station(station(name), law(0.4), oneIn(3) ? new Patience(law(1), random.nextBoolean()) : null);
        }
        builder.station(staffed(Station.of("x", 2)), null, null).station(Station.of("y", 1), null, null);
        for (int c = 0; c < 2; c++) {
            ClassBuilder customers = builder.customers("k" + c).priority(c + 1).arrivals("a", Arrivals.of(0.25, 2));
            customers
                    .routing("a", "b", 0.9)
                    .routing("b", "c", 0.8)
                    .routing("t", "u", 0.3)
                    .routing("pause", "c", 1);
            List.of("a", "b", "c").forEach(step -> rules(customers.step(step), step));
            if (oneIn(4)) {
                customers.step("t").fork(Map.of("u", 2.0), 1, random.nextBoolean());
            }
        }
        return builder.build();
    }

    private Station station(String name) {
        Station station = staffed(Station.of(name, 1 + random.nextInt(3)));
        if (oneIn(2)) {
            station = station.withDiscipline(anyOf(List.of(Station.Discipline.values())))
                    .withRestart(oneIn(4));
        }
        if (oneIn(4)) {
            station = station.withCapacity(3 + random.nextInt(2), random.nextBoolean());
        }
        if (oneIn(5)) {
            station = station.withBatching(new Batching(2, 3, 2));
        }
        if (oneIn(4)) {
            Setups setups = Setups.NONE.withTime(law(0.2)).withPreference(random.nextBoolean());
            int run = 1 + random.nextInt(3);
            station = station.withSetups(setups.withLeastRun(run).withWaitingForRun(run == 2));
        }
        if (oneIn(6)) {
            station = station.withReplicas(2, anyOf(List.of(Station.Balance.values())));
        }
        return oneIn(6) ? station.withBalking(Map.of(1, 0.3)) : station;
    }

    private Station staffed(Station plain) {
        Station station = oneIn(4)
                ? plain.withShifts(new Station.Shifts(12, List.of(3, random.nextInt(2), 2), random.nextBoolean()))
                : plain;
        return station.withBreakdownKinds(random.ints(oneIn(3) ? 1 + random.nextInt(2) : 0)
                .mapToObj(kind -> new Station.Breakdowns(law(4), law(0.4), random.nextBoolean(), oneIn(3)))
                .toList());
    }

    private void rules(StepBuilder step, String name) {
        if (name.equals("a") && oneIn(3)) {
            step.keepUntil(anyOf(List.of("b", ClassBuilder.EXIT)));
        }
        if (name.equals("b") && oneIn(2)) {
            step.stations(List.of("b", "b2"));
        }
        if (name.equals("c") && oneIn(3)) {
            step.alsoNeeds(anyOf(List.of(List.of("x"), List.of("x", "y"))));
        }
        if (oneIn(4)) {
            step.fork(
                    new TreeMap<>(Map.of("t", 2.0, "u", 0.5)),
                    anyOf(List.of(0, 1, StepRules.Fork.ALL)),
                    random.nextBoolean());
        }
        if (oneIn(3)) {
            step.ifGivesUp(Map.of("pause", 0.7)).ifFull(Map.of("pause", 0.5)).maxTries(3);
        }
        if (oneIn(4)) {
            step.priority(1 + random.nextInt(3)).family("shared");
        }
        step.workGoesOn(oneIn(5));
    }
}
