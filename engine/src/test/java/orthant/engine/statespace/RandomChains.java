package orthant.engine.statespace;

import java.util.List;
import java.util.SplittableRandom;
import orthant.engine.model.Arrivals;
import orthant.engine.model.ClassBuilder;
import orthant.engine.model.Law;
import orthant.engine.model.Network;
import orthant.engine.model.NetworkBuilder;
import orthant.engine.model.Patience;
import orthant.engine.model.Station;
import orthant.engine.model.Station.Discipline;

/** Small networks of two or three stations that mix every feature of the chain. */
final class RandomChains {
    private final SplittableRandom random;

    private RandomChains(long seed) {
        random = new SplittableRandom(seed);
    }

    /** Every station has a capacity, so the chain is finite. A seed that is a multiple of 4 has a closed class. */
    static Network finite(int seed) {
        return new RandomChains(seed).build(seed % 4 == 0, false);
    }

    /** The same behind a first station whose server is kept, with or without a service of its own. */
    static Network keeping(int seed) {
        return new RandomChains(seed).build(seed % 4 == 0, true);
    }

    private Network build(boolean closed, boolean keeps) {
        NetworkBuilder builder = Network.builder();
        int classes = 1 + random.nextInt(2);
        int count = classes == 1 && sometimes() ? 3 : 2;
        if (keeps) {
            int beds = 1 + random.nextInt(2);
            builder.station(
                    Station.of("bed", beds)
                            .withCapacity(closed ? 3 : beds + 1, closed)
                            .withDiscipline(sometimes() ? Discipline.PRIORITY : Discipline.FIFO),
                    random.nextBoolean() ? Law.of(0, 0) : law(0.3),
                    null);
        }
        String first = keeps ? "bed" : "s0";
        for (int j = 0; j < count; j++) {
            int servers = 1 + random.nextInt(2);
            Station station = Station.of("s" + j, servers)
                    .withDiscipline(List.of(Discipline.values()).get(random.nextInt(4)))
                    .withCapacity(servers + random.nextInt(3), closed || (j > 0 && random.nextBoolean()));
            if (station.discipline() != Discipline.SHARING && sometimes()) {
                station = station.withBreakdowns(Law.of(3, 1), law(0.7));
            }
            builder.station(closed && j == 0 ? station.withCapacity(4, true) : station, law(1), null);
        }
        for (int c = 0; c < classes; c++) {
            ClassBuilder customers = builder.customers("c" + c).priority(c + 1);
            for (int j = 0; j < count; j++) {
                customers.service("s" + j, law(random.nextDouble(0.4, 1.2)));
                if (!closed && sometimes()) {
                    customers.patience("s" + j, new Patience(law(2), sometimes()));
                }
                if (j > 0) {
                    customers.routing("s" + (j - 1), "s" + j, closed ? 1 : 0.8);
                }
            }
            if (keeps) {
                customers
                        .routing("bed", "s0", 1)
                        .step("bed")
                        .keepUntil(sometimes() ? ClassBuilder.EXIT : "s" + random.nextInt(count));
            }
            if (closed) {
                customers.population(3 / classes, first).routing("s" + (count - 1), first, 1);
            } else {
                addStream(customers, first, classes);
            }
        }
        return builder.build();
    }

    private void addStream(ClassBuilder customers, String first, int classes) {
        Arrivals.Batch batch =
                sometimes() ? new Arrivals.Batch(List.of(1, 2), List.of(0.6, 0.4)) : Arrivals.Batch.SINGLE;
        customers.arrivals(first, new Arrivals(law(classes * batch.mean()), batch, null));
        if (sometimes()) {
            customers.routing("s1", random.nextBoolean() ? "s0" : "s1", 0.15);
        }
        if (sometimes()) {
            customers.serviceIfNext("s0", "s1", law(0.3));
        }
    }

    private Law law(double mean) {
        return Law.of(mean, sometimes() ? (random.nextBoolean() ? 0.5 : 2) : 1);
    }

    private boolean sometimes() {
        return random.nextInt(4) == 0;
    }
}
