package orthant.engine.simulation;

import java.util.List;
import java.util.SplittableRandom;
import orthant.engine.model.Arrivals;
import orthant.engine.model.ClassBuilder;
import orthant.engine.model.Law;
import orthant.engine.model.Network;
import orthant.engine.model.NetworkBuilder;
import orthant.engine.model.Patience;
import orthant.engine.model.Station;

/** Small open networks with features thrown in at random. Only later stations block earlier ones, so none deadlocks. */
final class RandomNetworks {
    private RandomNetworks() {}

    static Network withEverything(SplittableRandom random) {
        NetworkBuilder builder = Network.builder();
        int count = 2 + random.nextInt(3);
        for (int j = 0; j < count; j++) {
            Patience patience = random.nextInt(3) == 0 ? new Patience(law(random, 2), random.nextBoolean()) : null;
            builder.station(station(random, "s" + j, j == count - 1), law(random, 0.35), patience);
        }
        for (int c = 0; c < 2; c++) {
            Arrivals.Batch batch = random.nextBoolean()
                    ? Arrivals.Batch.SINGLE
                    : new Arrivals.Batch(List.of(1, 3), List.of(0.75, 0.25));
            Arrivals.Profile profile = random.nextInt(4) == 0 ? new Arrivals.Profile(30, List.of(0.5, 1.5)) : null;
            double gap = 3 * batch.mean();
            ClassBuilder customers = builder.customers("c" + c)
                    .priority(2 - c)
                    .arrivals(
                            "s0",
                            new Arrivals(
                                    profile == null ? law(random, gap) : new Law.Exponential(gap), batch, profile));
            for (int j = 0; j + 1 < count; j++) {
                customers.routing("s" + j, "s" + (j + 1), 0.7).routing("s" + j, "s" + random.nextInt(j + 1), 0.15);
                if (random.nextInt(4) == 0) {
                    customers.rotation("s" + j);
                }
                if (random.nextInt(4) == 0) {
                    customers.serviceIfNext("s" + j, ClassBuilder.EXIT, law(random, 0.2));
                }
            }
        }
        return builder.build();
    }

    private static Station station(SplittableRandom random, String name, boolean mayBlock) {
        Station station = Station.of(name, random.nextInt(8) == 0 ? Station.UNLIMITED : 1 + random.nextInt(2))
                .withDiscipline(List.of(Station.Discipline.values()).get(random.nextInt(4)));
        if (random.nextInt(4) == 0) {
            station = station.withShifts(new Station.Shifts(30, List.of(2, random.nextInt(2), 2)));
        }
        if (random.nextInt(4) == 0 && station.discipline() != Station.Discipline.SHARING) {
            station = station.withBreakdowns(law(random, 3), law(random, 0.5));
        }
        return random.nextBoolean() ? station.withCapacity(2 + random.nextInt(3), mayBlock) : station;
    }

    private static Law law(SplittableRandom random, double mean) {
        return Law.of(mean, List.of(0.0, 0.5, 1.0, 3.0).get(random.nextInt(4)));
    }
}
