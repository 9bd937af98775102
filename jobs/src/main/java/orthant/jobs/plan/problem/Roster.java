package orthant.jobs.plan.problem;

import java.util.List;
import java.util.Map;
import orthant.engine.text.Words;
import orthant.jobs.yaml.Node;
import orthant.jobs.yaml.Place;

/**
 * One station's staff through a cycle.
 *
 * @param period the cycle's length
 * @param servers those on duty in each of its equal parts
 * @param rostered those at work and not on a break in each part, before shrinkage
 */
public record Roster(double period, List<Integer> servers, List<Integer> rostered, List<Start> starts, double cost) {

    /** So many shifts of one kind, which begin at a time from the cycle's start. */
    public record Start(String shift, double at, int count) {}

    /** Returns a station's entry in a file, with these servers in place of its own. */
    public static Node withShifts(Node station, double period, List<Integer> servers) {
        Place place = station.place();
        List<Node> counts = servers.stream()
                .<Node>map(count -> new Node.Text(place, count.toString()))
                .toList();
        Node shifts = station.find("shifts").orElse(new Node.Entries(place, Map.of()));
        return station.without("servers")
                .with(
                        "shifts",
                        shifts.with("period", new Node.Text(place, Words.exactly(period)))
                                .with("servers", new Node.Items(place, counts)));
    }
}
