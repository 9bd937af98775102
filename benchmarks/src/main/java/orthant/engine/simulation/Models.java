package orthant.engine.simulation;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import orthant.engine.model.Arrivals;
import orthant.engine.model.ClassBuilder;
import orthant.engine.model.Law;
import orthant.engine.model.Network;
import orthant.engine.model.NetworkBuilder;
import orthant.engine.model.Station;
import orthant.engine.model.StepRules;

/** Networks for the measurements. */
final class Models {
    private Models() {}

    /** Equal exponential stations in series, "s1" first, with Poisson arrivals at rate 1. */
    static Network line(int stations, int servers, double load) {
        NetworkBuilder builder = Network.builder();
        for (int i = 1; i <= stations; i++) {
            builder.station("s" + i, servers, new Law.Exponential(load * servers));
            if (i > 1) {
                builder.customers().routing("s" + (i - 1), "s" + i, 1);
            }
        }
        return builder.customers().arrivals("s1", Arrivals.of(1, 1)).build();
    }

    /** One pool with equal classes in order of priority, and Poisson arrivals at rate 1 in all. */
    static Network priority(int classes, int servers, double load) {
        NetworkBuilder builder = Network.builder()
                .station(
                        Station.of("s", servers).withDiscipline(Station.Discipline.PRIORITY),
                        new Law.Exponential(load * servers),
                        null);
        for (int rank = 1; rank <= classes; rank++) {
            builder.customers("c" + rank).priority(rank).arrivals("s", Arrivals.of(1.0 / classes, 1));
        }
        return builder.build();
    }

    /** One route that goes round equal pools again and again, as in a wafer fab. */
    static Network route(int stations, int steps, int servers, double load) {
        NetworkBuilder builder = Network.builder();
        for (int j = 0; j < stations; j++) {
            builder.station("s" + j, servers, new Law.Exponential(load * servers * stations / steps));
        }
        return builder.customers()
                .arrivals("s0", Arrivals.of(1, 1))
                .route(IntStream.range(0, steps)
                        .mapToObj(step -> "s" + step % stations)
                        .toList())
                .build();
    }

    /** A patient keeps a bed, sees a doctor, and then has two tests side by side. */
    static Network ward(int beds, int servers, double load) {
        NetworkBuilder builder = Network.builder().station(Station.of("bed", beds), null, null);
        List.of("doctor", "lab", "scan")
                .forEach(name -> builder.station(name, servers, new Law.Exponential(load * servers)));
        ClassBuilder patients =
                builder.customers().arrivals("bed", Arrivals.of(1, 1)).routing("bed", "doctor", 1);
        patients.step("bed").keepUntil(ClassBuilder.EXIT);
        patients.step("doctor").fork(new TreeMap<>(Map.of("lab", 1.0, "scan", 1.0)), StepRules.Fork.ALL, false);
        return builder.build();
    }
}
