package orthant.engine.text;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import orthant.engine.method.Options;

class JsonTextTest {
    /** Stored outcomes are keyed by a hash of this text. */
    @Test
    void theTextOfOptionsKeepsItsSpacingOrderAndEscapes() {
        Options options = Options.of(Map.of("z", List.of("é\"\\\n", "b"), "a", Map.of("k", 0.1)));
        options.texts("z");
        options.group("a", inner -> inner.number("k", 0, 0, 1));

        assertThat(options.finish()).isEqualTo("{\"a\": {\"k\": 0.1}, \"z\": [\"é\\\"\\\\\\u000a\", \"b\"]}");
    }
}
