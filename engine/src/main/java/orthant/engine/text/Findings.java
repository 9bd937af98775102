package orthant.engine.text;

import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Gathers remarks about places in a model, so that one remark about a thousand places is still one short sentence. */
public final class Findings {
    private static final int NAMED = 3;

    private final Map<String, Set<String>> places = new LinkedHashMap<>();

    /** Adds a remark, in which {@code %s} stands for the place. */
    public void add(String remark, String place) {
        places.computeIfAbsent(remark, key -> new LinkedHashSet<>()).add(place);
    }

    /** Returns a sentence for each remark, about its first place, with the others in brackets. */
    public List<String> sentences() {
        return places.entrySet().stream()
                .map(found -> sentence(found.getKey(), List.copyOf(found.getValue())))
                .toList();
    }

    private static String sentence(String remark, List<String> all) {
        String first = remark.replace("%s", all.get(0));
        return all.size() == 1 ? first : first + " (likewise " + some(all.subList(1, all.size())) + ")";
    }

    /** Lists the first few names, and counts the rest. */
    public static String some(List<String> names) {
        int shown = names.size() <= NAMED + 1 ? names.size() : NAMED;
        return String.join(", ", names.subList(0, shown))
                + (shown < names.size() ? " and " + (names.size() - shown) + " more" : "");
    }
}
