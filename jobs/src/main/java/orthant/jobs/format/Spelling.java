package orthant.jobs.format;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import orthant.engine.model.Model;
import orthant.engine.model.Network;
import orthant.engine.model.Station;
import orthant.engine.model.Step;

/** The lines of text that a model is hashed by. No two different sequences of words and numbers give one line. */
final class Spelling {
    private final List<String> lines = new ArrayList<>();
    private final StringBuilder line = new StringBuilder();
    private final List<Station> stations;
    private final List<String> stepLabels = new ArrayList<>();

    /** A step's label is its class, its name, and how many of that name come before it on the route. */
    Spelling(Model model) {
        stations = model instanceof Network network ? network.stations() : List.of();
        if (model instanceof Network network) {
            Map<String, Integer> seen = new HashMap<>();
            for (Step step : network.steps()) {
                String name = step.name().length() + ":" + step.name()
                        + Objects.toString(
                                network.classes().get(step.customerClass()).name(), "");
                stepLabels.add(seen.merge(name, 1, Integer::sum) + ":" + name);
            }
        }
    }

    Spelling word(String word) {
        line.append(word.length()).append(':').append(word);
        return this;
    }

    /** Writes the bits, because JDKs differ in how they print a double. */
    Spelling number(double number) {
        line.append('#')
                .append(Long.toHexString(Double.doubleToLongBits(number)))
                .append(' ');
        return this;
    }

    Spelling numbers(List<? extends Number> numbers) {
        number(numbers.size());
        numbers.forEach(number -> number(number.doubleValue()));
        return this;
    }

    Spelling flag(boolean on) {
        return number(on ? 1 : 0);
    }

    /** Writes a station by name, since its index depends on the file's order. */
    Spelling station(int index) {
        return word(stations.get(index).name());
    }

    /** Writes a step by its label; a negative index, for the exit or for none, is the empty word. */
    Spelling step(int index) {
        return word(index < 0 ? "" : label(index));
    }

    String label(int step) {
        return stepLabels.get(step);
    }

    void end() {
        lines.add(line.toString());
        line.setLength(0);
    }

    List<String> lines() {
        return lines;
    }
}
