package orthant.engine.method;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import orthant.engine.Methods;

class OptionsTest {
    @Test
    void optionsUsedTwiceHideNoUnknownKeyAndKeepNoStaleValue() {
        Options options = Options.of(Map.of("seed", 3));
        Methods.named("simulation", options);
        assertThatThrownBy(() -> Methods.named("qna", options)).hasMessageContaining("unknown option 'seed'");
        Options none = Options.of(Map.of());
        Methods.named("simulation", none);
        Methods.named("qna", none);
        assertThat(none.finish()).isEqualTo("{\"pool_correction\": false}");
    }

    /** Stored outcomes are keyed by this text. */
    @Test
    void theCanonicalTextIsSortedAndHoldsTheDefaults() {
        Options options = Options.of(
                Map.of("n", 2.0, "word", "B", "names", List.of("x", "y"), "inner", Map.of("on", true), "x", 0.5));
        options.number("x", 0.5, 0, 1);
        options.whole("n", 1, 0, 9);
        options.choice("word", "a", List.of("a", "b"));
        options.flag("flag", false);
        options.texts("names");
        options.numbers("absent", 0, 1);
        options.group("inner", inner -> inner.flag("on", false));
        assertThat(options.finish()).isEqualTo("""
                {"flag": false, "inner": {"on": true}, "n": 2, "names": ["x", "y"], "word": "b", "x": 0.5}""");
        assertThat(options.changed()).containsExactlyInAnyOrder("n", "word", "names", "inner");
    }

    @Test
    void aMethodsOptionsCanBeListed() {
        assertThat(Methods.options("exact")).isEmpty();
        assertThat(Methods.options("sbd"))
                .containsExactly(
                        Option.of("groups", Option.Type.TEXT_LISTS, null, List.of()),
                        Option.within("tolerance", Option.Type.NUMBER, "0.01", 1e-3, 0.5));
        assertThat(Methods.options("simulation"))
                .contains(Option.of("controls", Option.Type.FLAG, "true", List.of()))
                .anyMatch(option -> option.name().equals("precision_of") && option.type() == Option.Type.WORD_OR_GROUP);
    }
}
