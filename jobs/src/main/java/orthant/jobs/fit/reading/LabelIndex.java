package orthant.jobs.fit.reading;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import orthant.jobs.draft.ModelFile;
import orthant.jobs.io.Heading;

/** Numbers the names in one column. Those that differ only as typing does are one, under the commonest spelling. */
public final class LabelIndex {
    private static final class Spelling {
        final String text;
        final int number;
        long rows;

        Spelling(String text, int number) {
            this.text = text;
            this.number = number;
        }
    }

    private final Map<String, Spelling> spellings = new HashMap<>();
    private final Map<String, Integer> numbers = new HashMap<>();
    private final List<List<Spelling>> byNumber = new ArrayList<>();

    int number(String text) {
        Spelling spelling = spellings.get(text);
        if (spelling == null) {
            spelling = new Spelling(text, numbers.computeIfAbsent(Heading.looseName(text), key -> byNumber.size()));
            if (spelling.number == byNumber.size()) {
                byNumber.add(new ArrayList<>());
            }
            byNumber.get(spelling.number).add(spelling);
            spellings.put(text, spelling);
        }
        spelling.rows++;
        return spelling.number;
    }

    public int size() {
        return byNumber.size();
    }

    public String name(int number) {
        return Collections.min(
                        byNumber.get(number),
                        Comparator.<Spelling>comparingLong(one -> -one.rows).thenComparing(one -> one.text))
                .text;
    }

    void warnOfMerges(String what, ModelFile model) {
        byNumber.stream()
                .filter(all -> all.size() > 1)
                .map(all -> all.stream().map(one -> one.text).sorted().collect(Collectors.joining("' and '", "'", "'")))
                .sorted()
                .forEach(names -> model.warn(names + " were taken for one " + what));
    }
}
