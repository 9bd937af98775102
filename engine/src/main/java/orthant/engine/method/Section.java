package orthant.engine.method;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import orthant.engine.model.Network;

/**
 * A set of steps that results have rows for. Every method reports on the same sections, so that their rows compare.
 *
 * @param station the station's index, or -1 where the section runs end to end
 */
public record Section(Scope scope, int station, List<Integer> steps) {
    /**
     * Lists the whole network and each named class, end to end; then each station, each named class that visits it,
     * and each of a class's steps there where they have several names. A station that nobody visits has no steps.
     */
    public static List<Section> of(Network network) {
        List<Section> sections = new ArrayList<>();
        List<Integer> all = IntStream.range(0, network.steps().size()).boxed().toList();
        sections.add(new Section(Scope.NETWORK, -1, all));
        byClass(network, all).forEach((index, steps) -> {
            String name = network.classes().get(index).name();
            if (name != null) {
                sections.add(new Section(Scope.ofClass(name), -1, steps));
            }
        });
        for (int j = 0; j < network.stations().size(); j++) {
            addStation(network, j, sections);
        }
        return sections;
    }

    private static void addStation(Network network, int station, List<Section> sections) {
        String name = network.stations().get(station).name();
        List<Integer> here = Arrays.stream(network.stepsAt(station)).boxed().toList();
        sections.add(new Section(Scope.ofStation(name), station, here));
        byClass(network, here).forEach((index, steps) -> {
            Scope scope = new Scope(name, network.classes().get(index).name(), null);
            if (scope.customerClass() != null) {
                sections.add(new Section(scope, station, steps));
            }
            Map<String, List<Integer>> named = steps.stream()
                    .collect(Collectors.groupingBy(
                            s -> network.steps().get(s).name(), LinkedHashMap::new, Collectors.toList()));
            if (named.size() > 1) {
                named.forEach(
                        (step, same) -> sections.add(new Section(scope.withDetail("step=" + step), station, same)));
            }
        });
    }

    private static Map<Integer, List<Integer>> byClass(Network network, List<Integer> steps) {
        return steps.stream()
                .collect(Collectors.groupingBy(
                        s -> network.steps().get(s).customerClass(), TreeMap::new, Collectors.toList()));
    }

    public boolean isEndToEnd() {
        return station < 0;
    }
}
