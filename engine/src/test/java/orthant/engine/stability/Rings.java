package orthant.engine.stability;

import java.util.ArrayList;
import java.util.List;
import orthant.engine.model.Arrivals;
import orthant.engine.model.ClassBuilder;
import orthant.engine.model.Law;
import orthant.engine.model.Network;
import orthant.engine.model.NetworkBuilder;

/** Networks of the kinds that can be unstable with every load below 1. Every class comes at rate 1. */
public final class Rings {
    /** A visit to a numbered station, with its mean time. */
    public record Stop(int station, double mean) {}

    private Rings() {}

    /** Each class makes some quick visits to its own station and a slow one, so many times as long, to the next. */
    public static Network ring(int size, int quickVisits, double ratio, double load) {
        double quick = load / (quickVisits + ratio);
        List<List<Stop>> routes = new ArrayList<>();
        for (int j = 0; j < size; j++) {
            List<Stop> route = new ArrayList<>();
            for (int k = 0; k < quickVisits; k++) {
                route.add(new Stop(j, quick));
            }
            route.add(new Stop((j + 1) % size, quick * ratio));
            routes.add(route);
        }
        return of(size, routes);
    }

    /** Bramson's line: a quick visit to one station, a slow and many quick ones to the other, and a slow one back. */
    public static Network bramson(int quickVisits, double quick, double slow) {
        List<Stop> route = new ArrayList<>(List.of(new Stop(0, quick), new Stop(1, slow)));
        for (int k = 0; k < quickVisits; k++) {
            route.add(new Stop(1, quick));
        }
        route.add(new Stop(0, slow));
        return of(2, List.of(route));
    }

    public static Network of(int stations, List<List<Stop>> routes) {
        NetworkBuilder builder = Network.builder();
        for (int j = 0; j < stations; j++) {
            builder.station("s" + j, 1, Law.of(1, 1));
        }
        for (int r = 0; r < routes.size(); r++) {
            ClassBuilder customers = builder.customers("c" + r).arrivals("v0", Arrivals.of(1, 1));
            List<Stop> route = routes.get(r);
            for (int k = 0; k < route.size(); k++) {
                double mean = route.get(k).mean();
                customers.step("v" + k, "s" + route.get(k).station(), Law.of(mean, mean == 0 ? 0 : 1), null);
                if (k > 0) {
                    customers.routing("v" + (k - 1), "v" + k, 1);
                }
            }
        }
        return builder.build();
    }
}
